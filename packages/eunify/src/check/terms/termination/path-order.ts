import type { Head, Shape, Shapes } from "./shapes.js";

/** How the arguments of two terms with one free head are compared. */
export type Status = "left to right" | "right to left" | "as multisets";

/** A total order of heads, the lowest first, with their statuses. */
export interface Precedence {
  readonly ranks: ReadonlyMap<Head, number>;
  readonly statuses: ReadonlyMap<Head, Status>;
}

/**
 * The recursive path ordering, with Rubio's cases for associative and commutative heads. It is well founded, and holds in
 * every context and for every instance.
 */
export class PathOrder {
  /** The heads that were asked to be above another, and were not; or, twice the same, whose status mattered. */
  readonly wishes: (readonly [Head, Head])[] = [];
  /** How many comparisons have been made. */
  work = 0;
  private readonly known = new Map<string, boolean>();

  constructor(
    private readonly precedence: Precedence,
    private readonly shapes: Shapes,
    private readonly mostWork: number,
  ) {}

  isGreater(s: Shape, t: Shape): boolean {
    if (s === t || s.head.kind === "variable" || ++this.work > this.mostWork) return false;
    const key = `${s.id} ${t.id}`;
    let answer = this.known.get(key);
    if (answer === undefined) this.known.set(key, (answer = this.compare(s, t)));
    return answer;
  }

  private compare(s: Shape, t: Shape): boolean {
    if (s.args.some((arg) => arg === t || this.isGreater(arg, t))) return true;
    if (t.head.kind === "variable") return false;
    const exceedsArguments = (): boolean => t.args.every((arg) => this.isGreater(s, arg));
    if (s.head !== t.head) return this.isAbove(s.head, t.head) && exceedsArguments();
    if (s.head.kind === "assoc") return this.compareFlat(s, t);
    const status = s.head.kind === "comm" ? "as multisets" : (this.precedence.statuses.get(s.head) ?? "left to right");
    if (s.head.kind === "free" && s.args.length > 1) this.wishes.push([s.head, s.head]);
    if (status === "as multisets") return this.exceeds(s.args, t.args, true);
    const differs = (arg: Shape, i: number): boolean => arg !== t.args[i];
    const at = status === "left to right" ? s.args.findIndex(differs) : s.args.findLastIndex(differs);
    return this.isGreater(s.args[at], t.args[at]) && exceedsArguments();
  }

  private compareFlat(s: Shape, t: Shape): boolean {
    const { head } = s;
    if (this.embedded(s).some((each) => each === t || this.isGreater(each, t))) return true;
    const notSmall = ({ args }: Shape): Shape[] => args.filter((arg) => !this.isSmall(arg, head));
    if (!this.exceeds(notSmall(s), notSmall(t), false) || !this.embedded(t).every((each) => this.isGreater(s, each)))
      return false;
    const big = (shape: Shape): Shape[] => notSmall(shape).filter((arg) => arg.head.kind !== "variable");
    if (this.exceeds(big(s), big(t), true)) return true;
    // A variable may stand for any number of operands, so each of those in `t` needs the same one in `s`.
    const [more, fewer] = withoutCommon(s.args, t.args);
    if (fewer.some((arg) => arg.head.kind === "variable") || more.length < fewer.length) return false;
    return more.length > fewer.length || this.exceeds(more, fewer, true);
  }

  /** The terms in which one operand with a lower head has given way to one of its own arguments. */
  private embedded({ head, args }: Shape): Shape[] {
    return args.flatMap((arg, i) =>
      this.isSmall(arg, head) ? arg.args.map((inner) => this.shapes.make(head, args.with(i, inner))) : [],
    );
  }

  private isSmall({ head }: Shape, than: Head): boolean {
    if (head.kind === "variable") return false;
    const isSmall = this.isAbove(than, head);
    if (isSmall) this.wishes.push([head, than]);
    return isSmall;
  }

  /** The multiset extension. */
  private exceeds(left: readonly Shape[], right: readonly Shape[], strictly: boolean): boolean {
    const [more, fewer] = withoutCommon(left, right);
    return (more.length > 0 || !strictly) && fewer.every((t) => more.some((s) => this.isGreater(s, t)));
  }

  private isAbove(f: Head, g: Head): boolean {
    const { ranks } = this.precedence;
    const isAbove = (ranks.get(f) as number) > (ranks.get(g) as number);
    if (!isAbove) this.wishes.push([f, g]);
    return isAbove;
  }
}

function withoutCommon(left: readonly Shape[], right: readonly Shape[]): [Shape[], Shape[]] {
  const rest = [...right];
  const kept = left.filter((each) => !rest.includes(each) || rest.splice(rest.indexOf(each), 1).length === 0);
  return [kept, rest];
}
