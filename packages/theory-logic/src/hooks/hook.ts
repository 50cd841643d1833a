import type { Context, Literal, Term } from "@eunify/core";

/** What a built-in gives outside its domain, as in `1 / 0`. */
export const NO_VALUE = Symbol("no value");
/** Larger numbers and texts, in bits and characters, are not computed. */
export const LARGEST = 1 << 20;

/** Undefined leaves the call as it is: too little is known of the arguments, or the value would be too large. */
export type Value = Term | Literal | typeof NO_VALUE | undefined;

/** One built-in, whose calls have `arity` normal arguments. */
export interface Hook {
  readonly arity: number;
  value(call: Term, context: Context): Value;
  /** Whether a call has a value, where that can be told without computing it: `X / 2` has one. */
  isDefined?(args: readonly Term[]): boolean | undefined;
}

/** Built-ins by the names of K's hooks, without their family. */
export type Family = Readonly<Record<string, Hook>>;

/** A built-in over literals. The letters give its arguments: `i` an integer, `s` a string or bytes, `t` any term. */
export function primitive(takes: string, compute: (...args: never[]) => Value, isDefined?: Hook["isDefined"]): Hook {
  const fits = (arg: Term, i: number): boolean =>
    takes[i] === "t" || (arg.op.kind === "literal" && typeof arg.value === (takes[i] === "i" ? "bigint" : "string"));
  const valuesOf = (args: readonly Term[]): never[] =>
    args.map((arg, i) => (takes[i] === "t" ? arg : arg.value) as never);
  return {
    arity: takes.length,
    value: ({ args }) => (args.every(fits) ? compute(...valuesOf(args)) : undefined),
    isDefined,
  };
}

/** The domain of a built-in that asks something of some of its integer arguments, by their positions, and nothing else. */
export function where(tests: Readonly<Record<number, (n: bigint) => boolean>>): Hook["isDefined"] {
  return (args) => {
    const verdicts = Object.entries(tests).map(([position, test]) => {
      const { value } = args[Number(position)];
      return typeof value === "bigint" ? test(value) : undefined;
    });
    return verdicts.includes(false) ? false : verdicts.includes(undefined) ? undefined : true;
  };
}

export const isNatural = (n: bigint): boolean => n >= 0n;
