import { combine } from "@eunify/combinator";
import { EunifyError, type Solutions, type StopOptions } from "@eunify/core";
import { BindingOrder, MaudeLayout, type MaudeProblem } from "@eunify/lang-maude";
import { Task } from "../../task.js";
import { defaultTheories } from "../../theories.js";
import { noteEnding } from "../diagnostics.js";
import { Output } from "../output.js";
import type { Settings } from "./settings.js";

/** A term may grow at each step, and has to fit in memory. */
const STEPS = 10_000_000;
/** The longest reply that is held back. */
const MOST_BYTES = 2 ** 29;
const RULE = /^=+\n/;

/** Runs commands, and lays out their replies. */
export class Replies {
  readonly order = new BindingOrder();
  private readonly solver = combine(defaultTheories());
  private readonly layout = new MaudeLayout();
  private readonly output = new Output(this.layout);

  /** `seconds` is how long a search for variants may take. */
  constructor(
    private readonly settings: Settings,
    private readonly seconds: number,
  ) {
    this.layout.show.rewrites = true;
  }

  /** The reply for a program, which could not tell a part of a set from all of it. Throws unless the set is whole. */
  whole(entry: MaudeProblem): string {
    const { layout } = this;
    const start = Date.now();
    try {
      const echo = this.begin(entry).replace(RULE, "");
      // A redundant solution is a further case in each of Tamarin's proofs.
      const minimal = entry.limit === undefined && entry.skip === undefined && /^(unify|get)/.test(entry.command);
      const solutions = this.search(entry, { minimal });
      const count = this.write(entry, solutions, () => {
        if (layout.size > MOST_BYTES) throw new EunifyError("limit", "the reply is longer than the limit of 512 MiB");
      });
      if (!isWhole(solutions)) throw new EunifyError("limit", this.shortfall(entry, solutions));
      layout.end(count, solutions.status);
      return echo + this.take() + this.timeSince(start);
    } finally {
      layout.take();
    }
  }

  /** Prints answers as they are found. If they are not all, a last line says so. */
  stream(entry: MaudeProblem, rule: boolean, signal: StopOptions["signal"]): void {
    const { layout, output } = this;
    const start = Date.now();
    const echo = this.begin(entry);
    if (echo !== "") output.write(rule ? echo : echo.replace(RULE, ""));
    try {
      const polled = {
        get aborted() {
          return output.heartbeat.aborted || signal?.aborted === true;
        },
      };
      const solutions = this.search(entry, { signal: polled });
      const count = this.write(entry, solutions, () => output.flushIfFull());
      noteEnding(solutions.status);
      layout.end(count, solutions.status);
      const advice = solutions.status === "timeout" ? `Note: ${this.shortfall(entry, solutions)}.\n` : "";
      output.write(advice + this.timeSince(start));
    } finally {
      output.flush();
    }
  }

  private begin(entry: MaudeProblem): string {
    this.layout.show.command = this.settings.show.command;
    this.layout.begin(entry);
    return this.take();
  }

  private take(): string {
    const { buffer, byteOffset, length } = this.layout.take();
    return Buffer.from(buffer, byteOffset, length).toString();
  }

  /** No count of variants tells a large family from an endless one, so only time ends their search. */
  private search(entry: MaudeProblem, options: StopOptions & { minimal?: boolean }): Solutions {
    const bounds = isNarrowing(entry) ? { bound: Infinity, timeout: 1000 * this.seconds } : {};
    return new Task(entry, this.solver).search({ ...options, ...bounds, steps: STEPS, tidy: false });
  }

  /** Gives the number of the last answer. */
  private write(entry: MaudeProblem, solutions: Solutions, afterEach: () => void): number {
    const isReduce = entry.command === "reduce";
    const arrange = isReduce ? undefined : this.order.of(entry.problem);
    let count = entry.skip ?? 0;
    for (let answer = solutions.take(); answer !== undefined; answer = solutions.take()) {
      // The term that a reduction has reached at its bound is no result.
      if (isReduce && solutions.status !== "complete") break;
      this.layout.unifier(arrange?.(answer) ?? answer, ++count);
      afterEach();
    }
    return count;
  }

  private shortfall(entry: MaudeProblem, { status }: Solutions): string {
    if (entry.command === "reduce") return "no normal form was reached; do the equations terminate?";
    if (status !== "timeout")
      return "the search was cut off, so solutions may have been missed; there may be endlessly many";
    return (
      `the search for variants did not end in ${this.seconds} s, so the equations may lack the finite variant property; ` +
      "EUNIFY_MAUDE_SECONDS allows more time"
    );
  }

  private timeSince(start: number): string {
    return this.settings.isTimed ? `time: ${Date.now() - start}ms real\n` : "";
  }
}

const isNarrowing = ({ command }: MaudeProblem): boolean => command.includes("variant");
const isWhole = ({ status }: Solutions): boolean => status === "complete" || status === "limit";
