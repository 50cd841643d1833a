import {
  ANY,
  apply,
  Substitution,
  variable,
  type Equation,
  type Problem,
  type SolveOptions,
  type Solutions,
  type Solver,
  type Status,
  type Term,
  type Unifier,
} from "@eunify/core";
import { Names } from "@eunify/core/language";
import { Violation, type Bench, type Property } from "./bench.js";
import { subtermsOf } from "./generate.js";
import { GroundProblem, GroundUnifier, isCovered, sidesOf, type Sample } from "./ground.js";
import { Matcher } from "./match.js";
import type { Assignment, Value } from "./model.js";
import { checkNormalForm, hasFunction } from "./normal-form.js";
import type { Random } from "./random.js";
import type { Universe } from "./universe.js";

/** Beyond this many, unifiers are only counted. */
const MOST_UNIFIERS = 1500;
const MOST_FOR_RERUNS = 100;
/** The filter compares every pair of unifiers. */
const MOST_FOR_MINIMAL = 100;
const BOUND = 6;

interface Answers {
  readonly unifiers: readonly Unifier[];
  readonly texts: readonly string[];
  readonly status: Status;
}

/** Puts one problem through every check. `run` throws a `Violation` at the first that fails. */
export class Trial {
  /** What was checked, for the report. */
  readonly counts = {
    solvable: 0,
    solutions: 0,
    unifiers: 0,
    instances: 0,
    incomplete: 0,
    unsolved: 0,
    undecided: 0,
    sorted: 0,
  };
  private readonly ground: GroundProblem;
  private readonly problem: Problem;
  private readonly solutions: readonly Value[][];
  private readonly hasFunctions: boolean;

  constructor(
    private readonly bench: Bench,
    private readonly universe: Universe,
    sample: Sample,
    private readonly random: Random,
  ) {
    this.ground = new GroundProblem(sample, universe);
    this.problem = { signature: bench.signature, equations: sample.equations, mode: sample.mode };
    this.solutions = this.ground.solutions(random);
    this.hasFunctions = sidesOf(sample.equations).some(hasFunction);
  }

  run(): void {
    const { solver, reordered } = this.bench;
    this.checkNormalForms();
    const answers = this.solve(solver, this.problem);
    this.checkAnswers(answers);
    this.checkExactness(answers);
    if (answers.unifiers.length > MOST_FOR_RERUNS) return;
    this.checkReruns(answers);
    for (const problem of this.branchingContexts()) {
      const how = "inside a branch of the search";
      this.recheck("backtracking", how, () => this.solve(solver, problem), answers, problem.equations);
    }
    const other = this.random.pick(reordered);
    const how = `with the theories in the order ${other.order}`;
    this.recheck("order of theories", how, () => this.solve(other.solver, this.problem), answers);
    if (answers.unifiers.length > MOST_FOR_MINIMAL) return;
    this.recheck("minimality", "with `minimal`", () => this.minimalAnswers(), answers);
  }

  private start(solver: Solver, problem: Problem, options: SolveOptions = {}): Solutions {
    return solver.solve(problem, { ...options, bound: BOUND, deadline: Date.now() + this.bench.timeout });
  }

  private solve(solver: Solver, problem: Problem, options: SolveOptions = {}): Answers {
    const stream = this.start(solver, problem, { ...options, limit: MOST_UNIFIERS });
    const unifiers = [...stream];
    this.checkEnded(stream);
    if (stream.status === "limit") {
      const whole = this.start(solver, problem, options);
      whole.count();
      this.checkEnded(whole);
    }
    return { unifiers, texts: unifiers.map((each) => this.bench.printer.unifier(each)), status: stream.status };
  }

  private checkEnded({ status }: Solutions): void {
    if (status === "timeout") throw new Violation("termination", `the search did not end in ${this.bench.timeout} ms`);
  }

  private checkAnswers(answers: Answers): void {
    const instances = this.checkSoundness(answers);
    const solutions = this.checkCompleteness(answers);
    const unsolved = answers.unifiers.some(leavesEquation);
    Object.assign(this.counts, {
      solvable: Number(solutions > 0 && (this.hasFunctions || !unsolved) && this.engagesTheory()),
      solutions,
      unifiers: answers.unifiers.length,
      instances,
      incomplete: Number(answers.status === "incomplete"),
      unsolved: Number(unsolved),
      sorted: Number(this.ground.variables.some(({ sort }) => sort !== ANY)),
      undecided: answers.status === "incomplete" ? 0 : this.solutions.length - solutions,
    });
  }

  /** Whether a theory under test takes a step on the way to the first unifier. */
  private engagesTheory(): boolean {
    const { solver, tested, signature } = this.bench;
    const narrows = ({ op }: Term): boolean => signature.variantHeads.has(op);
    const extended = tested.some((theory) => theory.extend !== undefined);
    if (extended && sidesOf(this.problem.equations).flatMap(subtermsOf).some(narrows)) return true;
    const actors = new Set<string>();
    this.start(solver, this.problem, { trace: ({ theory }) => actors.add(theory) }).take();
    // The engine meets most sorts without the theory that settles them.
    return tested.some((theory) => actors.has(theory.name) || theory.settle !== undefined);
  }

  /** Gives the number of instances that met their constraints. */
  private checkSoundness({ unifiers }: Answers): number {
    const { model } = this.universe;
    const { printer } = this.bench;
    let checked = 0;
    for (const unifier of this.random.shuffle(unifiers).slice(0, 200)) {
      const grounded = new GroundUnifier(unifier, this.ground, model);
      const choices = grounded.parameters.map(({ sort }) => this.universe.ofSort(sort));
      const assignments: Assignment[] = [];
      // With its variables as new constants, a unifier is checked in full; only constraints and functions need values.
      if (!this.hasFunctions && unifier.constraints.length === 0) {
        assignments.push(grounded.parameters.map((each) => model.valueOf(each)));
      }
      if (choices.length === 0) assignments.push([]);
      else if (choices.every((values) => values.length > 0)) {
        for (let i = Math.max(3, 40 / unifiers.length); i > 0; i--) {
          assignments.push(choices.map((values) => this.random.pickEarly(values.slice(0, i * i + 2))));
        }
      }
      for (const assignment of assignments) {
        const instance = grounded.instance(assignment);
        if (instance === undefined) continue;
        checked++;
        const terms = instance.map((value) => value?.term);
        if (this.ground.isSolution(instance)) continue;
        const names = new Names("_");
        const text = printer.unifier(unifier, names);
        const values = printer.bindings(this.ground.variables, terms, names);
        throw new Violation("soundness", `the unifier ${text} has the instance ${values}, which is no solution`);
      }
    }
    return checked;
  }

  /** Gives the number of ground solutions that were shown to be instances. */
  private checkCompleteness({ unifiers, texts, status }: Answers): number {
    if (status !== "complete") return 0;
    const grounded = unifiers.map((each) => new GroundUnifier(each, this.ground, this.universe.model));
    const solutions = this.solutions.slice(0, Math.max(4, 2000 / (unifiers.length + 1)));
    return solutions.filter((solution) => {
      const covered = isCovered(solution, grounded, this.universe);
      if (covered !== false) return covered;
      const terms = solution.map(({ term }) => term);
      const text = this.bench.printer.bindings(this.ground.variables, terms);
      throw new Violation("completeness", `the solution ${text} is an instance of no unifier: ${list(texts)}`);
    }).length;
  }

  private checkExactness({ unifiers, texts, status }: Answers): void {
    if (!this.bench.exact || this.hasFunctions) return;
    const hasWords = sidesOf(this.problem.equations)
      .flatMap(subtermsOf)
      .some(({ op }) => op.attributes.assoc && !op.attributes.comm);
    if (status === "incomplete" && !hasWords) throw new Violation("exactness", "the search ended `incomplete`");
    const unsolved = unifiers.findIndex(leavesEquation);
    if (unsolved >= 0) throw new Violation("exactness", `an equation is left unsolved in ${texts[unsolved]}`);
  }

  private checkNormalForms(): void {
    const sides = sidesOf(this.problem.equations);
    const instances = this.solutions.slice(0, 2).flatMap((solution) => {
      const values = solution.map(({ term }) => term);
      return new Substitution(this.ground.variables, values).applyAll(sides);
    });
    for (const term of [...sides, ...instances]) checkNormalForm(term, this.bench, this.universe.model);
  }

  /** One solver must answer alike after an abandoned search, and in two searches that take turns. */
  private checkReruns({ texts, status }: Answers): void {
    const { solver, printer } = this.bench;
    this.start(solver, this.problem).take();
    const streams = [this.start(solver, this.problem), this.start(solver, this.problem)];
    const given: string[][] = [[], []];
    // The second search is one unifier behind the first.
    for (let turn = 0; turn < 2 * texts.length + 4; turn++) {
      const i = turn === 1 ? 0 : turn % 2;
      const unifier = streams[i].take();
      if (unifier !== undefined) given[i].push(printer.unifier(unifier));
    }
    streams.forEach((stream, i) => {
      this.checkEnded(stream);
      if (stream.status === status && given[i].join() === texts.join()) return;
      const [first, later] = [`${list(texts)} (${status})`, `${list(given[i])} (${stream.status})`];
      throw new Violation("backtracking", `the first search gave ${first}, but one of two later ones gave ${later}`);
    });
    const counted = this.start(solver, this.problem);
    const count = counted.count();
    this.checkEnded(counted);
    if (count !== texts.length)
      throw new Violation("backtracking", `${count} unifiers are counted, but ${list(texts)}`);
  }

  /**
   * Problems with the same solutions, in which the search meets the equations twice: once with a variable bound, and
   * once as they are. The two differ in which comes first.
   */
  private branchingContexts(): Problem[] {
    const { variables } = this.ground;
    if (this.problem.mode === "match" || variables.length === 0) return [];
    const { either, pair, constants } = this.bench.foreign;
    const tuple = (...terms: Term[]): Term => terms.reduceRight((rest, term) => apply(pair, [term, rest]));
    const index = this.random.below(variables.length);
    const chosen = variables[index];
    const value = this.solutions.at(-1)?.[index] ?? this.universe.ofSort(chosen.sort).at(0);
    if (value === undefined) return [];
    const lefts = this.problem.equations.map(({ left }) => left);
    const rights = this.problem.equations.map(({ right }) => right);
    const left = apply(either, [tuple(variable("Tag"), chosen, ...lefts), variable("Other")]);
    return [constants, constants.toReversed()].map(([first, second]) => {
      const right = apply(either, [
        tuple(apply(first), value.term, ...rights),
        tuple(apply(second), chosen, ...rights),
      ]);
      return { ...this.problem, equations: [{ left, right }], variables };
    });
  }

  private minimalAnswers(): Answers {
    const answers = this.solve(this.bench.solver, this.problem, { minimal: true });
    if (answers.status !== "complete" || this.hasFunctions) return answers;
    const { model } = this.universe;
    const grounded = answers.unifiers.slice(0, 30).map((each) => new GroundUnifier(each, this.ground, model));
    grounded.forEach(({ terms }, i) => {
      const values = terms.map((term) => model.valueOf(term));
      if (!values.every((value) => value !== undefined)) return;
      const pool = this.universe.piecesOf(values);
      const general = grounded.findIndex((other, j) => {
        return j !== i && other.unifier.constraints.length === 0 && other.covers(values, new Matcher(model, pool, 300));
      });
      if (general >= 0)
        throw new Violation("minimality", `${answers.texts[i]} is an instance of ${answers.texts[general]}`);
    });
    return answers;
  }

  /** Checks answers that were got in another way, and blames `property` for whatever is wrong with them. */
  private recheck(
    property: Property,
    how: string,
    solve: () => Answers,
    first: Answers,
    solved?: readonly Equation[],
  ): void {
    try {
      const answers = solve();
      if (answers.status === first.status && answers.texts.join() === first.texts.join()) return;
      this.checkSoundness(answers);
      this.checkCompleteness(answers);
    } catch (error) {
      if (!(error instanceof Violation)) throw error;
      throw new Violation(
        error.property === "termination" ? "termination" : property,
        `${how}, ${error.message}`,
        solved,
      );
    }
  }
}

function leavesEquation({ constraints }: Unifier): boolean {
  return constraints.some(({ kind }) => kind === "equal");
}

function list(texts: readonly string[]): string {
  if (texts.length === 0) return "there are none";
  return texts.slice(0, 8).join("; ") + (texts.length > 8 ? `; and ${texts.length - 8} more` : "");
}
