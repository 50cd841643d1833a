import { checkAttributes } from "./attributes.js";
import { termsOf, type Constraint } from "./constraint.js";
import { EunifyError } from "./error.js";
import { createOperator, NO_ATTRIBUTES, NO_PROFILES } from "./operator.js";
import { foreignError, isSubsort, SortOrder } from "./sort.js";
import type { Attributes, Home, Literal, Operator, Profile, Sort, SortTable, Term } from "./structure.js";
import { createLiteral } from "./term.js";

export interface SortDeclarations {
  readonly sorts?: Iterable<string>;
  /** Pairs of a sort and one above it. They declare their sorts too. */
  readonly subsorts?: readonly (readonly [lower: string, upper: string])[];
}

export interface OperatorDeclaration extends Attributes {
  /** Default: that of the profiles; else 2 with `assoc`, `comm` or a unit; else 0. */
  readonly arity?: number;
  readonly profiles?: readonly Profile[];
}

/** One equation of a function or an alias, used from left to right. */
export interface Definition {
  readonly left: Term;
  readonly right: Term;
  readonly conditions?: readonly Constraint[];
  /** It applies only where all with a smaller number surely do not. Default 50; K's `owise` is 200. */
  readonly priority?: number;
  /** A true fact rather than a defining case: it applies wherever it matches, and never holds up another. */
  readonly lemma?: boolean;
  /** Where it was written, for those who report on it. */
  readonly line?: number;
}

/** A rewrite rule. Its left side may have any head. */
export interface Rule extends Definition {
  /** Makes it an equation modulo which terms are unified. Other rules are for rewriting alone. */
  readonly variant?: boolean;
}

const NO_DEFINITIONS: readonly Definition[] = [];

/** Sorts, operators and function equations. The sorts are fixed at the start; the rest may be added at any time. */
export class Signature {
  readonly sorts: SortOrder;
  private readonly declared: Operator[] = [];
  private readonly literalOperators = new Map<Sort, Operator>();
  private readonly equations = new Map<Operator, Definition[]>();

  private readonly added: Rule[] = [];
  private readonly narrowed = new Set<Operator>();
  /** @internal */
  readonly home: Home;

  /** `print` writes the signature's terms for `String` and `console.log`. */
  constructor(declarations: SortDeclarations = {}, print?: (term: Term) => string) {
    this.home = { print };
    this.sorts = new SortOrder(declarations.sorts ?? [], declarations.subsorts ?? [], this.home);
  }

  /** Indexed by id. */
  get operators(): readonly Operator[] {
    return this.declared;
  }

  /** In the order in which they were added. */
  get rules(): readonly Rule[] {
    return this.added;
  }

  /** The operators at the top of the left sides of `variant` rules. */
  get variantHeads(): ReadonlySet<Operator> {
    return this.narrowed;
  }

  /** Adds an operator, with all its overloads. Each call gives a distinct operator, whatever the name. */
  declare(name: string, declaration: OperatorDeclaration = {}): Operator {
    let bare = true;
    for (const key in declaration) bare &&= key === "arity";
    if (bare) return this.add(name, "symbol", declaration.arity ?? 0, NO_PROFILES, NO_ATTRIBUTES);
    const { arity: given, profiles = [], ...attributes } = declaration;
    checkAttributes(name, attributes);
    for (const part of [attributes.entry, attributes.overloadOf]) if (part !== undefined) this.checkPart(part);
    for (const { range, domain } of profiles) for (const sort of [range, ...domain]) this.checkPart(sort);
    const binary = attributes.assoc === true || attributes.comm === true || attributes.unit !== undefined;
    const arity = given ?? profiles.at(0)?.domain.length ?? (binary ? 2 : 0);
    if (binary && arity !== 2) {
      throw new EunifyError("input", `${name} must take 2 arguments to be assoc or comm, or to have a unit`);
    }
    const needed = attributes.injection ? 1 : (attributes.overloadOf?.arity ?? arity);
    if (arity !== needed) {
      throw new EunifyError(
        "input",
        `${name} must have arity ${needed} to be an ${attributes.injection ? "injection" : "overload"}`,
      );
    }
    if (profiles.some((profile) => profile.domain.length !== arity)) {
      throw new EunifyError("input", `the profiles of ${name} differ in their number of arguments`);
    }
    const mirrored = attributes.comm ? profiles.filter(({ domain }) => domain[0] !== domain[1]) : [];
    const all = [...profiles, ...mirrored.map(({ domain, range }) => ({ domain: [domain[1], domain[0]], range }))];
    const op = this.add(name, "symbol", arity, all, attributes);
    noteIntersections(op, this.sorts);
    return op;
  }

  /** A constant of `sort` that needs no declaration: an integer, a string, a truth value, a token. */
  literal(sort: Sort, value: Literal): Term {
    let op = this.literalOperators.get(sort);
    if (op === undefined) {
      this.checkPart(sort);
      const profiles = [{ domain: [], range: sort }];
      op = this.add(sort.name, "literal", 0, profiles, NO_ATTRIBUTES);
      this.literalOperators.set(sort, op);
    }
    return createLiteral(op, value);
  }

  /** Adds an equation for the function or alias at the head of its left side. */
  define(definition: Definition): void {
    const { op } = definition.left;
    for (const term of [definition.left, definition.right, ...(definition.conditions ?? []).flatMap(termsOf)])
      this.check(term);
    if (!op.attributes.function && !op.attributes.alias) {
      throw new EunifyError("input", "the left side of an equation must be a call of a function");
    }
    const known = this.equations.get(op);
    if (known === undefined) this.equations.set(op, [definition]);
    else known.push(definition);
  }

  addRule(rule: Rule): void {
    const { left, right, conditions = [], variant } = rule;
    for (const term of [left, right, ...conditions.flatMap(termsOf)]) this.check(term);
    if (left.op.kind === "variable") throw new EunifyError("input", "the left side of a rule cannot be a variable");
    if (variant && (conditions.length > 0 || rule.priority !== undefined)) {
      throw new EunifyError("input", "a variant equation can have no condition, and cannot be owise");
    }
    this.added.push(rule);
    if (variant) this.narrowed.add(left.op);
  }

  /** A signature with other rules, that shares all else with this one: a term of either is a term of both. */
  withRules(rules: Iterable<Rule>): Signature {
    const own = { added: [], narrowed: new Set() };
    const twin = Object.assign(Object.create(Signature.prototype) as Signature, this, own) as Signature;
    for (const rule of rules) twin.addRule(rule);
    return twin;
  }

  definitionsOf(op: Operator): readonly Definition[] {
    return this.equations.get(op) ?? NO_DEFINITIONS;
  }

  /** Throws unless `term` is a term of this signature. It takes constant time. */
  check(term: Term): void {
    if (term?.op === undefined)
      throw new EunifyError("input", `expected a term, found ${term === null ? "null" : typeof term}`);
    const home = term.op.home ?? term.sort.home;
    if (home !== this.home && home !== undefined) throw foreignError(`the term ${String(term)}`);
  }

  private checkPart({ name, home }: Operator | Sort): void {
    if (home !== this.home && home !== undefined) throw foreignError(name);
  }

  private add(
    name: string,
    kind: Operator["kind"],
    arity: number,
    profiles: readonly Profile[],
    attributes: Attributes,
  ): Operator {
    const op = createOperator(
      { id: this.declared.length, name, kind, arity, profiles, attributes },
      this.sorts,
      this.home,
    );
    this.declared.push(op);
    return op;
  }
}

/** Runs the sort table wherever two profiles compete, so that `sorts` knows of terms with no least declared sort. */
function noteIntersections({ profiles, table }: Operator, sorts: SortOrder): void {
  profiles.forEach((first, index) => {
    for (const second of profiles.slice(index + 1)) {
      if (isSubsort(first.range, second.range) || isSubsort(second.range, first.range)) continue;
      if (first.domain.some((sort, i) => !sorts.overlap(sort, second.domain[i]))) continue;
      let states: SortTable[] = [table];
      first.domain.forEach((sort, i) => {
        const shared = sorts.commonSubsorts(sort, second.domain[i]);
        states = states.flatMap((state) => shared.map((each) => state.after(each))).slice(0, 256);
      });
    }
  });
}
