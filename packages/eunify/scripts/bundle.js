// Bundles the command line from the compiled packages. Start-up time goes with the bytes that Node has to parse, so
// `main` only reads the arguments, and each language is a bundle of its own, complete with the engine.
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

const separateCommands = {
  name: "separate commands",
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\/commands\// }, ({ path }) => ({
      path: `./${basename(path, ".js")}.cjs`,
      external: true,
    }));
  },
};

await build({ ...common, entryPoints: ["dist/cli/commands/*.js"] });
await build({
  ...common,
  entryPoints: ["dist/cli/main.js"],
  plugins: [separateCommands],
  supported: { "dynamic-import": false },
});
