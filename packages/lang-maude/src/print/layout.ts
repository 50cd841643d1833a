import { EunifyError, variablesOf, type Batch, type Status, type Unifier } from "@eunify/core";
import { checkPrintable } from "@eunify/core/language";
import type { MaudeProblem } from "../command.js";
import { Bytes, chunkOf } from "./bytes.js";
import { FamilyWriter } from "./family.js";
import { partsOf } from "./notation.js";
import { Renaming } from "./renaming.js";
import { TermWriter } from "./writer.js";

/** Writes answers as Maude lays them out, in UTF-8. For each problem, call `begin`, `unifier` for each, and `end`. */
export class MaudeLayout {
  private readonly out = new Bytes();
  private readonly writer = new TermWriter(this.out);
  private readonly renaming = new Renaming();
  private readonly rule = chunkOf(`${"=".repeat(42)}\n`);
  private readonly period = chunkOf(" .\n");
  private readonly unifierTitle = chunkOf("\nUnifier ");
  private readonly matcherTitle = chunkOf("\nMatcher ");
  private readonly newline = chunkOf("\n");
  private entry: MaudeProblem | undefined = undefined;
  private matching = false;

  /** The number of bytes that wait to be taken. */
  get size(): number {
    return this.out.size;
  }

  /** Gives the bytes written since the last call. They are valid until the next write. */
  take(): Uint8Array {
    return this.out.take();
  }

  /** Writes the rule of equals signs, and echoes the command. */
  begin(entry: MaudeProblem): void {
    const { out } = this;
    const { shapes, problem } = entry;
    this.entry = entry;
    this.matching = problem.mode === "instance";
    const sides = shapes.grammar.hasFreshNames
      ? problem.equations.flatMap(({ left, right }) => [left, right])
      : undefined;
    this.renaming.prepare(shapes, this.matching, sides && new Set(variablesOf(sides).map((each) => each.value)));
    out.put(this.rule);
    out.text(entry.heading);
    out.text(entry.text);
    out.put(this.period);
  }

  /** Writes a unifier under its number, which counts from 1. Throws, having written nothing, if it is too large. */
  unifier({ variables, values, constraints }: Unifier, number: number): void {
    const { out, renaming, writer, newline } = this;
    const { shapes } = this.begun();
    checkPrintable(values);
    this.open(number);
    for (let i = 0; i < variables.length; i++) {
      out.put(shapes.named(variables[i]).binding);
      writer.write(values[i], shapes, renaming);
    }
    out.put(newline);
    if (variables.length === 0) out.text("empty substitution\n");
    for (let i = 0; i < constraints.length; i++) {
      out.text("provided ");
      for (const part of partsOf(constraints[i])) {
        if (typeof part === "string") out.text(part);
        else writer.write(part, shapes, renaming);
      }
      out.put(newline);
    }
  }

  /**
   * Gives a function that writes the present unifier of `batch` under a number, or undefined if they have to be written
   * as terms. The text is that of `unifier`, but that commutative operands may come in another order.
   */
  batch(batch: Batch): ((number: number) => void) | undefined {
    const writer = FamilyWriter.of(batch, this.begun().shapes, this.renaming, this.out);
    if (writer === undefined) return undefined;
    return (number) => {
      const start = this.out.size;
      this.open(number);
      writer.write(number, start);
    };
  }

  /** Closes a problem that had `count` unifiers. Reaching a limit needs no word. */
  end(count: number, status: Status): void {
    const answers = this.matching ? "matchers" : "unifiers";
    const gap = count > 0 ? "\n" : "";
    if (status === "complete") {
      if (count === 0) this.out.text(this.matching ? "No match.\n" : "No unifier.\n");
    } else if (status !== "limit") {
      const cause = status === "timeout" ? "Timed out" : status === "incomplete" ? "Incomplete" : "Stopped";
      this.out.text(`${gap}${cause}: some ${answers} may have been missed.\n`);
    }
  }

  private open(number: number): void {
    this.renaming.clear();
    this.out.put(this.matching ? this.matcherTitle : this.unifierTitle);
    this.out.number(number);
  }

  private begun(): MaudeProblem {
    if (this.entry === undefined) throw new EunifyError("setup", "MaudeLayout.begin must come before a unifier");
    return this.entry;
  }
}
