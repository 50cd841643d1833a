import {
  ANY,
  type Clock,
  type Constraint,
  type Operator,
  type Sort,
  type SortOrder,
  type Term,
  type Theory,
} from "@eunify/core";
import { MAX_NESTING, nestingError, suggestion, unevenSorts, type Entry, type Source } from "@eunify/core/language";
import { LIST } from "../notation/collections.js";
import { argumentSorts, mayFit } from "./fit.js";
import { Habits } from "./habits.js";
import { groupsRight, precedence } from "../notation/infix.js";
import { clipped } from "../parse/lexer.js";
import { argumentCount, attributeOf, type DeclaredOperator, type DeclaredOperators } from "../declare/operators.js";
import { ATTRIBUTE_NAMES } from "../parse/attributes.js";
import type { Scope } from "../build/scope.js";
import type { Syntax, SyntaxNode } from "../parse/syntax.js";

const MOST_WARNINGS = 10;

/** Holds the terms of a statement to the declarations before it. */
export class Checker {
  /** Doubts about the statement in hand, for the reader to take. */
  readonly warnings: Entry[] = [];
  /** The terms of the statement in hand that have `::Any` after them, by where they start. */
  readonly widened = new Map<number, Term>();
  clock: Clock | undefined = undefined;
  private readonly habits: Habits;
  /** The constructors that the statement in hand has been warned of for standing in a spread. */
  private readonly spread = new Set<Operator>();

  constructor(
    private readonly source: Source,
    private readonly operators: DeclaredOperators,
    private readonly theories: readonly Theory[] | undefined,
  ) {
    this.habits = new Habits(operators);
  }

  /** Warns of habits from elsewhere in the statement in hand, which asks for `clauses`. */
  checkHabits(clauses: readonly Constraint[]): void {
    for (const { offset, message } of this.habits.doubts(clauses)) {
      this.warnings.push({ kind: "warning", message, place: this.source.place(offset) });
    }
  }

  /** Call this after each statement. */
  forget(): void {
    if (this.widened.size > 0) this.widened.clear();
    if (this.spread.size > 0) this.spread.clear();
    this.habits.forget();
  }

  /** Refuses too deep a term before any is built. A chain nests unless its operator is associative. */
  checkDepth(scope: Scope, syntax: Syntax): void {
    if (syntax.length <= MAX_NESTING) return;
    const depths = new Int32Array(syntax.height);
    let top = 0;
    for (const node of syntax) {
      this.clock?.tick();
      const count = "count" in node ? node.count : 0;
      const nests = node.kind === "chain" && count > 2 && !scope.operator(node.name, 2).attributes.assoc;
      const level = count > 0 && (node.kind === "call" || node.kind === "chain" || node.kind === "collection") ? 1 : 0;
      const toRight = nests && groupsRight(precedence(node.name));
      let depth = 0;
      for (let i = count - 1; i >= 0; i--) {
        const above = nests ? Math.min(toRight ? i + 1 : count - i, count - 1) : level;
        depth = Math.max(depth, above + depths[--top]);
      }
      if (depth > MAX_NESTING) throw nestingError(this.source.place(node.offset));
      depths[top++] = depth;
    }
  }

  inspect(scope: Scope, term: Term, node: SyntaxNode, offsets: readonly number[]): void {
    this.clock?.tick();
    const { op, args } = term;
    const { sorts } = scope.signature;
    if (node.kind === "widen") this.widened.set(offsets[0], term);
    if (node.kind === "spread") return this.checkSpread(sorts, term, sorts.get(node.collection.sort), offsets[0]);
    if (node.kind === "collection" && node.collection === LIST) this.habits.noteList(term);
    if (node.kind !== "call" && node.kind !== "chain") return;
    const candidates = this.operators.named(node.name);
    if (candidates.length === 0) return this.habits.noteCall(term, node.offset);
    const declared = scope.declarationOf(node.name, args.length);
    if (declared === undefined) {
      const taken = candidates.length === 1 ? candidates[0].arity : candidates.map(({ arity }) => arity).join(" or ");
      throw this.source.error(
        node.offset,
        `${clipped(node.name)} takes ${argumentCount(taken ?? 0)}, not ${args.length}`,
      );
    }
    if (op.attributes.custom !== undefined) this.checkClaimed(declared, [op], scope);
    if (op.attributes.assoc && scope.isFirstUse(op)) this.checkGrouping(op, node.offset);
    args.forEach((arg, index) => {
      if (arg.sort === ANY || op.profiles.length === 0 || this.isWidened(arg, offsets[index])) return;
      const role = (): string => `argument ${index + 1} of ${clipped(op.name)}`;
      this.checkSort(sorts, arg.sort, argumentSorts(op, index), offsets[index], role);
    });
  }

  /** Refuses a plugin's attribute if no theory claims any of `candidates`, the operators that `declared` may be. */
  checkClaimed({ name, attributes }: DeclaredOperator, candidates: readonly Operator[], scope: Scope): void {
    const custom = attributeOf(attributes, "custom");
    if (custom === undefined || candidates.some((op) => this.isClaimed(op, scope))) return;
    const advice = suggestion(custom.name, ATTRIBUTE_NAMES) || "; load the plugin that it belongs to";
    const message = `no theory knows the attribute ${clipped(custom.name)} of ${clipped(name)}${advice}`;
    throw this.source.error(custom.offset, message);
  }

  /** Refuses a term of a sort that has nothing in common with any of `wanted`. */
  checkSort(order: SortOrder, sort: Sort, wanted: readonly Sort[], offset: number, role: () => string): void {
    if (mayFit(order, sort, wanted)) return;
    const names = [...new Set(wanted.map(({ name }) => clipped(name)))].join(" or ");
    throw this.source.error(offset, `ill-sorted term: ${role()} must be of sort ${names}, not ${clipped(sort.name)}`);
  }

  private checkGrouping(op: Operator, offset: number): void {
    const sorts = unevenSorts(op, this.clock)?.map(({ name }) => clipped(name));
    if (sorts === undefined) return;
    const message = `the sort of ${clipped(op.name)} over ${sorts.join(", ")} depends on the grouping, so answers may be missed`;
    this.warnings.push({ kind: "warning", message, place: this.source.place(offset) });
  }

  private isWidened(term: Term, offset: number): boolean {
    return this.widened.get(offset) === term;
  }

  private checkSpread(order: SortOrder, term: Term, wanted: Sort, offset: number): void {
    if (this.isWidened(term, offset)) return;
    const { op, sort } = term;
    this.checkSort(order, sort, [wanted], offset, () => "what is spread here");
    if (sort !== ANY || !op.plain || this.spread.has(op) || this.spread.size === MOST_WARNINGS) return;
    this.spread.add(op);
    const message = `${clipped(op.name)} is a constructor that makes no ${wanted.name}; a variable starts with a capital`;
    this.warnings.push({ kind: "warning", message, place: this.source.place(offset) });
  }

  private isClaimed(op: Operator, scope: Scope): boolean {
    scope.complete();
    try {
      return this.theories?.some((theory) => theory.claim(op, scope.signature) !== undefined) ?? true;
    } catch {
      // The solver meets the same fault, and names the plugin.
      return true;
    }
  }
}
