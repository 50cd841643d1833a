// Bundles the command line from the compiled packages. Start-up time goes with the bytes that Node has to parse, so
// `main` only reads the arguments, and each language is a bundle of its own, complete with the engine. So is
// the HTML report, with its layout library.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { build } from "esbuild";

const common = {
  bundle: true,
  platform: "node",
  target: "node20",
  minifyWhitespace: true,
  outdir: "dist/bundles",
  outExtension: { ".js": ".cjs" },
  logLevel: "warning",
};

const separate = {
  name: "separate bundles",
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\/(commands\/|html\.js$)/ }, ({ path }) => ({
      path: `./${basename(path, ".js")}.cjs`,
      external: true,
    }));
  },
};

await build({ ...common, entryPoints: ["dist/cli/commands/*.js"], plugins: [separate] });
const licence = readFileSync("node_modules/@dagrejs/dagre/LICENSE", "utf8");
await build({ ...common, entryPoints: ["dist/cli/html.js"], banner: { js: `/*! Includes dagre.\n${licence}*/` } });
await build({
  ...common,
  entryPoints: ["dist/cli/main.js"],
  plugins: [separate],
  supported: { "dynamic-import": false },
});
