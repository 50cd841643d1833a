import { spawn, spawnSync, type ChildProcessWithoutNullStreams } from "node:child_process";
import { parseSubstitution, printModule, printProblem, printTerm } from "./notation.js";
import { apply, KIND, type Module, type Problem, type Reply, type Substitution, type Term } from "./syntax.js";

const MEMORY_KIB = 1_000_000;
const MOST_OUTPUT = 1_000_000;
// Warnings must stay in order with the answers, hence one stream. Not every system can limit memory.
const COMMAND = `ulimit -c 0; ulimit -v ${MEMORY_KIB} 2>/dev/null
exec maude -no-banner -no-wrap -no-advise -no-ansi-color -batch "$@" 2>&1`;
const PREAMBLE = "set show timing off .\nset show command off .\nfmod END is sort End . op end : -> End . endfm\n";
const ASK_END = "parse in END : end .\n";
const END = "End: end\n";

export function hasMaude(): boolean {
  return spawnSync("maude", ["--version"]).status === 0;
}

/** One Maude process for many requests, made one at a time. A request that breaks a limit costs only a restart. */
export class Maude {
  private process: ChildProcessWithoutNullStreams | undefined;

  /** `timeout` is in milliseconds, for each request. */
  constructor(
    private readonly timeout: number,
    private readonly prelude = false,
  ) {}

  async unify(problem: Problem): Promise<Reply> {
    const output = await this.run(printProblem(problem));
    if (output === undefined) return { status: "exhausted" };
    const warnings = output.match(/^Warning: .*/gm) ?? [];
    const unexpected = warnings.find((warning) => !/may not be complete|may have been missed/.test(warning));
    if (unexpected !== undefined) return { status: "error", message: unexpected };
    const unifiers = parseSubstitutions(output);
    if (unifiers.length === 0 && !output.includes("No unifier.")) return { status: "error", message: output };
    return { status: output.includes("may have been missed") ? "incomplete" : "complete", unifiers };
  }

  /** Whether one substitution takes each pattern to its subject; undefined if Maude does not say. */
  async matches(module: Module, patterns: readonly Term[], subjects: readonly Term[]): Promise<boolean | undefined> {
    const tuple = { name: "tuple", profiles: [{ domain: patterns.map(() => KIND), range: KIND }] };
    const [pattern, subject] = [patterns, subjects].map((terms) => printTerm(apply(tuple.name, terms), module));
    const extended = printModule({ ...module, operators: [...module.operators, tuple] });
    const output = await this.run(`${extended}match [1] ${pattern} <=? ${subject} .\n`);
    if (output === undefined || output.includes("Warning:")) return undefined;
    return !output.includes("No match.");
  }

  close(): void {
    this.process?.kill("SIGKILL");
    this.process = undefined;
  }

  /** What Maude prints for `text`; undefined if it crashed or ran out of time, memory or room for output. */
  async run(text: string): Promise<string | undefined> {
    if (this.process === undefined) {
      this.process = spawn("sh", ["-c", COMMAND, "sh", ...(this.prelude ? [] : ["-no-prelude"])]);
      this.process.stdout.setEncoding("utf8");
      // A write to a process that has died is reported by `close`.
      this.process.stdin.on("error", () => undefined);
      if ((await this.exchange(this.process, PREAMBLE, 60_000)) === undefined) throw new Error("maude did not start");
    }
    return this.exchange(this.process, text, this.timeout);
  }

  private exchange(child: ChildProcessWithoutNullStreams, text: string, timeout: number): Promise<string | undefined> {
    return new Promise((resolve) => {
      let output = "";
      const finish = (result: string | undefined): void => {
        clearTimeout(timer);
        child.stdout.off("data", receive);
        child.off("close", abandon);
        resolve(result);
      };
      const abandon = (): void => {
        this.close();
        finish(undefined);
      };
      const receive = (chunk: string): void => {
        output += chunk;
        if (output.endsWith(END)) finish(output.slice(0, -END.length));
        else if (output.length > MOST_OUTPUT) abandon();
      };
      const timer = setTimeout(abandon, timeout);
      child.stdout.on("data", receive);
      child.on("close", abandon);
      child.stdin.write(text + ASK_END);
    });
  }
}

function parseSubstitutions(output: string): Substitution[] {
  return output
    .split(/^Unifier \d+$/m)
    .slice(1)
    .map((block) => parseSubstitution([...block.matchAll(/^(\S+) --> (.*)$/gm)].map((line) => [line[1], line[2]])));
}
