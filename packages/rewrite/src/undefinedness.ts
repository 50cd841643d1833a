import type { Context, Operator, Term } from "@eunify/core";
import { shortCircuits } from "@eunify/core/engine";

/** Keeps track of the terms that one run has built, and that have no value or may have none. */
export class Undefinedness {
  /** Those that may be undefined. Only a cautious run lists them. */
  readonly doubtful: Term[] = [];
  /** Those that surely are. No rule applies to them, and whatever has one as an argument is one too. */
  private bottoms: Set<Term> | undefined = undefined;

  constructor(
    private readonly context: Context,
    private readonly cautious: boolean,
  ) {}

  has(term: Term): boolean {
    return this.bottoms?.has(term) === true;
  }

  /** Whether an argument that `op` cannot do without is undefined. */
  spoil(op: Operator, args: readonly Term[]): boolean {
    return this.bottoms !== undefined && (shortCircuits(op) ? this.has(args[0]) : args.some((arg) => this.has(arg)));
  }

  /** Looks at a new term, and says whether it is surely undefined. */
  note(term: Term, args: readonly Term[]): boolean {
    const inherited = this.spoil(term.op, args);
    if (!inherited && !this.mayBePartial(term.op)) return false;
    const defined = !inherited && this.context.isDefined(term);
    if (defined === false) (this.bottoms ??= new Set()).add(term);
    else if (defined === undefined && this.cautious) this.doubtful.push(term);
    return defined === false;
  }

  /** True if a new term with this head surely needs no `note`. */
  skips(op: Operator): boolean {
    return op.plain && this.isClean && !this.mayBePartial(op);
  }

  get isClean(): boolean {
    return this.bottoms === undefined;
  }

  /** Only a cautious run asks the theories about operators without attributes. */
  private mayBePartial({ plain, attributes }: Operator): boolean {
    return plain ? this.cautious : (attributes.entry ?? attributes.builtin ?? attributes.custom) !== undefined;
  }
}
