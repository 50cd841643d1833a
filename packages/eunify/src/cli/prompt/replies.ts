import { combine } from "@eunify/combinator";
import { EunifyError, type Solutions, type StopOptions } from "@eunify/core";
import { BindingOrder, MaudeLayout, type MaudeProblem } from "@eunify/lang-maude";
import { Task } from "../../task.js";
import { defaultTheories } from "../../theories.js";
import { noteEnding } from "../diagnostics.js";
import { Output } from "../output.js";
import { MemoryWatch } from "./memory.js";
import type { Settings } from "./settings.js";

/** The longest reply that is held back. */
const MOST_BYTES = 2 ** 29;
const CUT_OFF = "the search was cut off, so solutions may have been missed; there may be endlessly many";
const RULE = /^=+\n/;

/** Runs commands, and lays out their replies. */
export class Replies {
  readonly order = new BindingOrder();
  private readonly solver = combine(defaultTheories());
  private readonly layout = new MaudeLayout();
  private readonly output = new Output(this.layout);

  /** `seconds` is how long a reduction or a search for variants may take. */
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
      const echo = this.echo(entry);
      // A redundant solution is a further case in each of Tamarin's proofs.
      const minimal = entry.limit === undefined && entry.skip === undefined && /^(unify|get)/.test(entry.command);
      const watch = new MemoryWatch();
      const solutions = this.search(entry, minimal, watch);
      const count = this.write(entry, solutions, () => {
        if (layout.size > MOST_BYTES) throw new EunifyError("limit", "the reply is longer than the limit of 512 MiB");
      });
      if (!isWhole(solutions)) throw new EunifyError("limit", this.cause(entry, solutions, watch) ?? CUT_OFF);
      layout.end(count, solutions.status);
      return echo + this.take() + this.timeSince(start);
    } finally {
      layout.take();
    }
  }

  /** Prints answers soon after they are found, or at the next `flush`. If they are not all, a last line says so. */
  stream(entry: MaudeProblem, rule: boolean, signal: StopOptions["signal"]): void {
    const { layout, output } = this;
    const start = Date.now();
    if (rule) this.begin(entry);
    else {
      output.flush();
      output.write(this.echo(entry));
    }
    const watch = new MemoryWatch(() => output.heartbeat.aborted || signal?.aborted === true);
    const solutions = this.search(entry, false, watch);
    const count = this.write(entry, solutions, () => output.flushIfFull());
    noteEnding(solutions.status);
    layout.end(count, solutions.status);
    const cause = this.cause(entry, solutions, watch);
    const closing = (cause === undefined ? "" : `Note: ${cause}.\n`) + this.timeSince(start);
    if (closing !== "") output.write(closing);
    output.flushIfFull();
    output.flushIfDue();
  }

  flush(): void {
    this.output.flush();
  }

  private begin(entry: MaudeProblem): void {
    this.layout.show.command = this.settings.show.command;
    this.layout.begin(entry);
  }

  /** Begins a reply, and gives its echo without the rule above it. */
  private echo(entry: MaudeProblem): string {
    this.begin(entry);
    return this.take().replace(RULE, "");
  }

  private take(): string {
    if (this.layout.size === 0) return "";
    const { buffer, byteOffset, length } = this.layout.take();
    return Buffer.from(buffer, byteOffset, length).toString();
  }

  /** No count of variants or of steps tells a long search from an endless one, so only time and memory end those. */
  private search(entry: MaudeProblem, minimal: boolean, signal: MemoryWatch): Solutions {
    const isNarrowing = entry.command.includes("variant");
    const isTimed = isNarrowing || entry.command === "reduce";
    return new Task(entry, this.solver).search({
      minimal,
      signal,
      timeout: isTimed ? 1000 * this.seconds : undefined,
      steps: isTimed ? Infinity : undefined,
      bound: isNarrowing ? Infinity : undefined,
      tidy: false,
    });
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

  /** Why a search was stopped, if it was for time or memory. */
  private cause({ command }: MaudeProblem, { status }: Solutions, watch: MemoryWatch): string | undefined {
    if (watch.isSpent) return `${command} ran out of memory; NODE_OPTIONS=--max-old-space-size=MEGABYTES allows more`;
    if (status !== "timeout") return undefined;
    const doubt = command === "reduce" ? "not terminate" : "lack the finite variant property";
    return `${command} did not end in ${this.seconds} s, so the equations may ${doubt}; EUNIFY_MAUDE_SECONDS allows more time`;
  }

  private timeSince(start: number): string {
    return this.settings.isTimed ? `time: ${Date.now() - start}ms real\n` : "";
  }
}

const isWhole = ({ status }: Solutions): boolean => status === "complete" || status === "limit";
