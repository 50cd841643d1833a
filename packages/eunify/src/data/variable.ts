import { EunifyError } from "@eunify/core";

const INSPECT: unique symbol = Symbol.for("nodejs.util.inspect.custom");
const AS_TEXT = "[eunify variable ";

/**
 * What `...X` leaves in a collection. In an array or a Set it is a member. `new Map` reads it as an entry whose key
 * and value are itself. In an object it is the value of a symbol key.
 */
export class SpreadMark<Name extends string = string> {
  readonly #variable: VariableMark<Name>;
  readonly #key: symbol;

  /** @internal */
  constructor(variable: VariableMark<Name>) {
    this.#variable = variable;
    this.#key = Symbol(`...${variable.variableName}`);
  }

  /** The variable that is spread. */
  get variable(): VariableMark<Name> {
    return this.#variable;
  }

  /** @internal Its key in an object. */
  get key(): symbol {
    return this.#key;
  }

  get 0(): this {
    return this;
  }

  get 1(): this {
    return this;
  }

  toString(): string {
    return `...${String(this.#variable)}`;
  }

  toJSON(): { spread: Name } {
    return { spread: this.#variable.variableName };
  }

  /** @internal */
  [INSPECT](): string {
    return `...${this.#variable.variableName}`;
  }
}

/**
 * Its one own property holds its spread, and is what `{ ...X }` copies. Its type has no member that a user's key is
 * likely to meet: given a `name`, TypeScript would refuse `{ name: A, ...Rest }` as naming it twice.
 */
export class VariableMark<Name extends string = string> {
  readonly #name: Name;
  readonly #introduced: boolean;
  readonly #spread: SpreadMark<Name>;

  /** @internal */
  constructor(name: Name, introduced: boolean) {
    this.#name = name;
    this.#introduced = introduced;
    this.#spread = new SpreadMark(this);
    Reflect.set(this, this.#spread.key, this.#spread);
  }

  get variableName(): Name {
    return this.#name;
  }

  /** @internal Whether an answer brought it in. It is then the same only as itself. */
  get introduced(): boolean {
    return this.#introduced;
  }

  /** @internal */
  get spread(): SpreadMark<Name> {
    return this.#spread;
  }

  [Symbol.iterator](): Iterator<Spread<Name>> {
    return [this.#spread as Spread<Name>].values();
  }

  /** @internal `{ [K]: 1 }` makes this text a key, and `isVariableText` then gives the mistake away. */
  toString(): string {
    return `${AS_TEXT}${this.#name}]`;
  }

  /** @internal */
  toJSON(): { variable: Name } {
    return { variable: this.#name };
  }

  /** @internal */
  [INSPECT](): string {
    return this.#name;
  }
}

/** What `...X` leaves in a collection. It is typed as a pair so that `new Map` takes it. */
export type Spread<Name extends string = string> = SpreadMark<Name> & readonly [SpreadMark<Name>, SpreadMark<Name>];

/**
 * Stands for any value; when spread, for any part of a collection. The optional member is there for the types alone: it
 * carries the name through `{ ...X }`, under a key that no other variable's spread overwrites.
 */
export type Variable<Name extends string = string> = VariableMark<Name> & {
  readonly [Each in Name as string extends Each ? never : `...${Each}`]?: SpreadMark<Each>;
};

/** Variables, by name. Those of the same name are the same variable, whichever call made them. */
export function vars<const Names extends readonly string[]>(
  ...names: Names
): { readonly [Name in Names[number]]: Variable<Name> } {
  const entries = names.map((name: unknown) => {
    if (typeof name === "string" && name !== "") return [name, new VariableMark(name, false)];
    throw new EunifyError("input", 'vars takes names, each a string that is not empty, as in vars("X", "Y")');
  });
  return Object.fromEntries(entries) as { [Name in Names[number]]: Variable<Name> };
}

export function isVariable(value: unknown): value is Variable {
  return value instanceof VariableMark;
}

export function isSpread(value: unknown): value is Spread {
  return value instanceof SpreadMark;
}

export function isVariableText(key: string): boolean {
  return key.startsWith(AS_TEXT);
}

let introduced = 0;

/** Numbers run on from call to call, so that values from different answers can meet in one problem. */
export function introduce(taken: { has(name: string): boolean }): VariableMark {
  while (taken.has(`_${++introduced}`));
  return new VariableMark(`_${introduced}`, true);
}
