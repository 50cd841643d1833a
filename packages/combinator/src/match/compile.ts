import {
  equal,
  isSubsort,
  isVariable,
  TermMap,
  variablesOf,
  type Context,
  type Matcher,
  type Move,
  type PatternCompiler,
  type Term,
} from "@eunify/core";
import { guarded, Rank, type Claims } from "../claims.js";
import { Machine } from "./machine.js";

/** Compiling recurses, and looks at a pattern as a tree. Larger ones are left to the search. */
const MOST_PARTS = 2000;
const DEEPEST = 200;

/** Undefined if some part of the patterns has no matcher. */
export function compile(
  patterns: readonly Term[],
  context: Context & { readonly claims: Claims },
): Matcher | undefined {
  let room = MOST_PARTS;
  const fits = (term: Term, depth: number): boolean =>
    --room > 0 &&
    context.claims.of(term.op).rank < Rank.Function &&
    (term.concrete || (depth < DEEPEST && term.args.every((arg) => fits(arg, depth + 1))));
  if (!patterns.every((pattern) => fits(pattern, 0))) return undefined;
  const variables = variablesOf(patterns);
  const compiler = new Compiler(variables, context);
  compiler.matchAll(
    patterns,
    patterns.map(() => compiler.allocate()),
  );
  return compiler.isComplete ? new Machine(variables, compiler.registers, compiler.moves) : undefined;
}

class Compiler implements PatternCompiler {
  readonly registers: Term[];
  readonly moves: Move[] = [];
  readonly waiting: [Term, number][] = [];
  isComplete = true;
  private readonly slots = new TermMap<number>();
  private readonly bound: boolean[] = [];

  constructor(
    private readonly variables: readonly Term[],
    readonly context: Context & { readonly claims: Claims },
  ) {
    this.registers = variables.slice();
    variables.forEach((variable, slot) => this.slots.set(variable, slot));
  }

  allocate(): number {
    return this.registers.push(undefined as never) - 1;
  }

  add(move: Move): void {
    this.moves.push(move);
  }

  match(pattern: Term, register: number): void {
    this.matchAll([pattern], [register]);
  }

  /** Constructors and variables come first: they fail soonest, and what they bind spares the theories a choice. */
  matchAll(patterns: readonly Term[], sources: readonly number[]): void {
    const later: [Term, number][] = [];
    patterns.forEach((pattern, i) => this.matchFree(pattern, sources[i], later));
    const { waiting } = this;
    const outer = waiting.length;
    while (later.length > 0) waiting.push(later.pop() as [Term, number]);
    while (waiting.length > outer) {
      const [pattern, register] = waiting.pop() as [Term, number];
      const { theory } = this.context.claims.of(pattern.op);
      if (this.isBound(pattern)) this.compare(pattern, register);
      else if (guarded(theory, () => theory.matcher?.(pattern, register, this)) !== true) this.isComplete = false;
    }
  }

  isBound(pattern: Term): boolean {
    if (isVariable(pattern)) return this.bound[this.slots.get(pattern) as number] === true;
    return pattern.ground || pattern.args.every((arg) => this.isBound(arg));
  }

  instanceOf(pattern: Term): (context: Context) => Term {
    const { registers } = this;
    const slot = this.slots.get(pattern);
    if (slot !== undefined) return () => registers[slot];
    if (pattern.ground || pattern.args.length === 0) return () => pattern;
    const parts = pattern.args.map((arg) => this.instanceOf(arg));
    return (context) =>
      context.build(
        pattern.op,
        parts.map((part) => part(context)),
      );
  }

  private matchFree(pattern: Term, register: number, later: [Term, number][]): void {
    const { registers } = this;
    const { op, args } = pattern;
    if (isVariable(pattern) && !this.isBound(pattern)) {
      const slot = this.bind(pattern);
      this.add({ first: () => isSubsort((registers[slot] = registers[register]).sort, pattern.sort) });
    } else if (pattern.ground || args.length === 0) this.compare(pattern, register);
    else if (this.context.claims.of(op).rank !== Rank.Free) later.push([pattern, register]);
    else {
      // A new variable gets its value straight from the argument.
      const targets = args.map((arg) => (isVariable(arg) && !this.isBound(arg) ? this.bind(arg) : this.allocate()));
      const sorts = args.map((arg, i) =>
        targets[i] < this.variables.length && arg.sort.id > 0 ? arg.sort : undefined,
      );
      const first = (): boolean => {
        const subject = registers[register];
        if (subject.op !== op) return false;
        for (let i = 0; i < targets.length; i++) {
          const sort = sorts[i];
          registers[targets[i]] = subject.args[i];
          if (sort !== undefined && !isSubsort(subject.args[i].sort, sort)) return false;
        }
        return true;
      };
      this.add({ first });
      args.forEach((arg, i) => targets[i] >= this.variables.length && this.matchFree(arg, targets[i], later));
    }
  }

  private bind(variable: Term): number {
    const slot = this.slots.get(variable) as number;
    this.bound[slot] = true;
    return slot;
  }

  private compare(pattern: Term, register: number): void {
    const { registers } = this;
    const instance = this.instanceOf(pattern);
    this.add({ first: (context) => equal(instance(context), registers[register]) });
  }
}
