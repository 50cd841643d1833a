// Runs programs, and takes their time and peak memory.
import { spawnSync } from "node:child_process";
import { accessSync, constants, existsSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

export const CORPUS = here("../../../shared/corpus");
export const eunify = (...args) => [process.execPath, here("../../packages/eunify/bin/eunify.js"), ...args];
export const PROMPT = here("../../packages/eunify/bin/eunify-maude.js");
export const maude = (file) => ["maude", "-no-banner", "-no-prelude", "-no-wrap", "-no-advise", "-batch", file];
export const probe = (name, ...args) => [process.execPath, "--expose-gc", here(`probes/${name}.js`), ...args];

/** A program that takes longer than this runs only once. */
const SLOW_SECONDS = 10;

/** The command, ended after so many seconds. Its run is then `stopped`, and its time is a lower bound. */
export const atMost = (seconds, command) => ["timeout", String(seconds), ...command];
const TIMED_OUT = 124;

const DEBIAN_PACKAGES = {
  maude: "maude",
  swipl: "swi-prolog-core",
  "4ti2-hilbert": "4ti2",
  time: "time",
  python3: "python3",
};

function isInstalled(program) {
  return process.env.PATH.split(delimiter).some((folder) => {
    try {
      accessSync(join(folder, program), constants.X_OK);
      return true;
    } catch {
      return false;
    }
  });
}

/** What to say if `need`, a program or `corpus`, is missing. */
export function missing(need) {
  if (need === "corpus") return existsSync(CORPUS) ? undefined : "there is no ../shared/corpus";
  return isInstalled(need) ? undefined : `${need} is not installed (Debian: ${DEBIAN_PACKAGES[need]})`;
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The settings of one run of the benchmark, and the folder for its files. */
export class Bench {
  constructor({ folder, seed, runs, cpu }) {
    Object.assign(this, { folder, seed, runs, cpu });
  }

  write(name, text) {
    const file = join(this.folder, name);
    writeFileSync(file, text);
    return file;
  }

  /**
   * Runs a command with its output in a file, through the command `reader` if there is one. Bash takes the time, as
   * a fork of this large process would add to it; GNU time takes the memory.
   */
  run(command, { output = "output", reader } = {}) {
    const [file, memory] = [output, "memory"].map((name) => join(this.folder, name));
    const pipe = reader ? `| ${reader.map((word) => `'${word.replaceAll("'", "'\\''")}'`).join(" ")}` : "";
    const script = `set -o pipefail; TIMEFORMAT='%3R %3U %3S'; rm -f "$0"; time "$@" ${pipe} >"$0"`;
    const { status, stderr } = spawnSync("bash", ["-c", script, file, "time", "-qf", "%M", "-o", memory, ...command], {
      stdio: ["ignore", "ignore", "pipe"],
      encoding: "utf8",
      maxBuffer: Infinity,
      // Settings such as NODE_OPTIONS and NODE_EXTRA_CA_CERTS would change what Node's start-up costs.
      env: { PATH: process.env.PATH },
    });
    const stopped = status === TIMED_OUT;
    if (status !== 0 && !stopped)
      throw new Error(`${command.join(" ")} ended with status ${status}\n${stderr.slice(0, 1000)}`);
    const [elapsed, user, system] = stderr.trimEnd().split("\n").at(-1).split(" ").map(Number);
    const bytes = 1024 * Number(readFileSync(memory, "utf8"));
    return { file, stopped, bytes, seconds: this.cpu ? user + system : elapsed };
  }

  /**
   * Runs the commands in turn, and gives `check` their first output files (none for a stopped run) before it runs
   * any again. The result is what `check` gave, and the medians of each command. `timeOf` takes the time from an output
   * in place of the clock.
   */
  compare(commands, check, { runs = this.runs, timeOf } = {}) {
    const sample = (i) => {
      const run = this.run(commands[i], { output: `output-${i}` });
      return { ...run, slow: run.stopped || run.seconds > SLOW_SECONDS, seconds: timeOf?.(run.file) ?? run.seconds };
    };
    const samples = commands.map((_, i) => [sample(i)]);
    const checked = check(...samples.map(([{ file, stopped }]) => (stopped ? undefined : file)));
    for (let round = 1; round < runs; round++) {
      for (const [i, taken] of samples.entries()) if (!taken[0].slow) taken.push(sample(i));
    }
    const medians = samples.map((taken) => ({
      seconds: median(taken.map(({ seconds }) => seconds)),
      bytes: median(taken.map(({ bytes }) => bytes)),
      once: taken.length < runs,
      stopped: taken[0].stopped,
    }));
    return { checked, medians };
  }
}
