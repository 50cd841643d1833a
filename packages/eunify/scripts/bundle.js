// Bundles the command line from the compiled packages. Start-up time goes with the code that Node has to compile, so
// `main` only reads the arguments, and each language is a bundle of its own, complete with the engine and stored with
// its bytecode. Derivations, the HTML report and the loader of plugins are loaded only when asked for.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { setFlagsFromString } from "node:v8";
import { build } from "esbuild";
import { bytecodeOf, bytecodePath, DIGEST_LENGTH } from "../dist/cli/bytecode.js";

/** The input and the command for each bundle that is often started for a few small problems. */
const REHEARSALS = {
  maude: ["commands.maude", "bin/eunify.js", "--lang", "maude", "--reduce"],
  prompt: ["commands.maude", "bin/eunify-maude.js", "-interactive"],
};

const common = {
  bundle: true,
  platform: "node",
  target: "node20",
  minifyWhitespace: !process.env.NAMES,
  minifySyntax: true,
  minifyIdentifiers: !process.env.NAMES,
  outdir: "dist/bundles",
  outExtension: { ".js": ".cjs" },
  // From here the optional peer is looked for.
  define: { "import.meta.url": "module.filename" },
  logLevel: "warning",
};

const separate = {
  name: "separate bundles",
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\.?\/(explainer|html|plugins)\.js$/ }, ({ path }) => ({
      path: `./${basename(path, ".js")}.cjs`,
      external: true,
    }));
  },
};

/** Runs a bundle, and has it store the bytecode of the functions that it used. That loads in half the time of all. */
function rehearse(path, input, ...command) {
  const options = {
    input: readFileSync(`scripts/rehearsals/${input}`),
    env: { BYTECODE: path },
    stdio: ["pipe", "ignore", "inherit"],
  };
  execFileSync(process.execPath, ["--require", "./scripts/keep-bytecode.cjs", ...command], options);
}

rmSync(common.outdir, { recursive: true, force: true });
const licence = readFileSync("node_modules/@dagrejs/dagre/LICENSE", "utf8");
await build({ ...common, entryPoints: ["dist/cli/html.js"], banner: { js: `/*! Includes dagre.\n${licence}*/` } });
await build({ ...common, entryPoints: ["dist/cli/main.js", "dist/cli/explainer.js", "dist/cli/plugins.js"] });
await build({ ...common, entryPoints: ["dist/cli/prompt/eunify-maude.js"] });

// These are function expressions, for cli/load.ts to call.
const { outputFiles } = await build({
  ...common,
  entryPoints: ["dist/cli/commands/*.js", "dist/cli/prompt/prompt.js"],
  entryNames: "[name]",
  outExtension: {},
  plugins: [separate],
  supported: { "dynamic-import": false },
  banner: { js: '(function(module,require){"use strict";' },
  footer: { js: "})" },
  write: false,
});
for (const { path, text } of outputFiles) {
  // Latin-1 is the quickest to read, and esbuild leaves other characters in regular expressions.
  const code = text.replace(/[\x80-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
  const source = `${code}//${createHash("sha256").update(code).digest("hex").slice(0, DIGEST_LENGTH)}`;
  const rehearsal = REHEARSALS[basename(path, ".js")];
  writeFileSync(path, source);
  if (rehearsal === undefined) writeFileSync(bytecodePath(path, source), bytecodeOf(source, setFlagsFromString));
  else rehearse(bytecodePath(path, source), ...rehearsal);
}
