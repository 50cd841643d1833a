import { generate } from "./generate.js";
import type { Oracle } from "./oracle.js";

export interface SurveyOptions {
  /** The seed of the first problem. Each later one has the next. */
  readonly seed: number;
  readonly count: number;
  /** How many findings of each title to shrink and print. */
  readonly show: number;
  readonly print: (file: string) => void;
  readonly progress?: (done: number) => void;
}

export interface Survey {
  /** The number of problems that each line is true of. */
  readonly tally: ReadonlyMap<string, number>;
  /** The seeds of the problems with a finding that fails the run. */
  readonly failures: readonly number[];
}

const STATUS = {
  complete: "in full",
  incomplete: "in part",
  exhausted: "not within the limits",
  error: "with an error",
};

export async function survey(oracle: Oracle, options: SurveyOptions): Promise<Survey> {
  const tally = new Map<string, number>();
  const failures: number[] = [];
  const count = (line: string): number => {
    const total = (tally.get(line) ?? 0) + 1;
    tally.set(line, total);
    return total;
  };
  for (let done = 0; done < options.count; done++) {
    options.progress?.(done);
    const seed = options.seed + done;
    const problem = generate(seed);
    const { replies, findings, undecided } = await oracle.examine(problem);
    const { maude, eunify } = replies;
    count(`answered by maude ${STATUS[maude.status]}`);
    count(`answered by maude ${STATUS[maude.status]}, by eunify ${STATUS[eunify.status]}`);
    if (undecided) count("not fully compared: the matcher gave up");
    else if (maude.status === "complete" && eunify.status === "complete" && findings.length === 0) {
      const { length } = maude.unifiers;
      count("equal sets");
      count(`equal sets, of ${length === 0 ? "no unifier" : length === 1 ? "one unifier" : "several unifiers"}`);
    }
    if (findings.some(({ fails }) => fails)) failures.push(seed);
    for (const finding of findings) {
      if (count(finding.title) <= options.show) options.print(await oracle.report(problem, finding, seed));
    }
  }
  return { tally, failures };
}
