// Runs the two programs on a file of the survey's own, which stands among the copies.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { digest, type Setting } from "./repository.js";

export const DRIVER = "survey-driver.maude";
const MAUDE = `ulimit -c 0; ulimit -t 3; ulimit -v 2000000 2>/dev/null
exec maude -no-banner -no-wrap -no-advise -no-ansi-color -batch ${DRIVER} 2>&1 </dev/null`;

export class Programs {
  /** `eunify` is the path of its command, and `cache` a folder for what Maude has said. */
  constructor(
    private readonly eunifyPath: string,
    private readonly cache: string,
  ) {
    mkdirSync(cache, { recursive: true });
  }

  /** What Maude prints within its limits of time, memory and output. `version` stands for the files that are loaded. */
  maude(setting: Setting, commands: string, version: string): string {
    const stored = join(this.cache, digest([version, setting.file, setting.text, commands].join("\0")));
    if (existsSync(stored)) return readFileSync(stored, "utf8");
    const output = run("sh", ["-c", MAUDE], setting, commands, undefined).stdout;
    writeFileSync(`${stored}.${process.pid}`, output);
    renameSync(`${stored}.${process.pid}`, stored);
    return output;
  }

  eunify(setting: Setting, commands: string, library: string | undefined): { stdout: string; stderr: string } {
    const args = [this.eunifyPath, DRIVER, "--json", "--limit", "1000", "--timeout", "20"];
    return run(process.execPath, args, setting, commands, library);
  }
}

function run(
  command: string,
  args: readonly string[],
  { folder, text }: Setting,
  commands: string,
  library: string | undefined,
): { stdout: string; stderr: string } {
  writeFileSync(join(folder, DRIVER), text + commands);
  const env = { ...process.env, MAUDE_LIB: library };
  return spawnSync(command, args, { cwd: folder, env, encoding: "utf8", maxBuffer: 4_000_000, timeout: 120_000 });
}
