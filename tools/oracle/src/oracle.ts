import { compare, type Fault, type Side, type Verdict } from "./compare.js";
import { solve } from "./eunify.js";
import type { Maude } from "./maude.js";
import { printProblem, printSubstitution } from "./notation.js";
import { prove } from "./proof.js";
import { shrink } from "./shrink.js";
import { subterms, type Problem, type Reply } from "./syntax.js";

/** Our milliseconds for a problem that Maude answered in full, and for one where it did not. */
const PATIENT = 3000;
const BRIEF = 200;
const SHRINKING = 20_000;

export interface Finding {
  readonly fault: Fault;
  /** What the fault is counted under. */
  readonly title: string;
  /** False for a proven fault of Maude's, and for an `incomplete` that our documented limits allow. */
  readonly fails: boolean;
}

export interface Outcome extends Pick<Verdict, "undecided"> {
  readonly replies: Readonly<Record<Side, Reply>>;
  readonly findings: readonly Finding[];
}

const TITLES: Readonly<Record<Fault["kind"], string>> = {
  wrong: "gave a wrong unifier",
  lost: "lost a solution",
  redundant: "gave a redundant unifier",
  error: "gave an error",
  slow: "ran out of time where maude was quick",
  cut: "said incomplete where maude did not",
};

/** Puts problems to both solvers. */
export class Oracle {
  /** A test may give a faulty solver as `ours`. */
  constructor(
    private readonly maude: Maude,
    private readonly ours: typeof solve = solve,
  ) {}

  async examine(problem: Problem): Promise<Outcome> {
    const maude = await this.maude.unify(problem);
    const replies = { maude, eunify: this.ours(problem, maude.status === "complete" ? PATIENT : BRIEF) };
    const { faults, undecided } = compare(problem, replies);
    const findings: Finding[] = [];
    for (const fault of faults) {
      const title = `${fault.side} ${TITLES[fault.kind]}`;
      if (fault.side === "maude" && "unifiers" in maude) {
        const proven = await prove(this.maude, problem, maude.unifiers, fault);
        findings.push({ fault, title: `${title} (${proven ? "proven" : "not proven"})`, fails: !proven });
      } else if (fault.kind === "cut" && hasWords(problem)) {
        findings.push({ fault, title: `${title} (word equations)`, fails: false });
      } else findings.push({ fault, title, fails: true });
    }
    return { replies, findings, undecided };
  }

  /** A Maude file with a problem, as small as could be found, that has the same finding. */
  async report(problem: Problem, finding: Finding, seed: number): Promise<string> {
    let { fault } = finding;
    const recurs = async (candidate: Problem): Promise<boolean> => {
      const same = (await this.examine(candidate)).findings.find(({ title }) => title === finding.title);
      fault = same?.fault ?? fault;
      return same !== undefined;
    };
    const small = await shrink(problem, recurs, Date.now() + SHRINKING);
    const notes = [`seed ${seed}: ${finding.title}`];
    if ("message" in fault) notes.push(...fault.message.split("\n"));
    if ("unifier" in fault) notes.push(printSubstitution(fault.unifier, small));
    if ("general" in fault) notes.push(`is an instance of ${printSubstitution(fault.general, small)}`);
    return notes.map((note) => `*** ${note}\n`).join("") + printProblem(small);
  }
}

/** Whether it uses an associative operator that is not commutative: no other may make a search incomplete. */
function hasWords({ module, equations }: Problem): boolean {
  const terms = equations.flat().flatMap(subterms);
  return module.operators.some(
    ({ name, assoc, comm }) => assoc && !comm && terms.some((term) => term.kind === "apply" && term.op === name),
  );
}
