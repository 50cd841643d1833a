/** Something that a state changes: a variable, whose `link` is its value, or one of the state's own lists. */
export interface Cell<T> {
  link: T | undefined;
}

/** One change, and through `previous` all before it. So it also names the moment right after the change. */
export interface Moment {
  readonly previous: Moment | undefined;
  readonly depth: number;
  readonly cell: Cell<unknown>;
  readonly before: unknown;
  readonly after: unknown;
}

/** The history of a state. Moments are immutable, so the state can go back to one, and forth again. */
export class Trail {
  now: Moment = start();
  /** Whether anyone holds a moment. Until then the past is let go, so that it takes no memory. */
  isHeld = false;
  private readonly origin = this.now;

  set<T>(cell: Cell<T>, after: T | undefined): void {
    const previous = this.now;
    this.now = { previous, depth: previous.depth + 1, cell, before: cell.link, after };
    cell.link = after;
  }

  hold(): Moment {
    this.isHeld = true;
    return this.now;
  }

  /** Between steps: forgets the past if no one can return to it. */
  release(): void {
    if (!this.isHeld) this.now = this.origin;
  }

  /** Whether the present follows from `moment`. */
  follows(moment: Moment): boolean {
    let { now } = this;
    while (now.depth > moment.depth) now = now.previous as Moment;
    return now === moment;
  }

  goTo(target: Moment): void {
    let { now } = this;
    let ahead: Moment[] | undefined;
    this.now = target;
    while (now !== target) {
      if (now.depth >= target.depth) {
        now.cell.link = now.before;
        now = now.previous as Moment;
      } else {
        (ahead ??= []).push(target);
        target = target.previous as Moment;
      }
    }
    if (ahead !== undefined) for (const { cell, after } of ahead.reverse()) cell.link = after;
  }
}

function start(): Moment {
  return { previous: undefined, depth: 0, cell: { link: undefined }, before: undefined, after: undefined };
}
