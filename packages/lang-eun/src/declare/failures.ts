import type { EunifyError } from "@eunify/core";
import type { Source } from "@eunify/core/language";
import { BUILTINS } from "../notation/builtins.js";
import type { Casualties } from "./casualties.js";
import { clipped } from "../parse/lexer.js";
import { attributeOf, type DeclaredEquation, type DeclaredOperators } from "./operators.js";
import { ANY_HEAD, type DeclaredRules } from "./rules.js";
import { literalSort } from "../build/scope.js";
import type { DeclaredSorts } from "./sorts.js";
import type { Syntax, SyntaxNode } from "../parse/syntax.js";
import { keyOf, type VariableKey } from "./variables.js";

/** The statement with an error that a name or a sort was in. */
interface Failure {
  readonly subject: string;
  readonly line: number;
  readonly statement: "declaration" | "equation" | "rule";
}

type VariableSorts = ReadonlyMap<VariableKey, string>;

/** What bad declarations were about. A problem that depends on it would be answered for a signature nobody meant. */
export class Failures {
  private readonly byName = new Map<string, Failure>();
  private readonly bySort = new Map<string, Failure>();
  /** `bySort`, with every sort that the order connects to one of those. */
  private connected: Map<string, Failure> | undefined = undefined;
  /** Operators that lead to no failure. */
  private readonly sound = new Set<string>();

  constructor(
    private readonly source: Source,
    private readonly sorts: DeclaredSorts,
    private readonly operators: DeclaredOperators,
    /** The rules that bear on the statements that this is to check. */
    private readonly rules: DeclaredRules,
  ) {}

  add({ keyword, names, units }: Casualties, line: number): void {
    const statement = keyword === "eq" ? "equation" : keyword === "rule" ? keyword : "declaration";
    const failed = keyword === "sort" ? this.bySort : this.byName;
    // A unit with no sort of its own would have had its operator's.
    for (const name of [...names, ...units.filter((unit) => !this.operators.hasProfile(unit))]) {
      const subject = keyword === "sort" ? `the sort ${clipped(name)}` : clipped(name);
      if (!failed.has(name) && (keyword !== "sort" || name !== "Any")) failed.set(name, { subject, line, statement });
    }
    this.forget();
  }

  /** A variable's new declaration replaces the bad one. */
  redeclare(variable: string): void {
    this.byName.delete(variable);
  }

  /** Call this after any declaration. */
  forget(): void {
    this.connected = undefined;
    if (this.sound.size > 0) this.sound.clear();
  }

  /** Refuses a variable whose sort is unknown because of a failure. */
  checkVariables(syntax: Syntax): void {
    if (this.byName.size + this.bySort.size === 0) return;
    const sorted = new Set<VariableKey>();
    for (const node of syntax) if (node.kind === "variable" && node.sort) sorted.add(keyOf(node));
    for (const node of syntax) {
      if (node.kind !== "variable" || (node.sort === undefined && sorted.has(keyOf(node)))) continue;
      const failure = node.sort === undefined ? this.byName.get(node.name) : this.bySort.get(node.sort.text);
      if (failure !== undefined) throw this.error(node.sort?.offset ?? node.offset, failure);
    }
  }

  /** Refuses terms that lead to a failure, also by way of sorts, units, equations and rules. */
  checkTerms(syntax: Syntax, sorts: VariableSorts): void {
    if (this.byName.size + this.bySort.size === 0) return;
    for (const node of syntax) {
      const reached = new Set<string>();
      let failure = this.ofNode(node, sorts, reached);
      if (!this.sound.has(ANY_HEAD)) reached.add(ANY_HEAD);
      for (const name of reached) failure ??= this.ofOperator(name, reached);
      if (failure !== undefined) throw this.error(node.offset, failure, "name" in node ? node.name : undefined);
      for (const name of reached) this.sound.add(name);
    }
  }

  /** An operator is added to `reached`, for the caller to look at. */
  private ofNode(node: SyntaxNode, sorts: VariableSorts, reached: Set<string>): Failure | undefined {
    if (node.kind === "variable") return this.ofSort(sorts.get(keyOf(node)) ?? "Any");
    if (node.kind === "literal") return this.ofSort(literalSort(node.value));
    if ("collection" in node) return this.ofSort(node.collection.sort);
    if (node.kind === "widen") return undefined;
    if (!this.sound.has(node.name)) reached.add(node.name);
    return node.name === "true" || node.name === "false" ? this.ofSort("Bool") : undefined;
  }

  private ofOperator(name: string, reached: Set<string>): Failure | undefined {
    let failure = this.byName.get(name);
    for (const { name: owner } of this.operators.hasProfile(name) ? [] : this.operators.withUnit(name)) {
      reached.add(owner);
    }
    for (const { profiles, attributes, equations } of this.operators.named(name)) {
      const builtin = BUILTINS.get(attributeOf(attributes, "builtin")?.hook.text ?? "") ?? [];
      for (const sort of [...builtin, ...profiles.flat()]) failure ??= this.ofSort(sort);
      for (const node of attributeOf(attributes, "unit")?.term ?? []) failure ??= this.ofNode(node, new Map(), reached);
      failure ??= this.ofEquations(equations, reached);
    }
    return failure ?? this.ofEquations(this.rules.withHead(name), reached);
  }

  private ofEquations(equations: readonly DeclaredEquation[], reached: Set<string>): Failure | undefined {
    let failure: Failure | undefined;
    for (const { clauses, sorts } of equations) {
      for (const node of clauses.syntax) failure ??= this.ofNode(node, sorts, reached);
    }
    return failure;
  }

  private ofSort(name: string): Failure | undefined {
    return this.bySort.size === 0 ? undefined : (this.connected ??= this.sorts.spread(this.bySort)).get(name);
  }

  private error(offset: number, { subject, line, statement }: Failure, user?: string): EunifyError {
    if (subject === ANY_HEAD)
      return this.source.error(offset, `the rule on line ${line} may apply here, and has an error`);
    const direct = user === undefined || clipped(user) === subject;
    const start = direct ? `${subject} cannot be used: its` : `${clipped(user)} depends on ${subject}, whose`;
    return this.source.error(offset, `${start} ${statement} on line ${line} has an error`);
  }
}
