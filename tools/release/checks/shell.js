import { spawnSync } from "node:child_process";
import { delimiter } from "node:path";
import { ROOT } from "../workspace.js";

/** A user's environment: the checkout's programs and modules, which pnpm adds to ours, are out of reach. */
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(NODE_PATH|NODE_ENV|GIT_DIR)$/.test(name))),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.startsWith(ROOT))
    .join(delimiter),
  npm_config_audit: "false",
  npm_config_fund: "false",
};

/** Gives a command's standard output. If it fails, this throws with all that it printed. */
export function run(cwd, program, ...args) {
  const { status, stdout, stderr, error } = spawnSync(program, args, { cwd, env, encoding: "utf8", timeout: 800_000 });
  if (status !== 0) throw new Error(`${program} ${args.join(" ")} failed:\n${error ?? stdout + stderr}`);
  return stdout;
}
