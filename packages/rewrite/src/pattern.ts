import type { Context, Matcher, Term } from "@eunify/core";

/** Patterns that are compiled when first used, and again if a condition needs them while they are in use. */
export class Pattern {
  private spare: Matcher | undefined = undefined;
  private readonly others: Matcher[] = [];

  /** `slots` says where the value of each of their variables goes. */
  constructor(
    readonly terms: readonly Term[],
    readonly slots: readonly number[],
  ) {}

  /** A matcher that has been started. Give it back with `release`. */
  open(subjects: readonly Term[], written: Context): Matcher {
    const matcher = this.spare ?? this.others.pop() ?? written.compile(this.terms);
    this.spare = undefined;
    matcher.start(subjects, written);
    return matcher;
  }

  release(matcher: Matcher): void {
    if (this.spare === undefined) this.spare = matcher;
    else if (this.others.length < 64) this.others.push(matcher);
  }
}

/** Moves to the next match, however long that takes. */
export function advance(matcher: Matcher, context: Context): boolean {
  for (;;) {
    const found = matcher.next();
    if (found !== undefined) return found;
    context.tick(512);
  }
}
