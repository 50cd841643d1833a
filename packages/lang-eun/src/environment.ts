import {
  EunifyError,
  isEunifyError,
  variablesOf,
  type Constraint,
  type Equation,
  type Problem,
  type Theory,
} from "@eunify/core";
import type { Notation, Source } from "@eunify/core/language";
import { isComputed } from "./builtins.js";
import { Checker } from "./check.js";
import { buildTerms, relate, type Built } from "./elaborate.js";
import { Failures } from "./failures.js";
import { clipped } from "./lexer.js";
import { attributeOf, DeclaredOperators, type DeclaredOperator } from "./operators.js";
import type { Clauses, OperatorStatement, Statement } from "./parse-statement.js";
import { notationFor } from "./print.js";
import { Scope } from "./scope.js";
import { DeclaredSorts } from "./sorts.js";
import type { Syntax } from "./syntax.js";
import { DeclaredVariables, keyOf, type VariableKey } from "./variables.js";

const MOST_UNDECLARED = 100_000;
const OPEN_ARITIES = [2, 1, 0, 3, 4, 5, 6, 7, 8];

interface Posed {
  readonly problem: Problem;
  readonly notation: Notation;
}

export interface Meaning {
  readonly scope: Scope;
  readonly operators: DeclaredOperators;
  readonly variables: DeclaredVariables;
}

/** The declarations so far, and the meaning that they give to the next statement. */
export class Environment {
  readonly checker: Checker;
  readonly failures: Failures;
  private readonly sorts: DeclaredSorts;
  private readonly operators: DeclaredOperators;
  private readonly variables: DeclaredVariables;
  /** Problems keep their signature, so a declaration that would change a scope replaces it. */
  private forProblems: Scope | undefined = undefined;
  private forDeclarations: Scope | undefined = undefined;

  constructor(
    private readonly source: Source,
    private readonly theories: readonly Theory[] | undefined,
  ) {
    this.sorts = new DeclaredSorts(source);
    this.operators = new DeclaredOperators(source);
    this.variables = new DeclaredVariables(source, this.sorts);
    this.checker = new Checker(source, this.operators, theories);
    this.failures = new Failures(source, this.sorts, this.operators);
  }

  /** Takes in a declaration, or gives the problem that the statement is. */
  enter(statement: Statement): Posed | undefined {
    if (statement.kind !== "unify" && statement.kind !== "match") this.failures.forget();
    switch (statement.kind) {
      case "unify":
      case "match":
        return this.problem(statement.clauses, statement.kind);
      case "sort":
        if (this.sorts.declare(statement.levels)) this.forProblems = this.forDeclarations = undefined;
        break;
      case "var":
        for (const { text } of statement.names) {
          this.variables.declare(text, this.sorts.known(statement.sort));
          this.failures.redeclare(text);
        }
        break;
      case "op":
        this.declareOperators(statement);
        break;
      case "eq":
        this.define(statement.clauses, statement.owise);
    }
    return undefined;
  }

  /** What gives terms their meaning under the declarations so far. */
  meaning(): Meaning {
    const { operators, variables } = this;
    return { scope: this.problemScope(), operators, variables };
  }

  private problemScope(): Scope {
    return (this.forProblems ??= new Scope(this.sorts.declarations(), this.operators, true));
  }

  private draft(): Scope {
    return (this.forDeclarations ??= new Scope(this.sorts.declarations(), this.operators, false));
  }

  private build(syntax: Syntax, scope: Scope): Built & { readonly sorts: ReadonlyMap<VariableKey, string> } {
    this.checker.checkDepth(scope, syntax);
    this.failures.checkVariables(syntax);
    const sorts = this.variables.sortsIn(syntax, scope.signature.sorts);
    if (scope === this.forProblems) this.failures.checkTerms(syntax, sorts);
    const { terms, variables } = buildTerms(syntax, sorts, scope, (term, node, offsets) =>
      this.checker.inspect(scope, term, node, offsets),
    );
    return { terms, variables, sorts };
  }

  private problem({ syntax, relations }: Clauses, mode: "unify" | "match"): Posed {
    const scope = this.problemScope();
    const built = this.build(syntax, scope);
    scope.complete();
    const equations: Equation[] = [];
    const conditions: Constraint[] = [];
    const clauses = relate(relations, built.terms, scope);
    this.checker.checkHabits(clauses);
    for (const clause of clauses) {
      if (clause.kind === "equal") equations.push({ left: clause.left, right: clause.right });
      else conditions.push(clause);
    }
    const fixed = new Set(mode === "match" ? variablesOf(equations.map(({ right }) => right)) : []);
    const all = [...built.variables.values()];
    const named = all.filter((each) => each.value !== undefined);
    const variables = named.length < all.length ? named.filter((each) => !fixed.has(each)) : undefined;
    const { signature } = scope;
    // Otherwise the names of a million problems would all stay in one signature.
    if (scope.undeclared > MOST_UNDECLARED + this.operators.overloaded.size) this.forProblems = undefined;
    const notation = notationFor(signature.sorts, this.variables.numbered);
    return { problem: { signature, equations, mode, conditions, variables }, notation };
  }

  private declareOperators({ names, profile, attributes }: OperatorStatement): void {
    const sorts = profile?.map((word) => this.sorts.known(word));
    const unit = attributeOf(attributes, "unit");
    const known = [...(unit?.term ?? [])].every(
      (node) => node.kind !== "call" || node.count > 0 || this.operators.hasProfile(node.name),
    );
    if (unit !== undefined && known) {
      const order = this.draft().signature.sorts;
      const domain = (sorts ?? []).slice(0, -1).map((name) => order.get(name));
      const [term] = this.build(unit.term, this.draft()).terms;
      this.checker.checkSort(order, term.sort, domain, unit.offset, () => "the unit");
    }
    for (const name of names) {
      const overloaded = this.operators.overloaded.size;
      if (!this.operators.declare(name, sorts, attributes)) continue;
      // A unit takes its sort from its operator, and a plugin may read any operator of a signature.
      const farReaching = this.operators.named(name.text).some((each) => attributeOf(each.attributes, "unit"));
      const stale = (scope: Scope | undefined): boolean =>
        farReaching || this.operators.custom.size > 0 || scope?.knows(name.text) === true;
      if (stale(this.forProblems) || this.operators.overloaded.size > overloaded) this.forProblems = undefined;
      if (stale(this.forDeclarations)) this.forDeclarations = undefined;
      for (const declared of this.operators.named(name.text)) this.addImplied(declared);
      for (const declared of this.operators.named(name.text)) this.checkClaimed(declared);
    }
  }

  /** Asks the plugins what comes with an operator that has an attribute of theirs. */
  private addImplied(declared: DeclaredOperator): void {
    const { name, arity, attributes } = declared;
    const offset = attributeOf(attributes, "custom")?.offset;
    if (offset === undefined) return;
    const scope = this.draft();
    this.forDeclarations = undefined;
    const unit = attributeOf(attributes, "unit");
    const unitTerm = unit && (() => buildTerms(unit.term, new Map(), scope).terms[0]);
    const declaration = scope.describe(declared, arity === "any" ? undefined : arity, unitTerm);
    for (const theory of this.theories ?? []) {
      try {
        for (const [text, more] of theory.implies?.(name, declaration) ?? [])
          this.operators.imply({ text, offset }, more);
      } catch (cause) {
        if (isEunifyError(cause)) throw cause;
        const message = `the theory ${theory.name} failed: ${cause instanceof Error ? cause.message : String(cause)}`;
        throw new EunifyError("plugin", message, this.source.place(offset), { cause });
      }
    }
  }

  /** Refuses an attribute that no theory knows. If the arity is still open, any small one will do. */
  private checkClaimed(declared: DeclaredOperator): void {
    const { name, arity, attributes } = declared;
    if (attributeOf(attributes, "custom") === undefined) return;
    const scope = this.draft();
    this.forDeclarations = undefined;
    const candidates =
      typeof arity === "number"
        ? [scope.operator(name, arity)]
        : OPEN_ARITIES.map((count) => scope.signature.declare(name, scope.describe(declared, count)));
    this.checker.checkClaimed(declared, candidates, scope);
  }

  private define(clauses: Clauses, owise: boolean): void {
    const scope = this.draft();
    const { terms, variables, sorts } = this.build(clauses.syntax, scope);
    const [left] = terms;
    const declared = scope.declarationOf(left.op.name, left.args.length);
    const refuse = (message: string): never => {
      let offset = Infinity;
      for (const node of clauses.syntax) offset = Math.min(offset, node.offset);
      throw this.source.error(offset, message);
    };
    const { builtin } = left.op.attributes;
    if (declared === undefined || !left.op.attributes.function) {
      // If the function's own declaration had an error, that is the cause to name.
      this.failures.checkTerms(clauses.syntax, sorts);
      const named = left.op.kind === "symbol" && scope.knows(left.op.name);
      const advice = named ? `; declare it first, with op ${clipped(left.op.name)} [function]` : "";
      return refuse(`the left side of eq must be a call of a function${builtin ? `, not of ${builtin}` : advice}`);
    }
    if (isComputed(left)) refuse(`the builtin ${builtin} gives this call its value, so eq would never apply`);
    const bound = new Set(variablesOf([left]));
    for (const node of clauses.syntax) {
      if (node.kind !== "variable" || bound.has(variables.get(keyOf(node)) ?? left)) continue;
      throw this.source.error(node.offset, `${clipped(node.name)} does not occur on the left side`);
    }
    this.checker.checkHabits(relate(clauses.relations, terms, scope).slice(1));
    declared.equations.push({ clauses, sorts, owise });
    if (this.forProblems?.knows(declared.name)) this.forProblems = undefined;
  }
}
