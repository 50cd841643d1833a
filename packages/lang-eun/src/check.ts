import { ANY, type Clock, type Operator, type Sort, type SortOrder, type Term, type Theory } from "@eunify/core";
import { MAX_NESTING, nestingError, suggestion, type Entry, type Source } from "@eunify/core/language";
import { clipped } from "./lexer.js";
import { argumentCount, attributeOf, type DeclaredOperators } from "./operators.js";
import { ATTRIBUTE_NAMES } from "./parse-attributes.js";
import type { Syntax } from "./parse-term.js";
import type { Scope } from "./scope.js";

/** Holds the terms of a statement to the declarations before it. */
export class Checker {
  /** Doubts about the statement in hand, for the reader to take. */
  readonly warnings: Entry[] = [];
  clock: Clock | undefined = undefined;

  constructor(
    private readonly source: Source,
    private readonly operators: DeclaredOperators,
    private readonly theories: readonly Theory[] | undefined,
  ) {}

  inspect(scope: Scope, term: Term, node: Syntax, offsets: readonly number[]): void {
    this.clock?.tick();
    const { op, args } = term;
    const { sorts } = scope.signature;
    if (node.kind === "spread") return this.checkSpread(sorts, term, sorts.get(node.collection.sort), offsets[0]);
    if (node.kind !== "call" && node.kind !== "chain") return;
    if (node.kind === "chain" && node.count > MAX_NESTING + 1 && !op.attributes.assoc) {
      throw nestingError(this.source.place(node.offset));
    }
    const candidates = this.operators.named(node.name);
    if (candidates.length === 0) return;
    const declared = scope.declarationOf(node.name, args.length);
    if (declared === undefined) {
      const taken = candidates.length === 1 ? candidates[0].arity : candidates.map(({ arity }) => arity).join(" or ");
      throw this.source.error(
        node.offset,
        `${clipped(node.name)} takes ${argumentCount(taken ?? 0)}, not ${args.length}`,
      );
    }
    const custom = attributeOf(declared.attributes, "custom");
    if (custom !== undefined && !this.isClaimed(op, scope)) {
      const advice = suggestion(custom.name, ATTRIBUTE_NAMES) || "; load the plugin that it belongs to";
      throw this.source.error(
        custom.offset,
        `no theory knows the attribute ${clipped(custom.name)} of ${clipped(op.name)}${advice}`,
      );
    }
    args.forEach((arg, index) => this.checkArgument(sorts, op, index, arg.sort, offsets[index]));
  }

  /** Refuses a term of a sort that has nothing in common with any of `wanted`. */
  checkSort(order: SortOrder, sort: Sort, wanted: readonly Sort[], offset: number, role: () => string): void {
    if (wanted.length === 0 || wanted.some((each) => order.overlap(each, sort))) return;
    const names = [...new Set(wanted.map(({ name }) => clipped(name)))].join(" or ");
    throw this.source.error(offset, `ill-sorted term: ${role()} must be of sort ${names}, not ${clipped(sort.name)}`);
  }

  private checkArgument(order: SortOrder, op: Operator, index: number, sort: Sort, offset: number): void {
    if (sort === ANY || op.profiles.length === 0) return;
    const { assoc, builtin } = op.attributes;
    const profiles = op.profiles.filter(({ domain }) => builtin === undefined || domain.some((each) => each !== ANY));
    const wanted = profiles.flatMap(({ domain }) => (assoc ? domain : domain[index]));
    this.checkSort(order, sort, wanted, offset, () => `argument ${index + 1} of ${clipped(op.name)}`);
  }

  private checkSpread(order: SortOrder, { op, sort }: Term, wanted: Sort, offset: number): void {
    this.checkSort(order, sort, [wanted], offset, () => "what is spread here");
    if (sort !== ANY || !op.plain) return;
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
