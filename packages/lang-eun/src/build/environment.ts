import {
  EunifyError,
  isEunifyError,
  variablesOf,
  type Constraint,
  type Equation,
  type Problem,
  type Theory,
} from "@eunify/core";
import type { Notation, Query, Source } from "@eunify/core/language";
import type { Casualties } from "../declare/casualties.js";
import { Checker } from "../vet/checker.js";
import { buildTerms, relate, type Built } from "./elaborate.js";
import { checkEquation } from "../vet/equations.js";
import { Failures } from "../declare/failures.js";
import { attributeOf, DeclaredOperators, type DeclaredOperator } from "../declare/operators.js";
import {
  isQuestion,
  type Clauses,
  type EquationStatement,
  type OperatorStatement,
  type Statement,
} from "../parse/statement.js";
import { notationFor } from "../notation/print.js";
import { DeclaredRules } from "../declare/rules.js";
import { Scope } from "./scope.js";
import { DeclaredSorts } from "../declare/sorts.js";
import type { Syntax } from "../parse/syntax.js";
import { DeclaredVariables, type VariableKey } from "../declare/variables.js";

const MOST_UNDECLARED = 100_000;
const OPEN_ARITIES = [2, 1, 0, 3, 4, 5, 6, 7, 8];

interface Posed {
  readonly problem: Problem;
  readonly query?: Query;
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
  private readonly failures: Failures;
  /** The same for `reduce`, which alone depends on rules. */
  private readonly rewritingFailures: Failures;
  /** Rules and variant equations. */
  private readonly rules = new DeclaredRules();
  private readonly variantRules = new DeclaredRules();
  private readonly sorts: DeclaredSorts;
  private readonly operators: DeclaredOperators;
  private readonly variables: DeclaredVariables;
  /** Problems keep their signature, so a declaration that would change a scope replaces it. */
  private forProblems: Scope | undefined = undefined;
  private forDeclarations: Scope | undefined = undefined;
  /** Whether `forProblems` has taken in all rules, and not just the variant equations. */
  private hasAllRules = false;

  constructor(
    private readonly source: Source,
    private readonly theories: readonly Theory[] | undefined,
  ) {
    this.sorts = new DeclaredSorts(source);
    this.operators = new DeclaredOperators(source);
    this.variables = new DeclaredVariables(source, this.sorts);
    this.checker = new Checker(source, this.operators, theories);
    this.failures = new Failures(source, this.sorts, this.operators, this.variantRules);
    this.rewritingFailures = new Failures(source, this.sorts, this.operators, this.rules);
  }

  /** Notes a declaration that has an error, so that what depends on it is refused. */
  noteFailure(casualties: Casualties, line: number): void {
    if (casualties.keyword !== "rule") this.failures.add(casualties, line);
    this.rewritingFailures.add(casualties, line);
  }

  /** Takes in a declaration, or gives the problem that the statement is. */
  enter(statement: Statement, line: number): Posed | undefined {
    if (!isQuestion(statement.kind)) {
      this.failures.forget();
      this.rewritingFailures.forget();
    }
    switch (statement.kind) {
      case "unify":
      case "match":
        return this.problem(statement.clauses, statement.kind);
      case "reduce":
      case "variants":
        return this.query(statement.syntax, statement.kind);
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
      case "rule":
        this.define(statement, line);
    }
    return undefined;
  }

  /** What gives terms their meaning under the declarations so far. */
  meaning(): Meaning {
    const { operators, variables } = this;
    return { scope: this.problemScope(true), operators, variables };
  }

  private problemScope(rewriting: boolean): Scope {
    const lacksRules = rewriting && !this.hasAllRules && this.rules.all.length > this.variantRules.all.length;
    if (this.forProblems !== undefined && !lacksRules) return this.forProblems;
    const scope = new Scope(this.sorts.declarations(), this.operators, true);
    scope.addRules((rewriting ? this.rules : this.variantRules).all);
    this.hasAllRules = rewriting;
    return (this.forProblems = scope);
  }

  private draft(): Scope {
    return (this.forDeclarations ??= new Scope(this.sorts.declarations(), this.operators, false));
  }

  private build(
    syntax: Syntax,
    scope: Scope,
    failures = this.failures,
  ): Built & { readonly sorts: ReadonlyMap<VariableKey, string> } {
    this.checker.checkDepth(scope, syntax);
    this.failures.checkVariables(syntax);
    const sorts = this.variables.sortsIn(syntax, scope.signature.sorts);
    if (scope === this.forProblems) failures.checkTerms(syntax, sorts);
    const { terms, variables } = buildTerms(syntax, sorts, scope, (term, node, offsets) =>
      this.checker.inspect(scope, term, node, offsets),
    );
    return { terms, variables, sorts };
  }

  private problem({ syntax, relations }: Clauses, mode: "unify" | "match"): Posed {
    const scope = this.problemScope(false);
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
    return this.pose(scope, { signature: scope.signature, equations, mode, conditions, variables });
  }

  private query(syntax: Syntax, kind: Query["kind"]): Posed {
    const scope = this.problemScope(kind === "reduce");
    const built = this.build(syntax, scope, kind === "reduce" ? this.rewritingFailures : this.failures);
    scope.complete();
    this.checker.checkHabits([]);
    const [term] = built.terms;
    const variables = [...built.variables.values()].filter((each) => each.value !== undefined);
    const problem = { signature: scope.signature, equations: [{ left: term, right: term }], variables };
    return { ...this.pose(scope, problem), query: { kind, term } };
  }

  private pose(scope: Scope, problem: Problem): Posed {
    // Otherwise the names of a million problems would all stay in one signature.
    if (scope.undeclared > MOST_UNDECLARED + this.operators.overloaded.size) this.forProblems = undefined;
    return { problem, notation: notationFor(scope.signature.sorts, this.variables.numbered) };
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

  private define({ kind, clauses, owise, variant }: EquationStatement, line: number): void {
    const scope = this.draft();
    const built = this.build(clauses.syntax, scope);
    const { terms, sorts } = built;
    const [left] = terms;
    const equation = { clauses, sorts, owise, line };
    const declared = scope.declarationOf(left.op.name, left.args.length);
    const isCase = kind === "eq" && !variant;
    // If the function's own declaration had an error, that is the cause to name.
    if (isCase && !left.op.attributes.function) this.failures.checkTerms(clauses.syntax, sorts);
    checkEquation(this.source, variant ? "variant" : kind, clauses.syntax, built, scope);
    this.checker.checkHabits(relate(clauses.relations, terms, scope).slice(1));
    if (isCase) {
      declared?.equations.push(equation);
      if (this.forProblems?.knows(left.op.name)) this.forProblems = undefined;
      return;
    }
    const rule = { ...equation, variant };
    this.rules.add(rule, left);
    if (variant) this.variantRules.add(rule, left);
    if (variant || this.hasAllRules) this.forProblems = undefined;
  }
}
