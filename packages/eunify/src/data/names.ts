import type { SpreadMark, VariableMark } from "./variable.js";

type IsAny<T> = 0 extends 1 & T ? true : false;
type Leaf = string | number | bigint | boolean | symbol | null | undefined | ((...args: never) => unknown);

/** The names of the variables in a value of type `T`. The depth is bounded, as `T` may be recursive. */
export type NamesIn<T, Depth extends readonly 0[] = []> =
  IsAny<T> extends true
    ? never
    : Depth extends { 19: 0 }
      ? never
      : T extends Leaf
        ? never
        : T extends VariableMark<infer Name> | SpreadMark<infer Name>
          ? Name
          : NamesIn<PartsOf<T>, [...Depth, ...Levels<T>]>;

/** An interface or a class counts as five levels: those of the DOM lead to thousands of other types. */
type Levels<T> = T extends
  readonly unknown[] | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown> | Record<string, unknown>
  ? [0]
  : [0, 0, 0, 0, 0];

/** One `any` or `unknown` in a union would swallow the variables beside it. */
type Known<T> = unknown extends T ? never : T;

type PartsOf<T> = T extends readonly unknown[]
  ? { [Index in keyof T]: Known<T[Index]> }[number]
  : T extends ReadonlyMap<infer Key, infer Value>
    ? Known<Key> | Known<Value>
    : T extends ReadonlySet<infer Member>
      ? Known<Member>
      : { [Key in keyof T]-?: Known<T[Key]> }[keyof T];

/** The names in the sides of a problem. If there are none in sight and a side's type says nothing, any name will do. */
export type NamesOf<Left, Right = never> = [NamesIn<Left> | NamesIn<Right>] extends [never]
  ? unknown extends Left | Right
    ? string
    : never
  : Extract<NamesIn<Left> | NamesIn<Right>, string>;

type IfMarked<T> = [Extract<T, VariableMark | SpreadMark>] extends [never] ? never : unknown;

interface MapOfVariables {
  /**
   * Entries in which a key or a value is a variable of `eunify/data`, or among which one is spread. The standard
   * signatures want one type for all keys and one for all values, and each variable has a type of its own.
   */
  new <const Entry extends readonly [unknown, unknown]>(
    entries: readonly Entry[] & IfMarked<Known<Entry[0]> | Known<Entry[1]>>,
  ): Map<Entry[0], Entry[1]>;
  /** The standard one again, as error messages and `ConstructorParameters` go by the last signature. */
  new <Key, Value>(entries?: Iterable<readonly [Key, Value]> | null): Map<Key, Value>;
}

declare global {
  // Inherited signatures are tried last. One tried first would change the type of `xs.map((x) => [x, x])` as entries.
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  interface MapConstructor extends MapOfVariables {}
}
