import { combine } from "@eunify/combinator";
import { EunifyError, TermMap, variablesOf, type Problem, type Theory } from "@eunify/core";
import { stopStatus } from "@eunify/core/engine";
import { checkBounds, type ProblemEntry } from "@eunify/core/language";
import { notation } from "@eunify/lang-eun";
import { noAnswers, type Answers } from "./answer.js";
import { omitted, type Derivation } from "./explain/derivation.js";
import { explainTask } from "./explain/explain.js";
import { deadlineOf } from "./options.js";
import { readEntries, type Options } from "./problems.js";
import { Task } from "./task.js";
import { chooseTheories } from "./theories.js";

/** The unifiers of one problem, lazily. Bad input throws an `EunifyError`, at once. */
export function unify(input: string | Problem, options: Options = {}): Answers {
  return run(
    input,
    options,
    (problem) => problem,
    (task, bounds) => task.answers(bounds),
    noAnswers,
  );
}

/** `unify`, with the variables of the right sides fixed. */
export function match(input: string | Problem, options: Options = {}): Answers {
  return run(input, options, asMatching, (task, bounds) => task.answers(bounds), noAnswers);
}

/** The derivation of one problem, bounded in size. */
export function explain(input: string | Problem, options: Options = {}): Derivation {
  return run(
    input,
    options,
    (problem) => problem,
    explainTask,
    () => omitted("stopped while reading"),
  );
}

function run<T>(
  input: string | Problem,
  options: Options,
  pose: (problem: Problem) => Problem,
  work: (task: Task, bounds: Options) => T,
  stopped: (status: "timeout" | "aborted") => T,
): T {
  checkBounds(options);
  // Reading and solving share one allowance of time.
  const deadline = deadlineOf(options);
  const bounds = deadline === undefined ? options : { ...options, deadline, timeout: undefined };
  const theories = chooseTheories(options);
  const solver = combine(theories);
  let entry: ProblemEntry;
  try {
    entry = onlyProblem(
      input,
      theories,
      deadline === undefined ? bounds : { ...bounds, signal: new Overdue(deadline, options.signal) },
    );
  } catch (error) {
    if (stopStatus(error) === undefined) throw error;
    return stopped(options.signal?.aborted ? "aborted" : "timeout");
  }
  if (entry.query !== undefined && pose === asMatching)
    throw new EunifyError("input", `match takes equations, not ${entry.query.kind}: use problems()`, entry.place);
  return work(new Task({ ...entry, problem: pose(entry.problem) }, solver), bounds);
}

/** A reader's own timeout is for each statement, and a text may have any number of them. */
class Overdue {
  constructor(
    private readonly deadline: number,
    private readonly signal: Options["signal"],
  ) {}

  get aborted(): boolean {
    return this.signal?.aborted === true || Date.now() >= this.deadline;
  }
}

function onlyProblem(input: string | Problem, theories: readonly Theory[], options: Options): ProblemEntry {
  if (typeof input === "object" && input !== null && "equations" in input) {
    return { kind: "problem", place: { line: 1, column: 1 }, problem: input, notation };
  }
  let found: ProblemEntry | undefined;
  for (const entry of readEntries(input, theories, options)) {
    if (entry.kind === "error") throw entry.error;
    if (entry.kind === "warning") continue;
    if (found !== undefined) {
      const message = "the text has a second problem: join equations into one system, or use problems() for each";
      throw new EunifyError("input", message, entry.place);
    }
    found = entry;
  }
  if (found === undefined) throw new EunifyError("input", "the text has no problem");
  return found;
}

function asMatching(problem: Problem): Problem {
  if (problem.mode === "instance") return problem;
  if (problem.variables === undefined) return { ...problem, mode: "match" };
  const fixed = new TermMap<true>();
  for (const each of variablesOf(problem.equations.map(({ right }) => right))) fixed.set(each, true);
  return { ...problem, mode: "match", variables: problem.variables.filter((each) => !fixed.get(each)) };
}
