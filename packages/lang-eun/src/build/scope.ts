import {
  ANY,
  apply,
  isSubsort,
  Signature,
  variablesOf,
  type Literal,
  type Operator,
  type OperatorDeclaration,
  type Profile,
  type SortDeclarations,
  type Term,
} from "@eunify/core";
import { compactTerms, SmallTerms } from "@eunify/core/language";
import { meaningOf } from "../declare/attributes.js";
import { BUILTINS } from "../notation/builtins.js";
import { LIST, MAP, type Collection } from "../notation/collections.js";
import { buildDefinition, buildTerms, type CollectionOperators, type Vocabulary } from "./elaborate.js";
import { attributeOf, type DeclaredOperator, type DeclaredOperators } from "../declare/operators.js";
import { notation } from "../notation/print.js";
import { ManyConstants } from "./many-constants.js";
import { Recent } from "./recent.js";
import type { DeclaredRule } from "../declare/rules.js";

/** After so many constants, new ones are compact: in any text, and in a huge statement. */
const MANY_CONSTANTS = 100_000;
const SOME_CONSTANTS = 4096;

export function literalSort(value: Literal): string {
  return typeof value === "bigint" ? "Int" : typeof value === "string" ? "String" : "Bool";
}

/**
 * The signature for a stretch of text in which no declaration changes what it holds. It takes in most operators at
 * their first use, so making a new one costs little more than the next problem needs, however much has been declared.
 */
export class Scope implements Vocabulary {
  readonly signature: Signature;
  readonly small = new SmallTerms();
  readonly compact = compactTerms();
  /** By the number of arguments, and then by name. */
  private readonly symbols = new Map<number, Map<string, Operator>>();
  /** The constants that came after `symbols` had many. */
  private compacts: ManyConstants | undefined = undefined;
  private readonly collections = new Map<Collection, CollectionOperators>();
  private readonly pending: (() => void)[] = [];
  private readonly constants = new Recent<string, Term>();
  private readonly literals = new Recent<Literal, Term>();
  private readonly used = new Set<Operator>();
  private hasCustom = false;
  /** How many operators it has that no declaration names. */
  undeclared = 0;

  /** A scope without equations serves to check declarations. */
  constructor(
    sorts: SortDeclarations,
    private readonly declared: DeclaredOperators,
    private readonly withEquations: boolean,
  ) {
    this.signature = new Signature(sorts, (term) => notation.term(term, notation.names(variablesOf([term]))));
    if (withEquations) for (const [name, arity] of declared.overloaded.values()) this.operator(name, arity);
  }

  /** Any term may come to need any rule, so they are all taken in at once. */
  addRules(rules: readonly DeclaredRule[]): void {
    for (const rule of rules) this.signature.addRule({ ...buildDefinition(rule, this), variant: rule.variant });
    this.complete();
  }

  /** Whether the name has a meaning here already. */
  knows(name: string): boolean {
    if (name === "true" || name === "false" || this.compacts?.named(name) !== undefined) return true;
    return [...this.symbols.values()].some((named) => named.has(name));
  }

  /** True once for each operator, and only in a scope for problems: while it is being declared, it may get more profiles. */
  isFirstUse(op: Operator): boolean {
    return this.withEquations && this.used.size < this.used.add(op).size;
  }

  /** Takes in the units and equations of the operators used so far. No later declaration may reach them. */
  complete(): void {
    for (let task = this.pending.pop(); task !== undefined; task = this.pending.pop()) task();
  }

  declarationOf(name: string, count: number): DeclaredOperator | undefined {
    const all = this.declared.named(name);
    if (all.length === 0) return undefined;
    const admits = ({ arity, attributes, implied }: DeclaredOperator): boolean =>
      typeof arity !== "number" || (count > 2 && (implied?.assoc ?? attributeOf(attributes, "assoc") !== undefined));
    return all.find(({ arity }) => arity === count) ?? all.find(admits);
  }

  operator(name: string, count: number): Operator {
    const known = this.symbols.get(count)?.get(name) ?? (count === 0 ? this.compacts?.named(name)?.op : undefined);
    if (known !== undefined) return known;
    const declared = this.declarationOf(name, count);
    if (declared === undefined) {
      this.undeclared++;
      const profiles = count === 0 ? this.asUnit(name) : [];
      return this.add(name, profiles.length === 0 ? { arity: count } : { arity: count, profiles });
    }
    declared.arity ??= count;
    return declared.arity === 2 && count > 2 ? this.operator(name, 2) : this.instantiate(declared, count);
  }

  constant(name: string, isHuge = false, holder?: Operator): Term {
    const isTruth = (name === "true" || name === "false") && this.declared.named(name).length === 0;
    if (isTruth) return this.literal(name === "true");
    let term =
      this.constants.get(name) ??
      this.compacts?.named(name) ??
      this.newCompact(name, isHuge ? SOME_CONSTANTS : MANY_CONSTANTS, holder);
    if (term === undefined) this.constants.set(name, (term = apply(this.operator(name, 0))));
    return term;
  }

  /** Undefined unless the name is new, has no declaration, and comes after `many` constants. */
  private newCompact(name: string, many: number, holder?: Operator): Term | undefined {
    const constants = this.symbols.get(0);
    if (constants === undefined || constants.size < many || constants.has(name)) return undefined;
    if (this.declared.named(name).length + this.declared.withUnit(name).length > 0) return undefined;
    this.undeclared++;
    return (this.compacts ??= new ManyConstants(this.signature)).add(name, holder);
  }

  literal(value: Literal): Term {
    let term = this.literals.get(value);
    if (term === undefined) this.literals.set(value, (term = this.newLiteral(value)));
    return term;
  }

  newLiteral(value: Literal): Term {
    return this.signature.literal(this.signature.sorts.get(literalSort(value)), value);
  }

  collection(collection: Collection): CollectionOperators {
    const known = this.collections.get(collection);
    if (known !== undefined) return known;
    const { signature } = this;
    const range = signature.sorts.get(collection.sort);
    const empty = apply(signature.declare(collection.empty, { profiles: [{ domain: [], range }] }));
    const domain = collection === MAP ? [ANY, ANY] : [ANY];
    const element = signature.declare(collection.element, { profiles: [{ domain, range }] });
    const union = signature.declare(collection.union, {
      profiles: [{ domain: [range, range], range }],
      assoc: true,
      unit: () => empty,
      ...(collection === LIST ? {} : { comm: true, entry: element }),
    });
    const operators = { empty, element, union };
    this.collections.set(collection, operators);
    return operators;
  }

  private add(name: string, declaration: OperatorDeclaration): Operator {
    const op = this.signature.declare(name, declaration);
    this.symbols.set(op.arity, (this.symbols.get(op.arity) ?? new Map<string, Operator>()).set(name, op));
    return op;
  }

  /** `unit` gives the term of the operator's unit, if it has one. */
  describe(declared: DeclaredOperator, arity: number | undefined, unit?: () => Term): OperatorDeclaration {
    const attributes = meaningOf(declared.attributes, declared.implied, unit);
    return { ...attributes, arity, profiles: this.profilesOf(declared, arity) };
  }

  private instantiate(declared: DeclaredOperator, arity: number): Operator {
    let unit: Term;
    const written = attributeOf(declared.attributes, "unit")?.term;
    if (written !== undefined) this.pending.push(() => ([unit] = buildTerms(written, new Map(), this).terms));
    if (this.declared.custom.has(declared) && !this.hasCustom) {
      this.hasCustom = true;
      this.pending.push(() => this.takeInCustom());
    }
    if (this.withEquations && declared.equations.length > 0) {
      this.pending.push(() => declared.equations.forEach((each) => this.signature.define(buildDefinition(each, this))));
    }
    return this.add(
      declared.name,
      this.describe(declared, arity, () => unit),
    );
  }

  /** A plugin may look for operators that the problem does not use: others of its own, and those that they name. */
  private takeInCustom(): void {
    for (const declared of this.declared.custom) {
      const words = declared.attributes.flatMap((attribute) => (attribute.kind === "custom" ? attribute.words : []));
      for (const { name, arity } of [declared, ...words.flatMap((word) => this.declared.named(word))]) {
        if (typeof arity === "number") this.operator(name, arity);
      }
    }
  }

  private profile(names: readonly string[]): Profile {
    const sorts = names.map((name) => this.signature.sorts.get(name));
    return { domain: sorts.slice(0, -1), range: sorts[sorts.length - 1] };
  }

  private profilesOf({ name, profiles, attributes }: DeclaredOperator, arity: number | undefined): Profile[] {
    const own = profiles.map((names) => this.profile(names));
    const builtin = BUILTINS.get(attributeOf(attributes, "builtin")?.hook.text ?? "");
    if (builtin === undefined) return arity === 0 && own.length === 0 ? this.asUnit(name) : own;
    // A built-in's values have the range of its first profile. The second gives `X + 1` a sort though X has none.
    const exact = this.profile(builtin);
    return [exact, { domain: exact.domain.map(() => ANY), range: exact.range }, ...own];
  }

  /** A constant with no sort of its own has the greatest range of each operator whose unit it is. */
  private asUnit(name: string): Profile[] {
    return this.declared.withUnit(name).flatMap(({ profiles }) => {
      const ranges = profiles.map((names) => this.profile(names).range);
      const greatest = ranges.filter((range) => !ranges.some((other) => other !== range && isSubsort(range, other)));
      return greatest.map((range) => ({ domain: [], range }));
    });
  }
}
