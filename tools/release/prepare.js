// Serves `npm install git+…`, which installs the root package of a clone. This builds the workspace, and puts the
// package `eunify` with all that it depends on into dist/, where the root's `bin` and `exports` point.
import { execSync } from "node:child_process";
import { cpSync, existsSync, renameSync, rmSync } from "node:fs";

const pnpm = (args) => execSync(`npx --yes pnpm@10 ${args}`, { stdio: ["ignore", 2, 2] });

// pnpm runs `prepare` after each install, and npm runs it twice. With pnpm's folder there, nothing is left to do.
if (!existsSync("node_modules/.pnpm")) {
  rmSync("node_modules", { recursive: true, force: true });
  const wanted = '--filter "{packages/eunify}..."';
  pnpm(`install --frozen-lockfile --filter "{.}" ${wanted}`);
  pnpm(`--config.verify-deps-before-run=false ${wanted} run build`);
  rmSync("dist", { recursive: true, force: true });
  const layout = ["inject-workspace-packages=true", "node-linker=hoisted"];
  pnpm(`${layout.map((setting) => `--config.${setting}`).join(" ")} --filter ./packages/eunify deploy --prod dist`);
  // pnpm makes hard links, and npm can stall while it packs those.
  cpSync("dist", "dist.copy", { recursive: true, verbatimSymlinks: true });
  rmSync("dist", { recursive: true });
  renameSync("dist.copy", "dist");
}
