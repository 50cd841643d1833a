import { EunifyError, variablesOf, type Batch, type Status, type Term, type Unifier } from "@eunify/core";
import { checkPrintable } from "@eunify/core/language";
import type { MaudeProblem } from "../command.js";
import { sortName } from "../module/sorts.js";
import { Bytes, chunkOf } from "./bytes.js";
import { FamilyWriter } from "./family.js";
import { partsOf } from "./notation.js";
import { Renaming } from "./renaming.js";
import { TermWriter } from "./writer.js";

/** `term` is a variant, a normal form, or the portion that `xmatch` has matched. */
type Answer = Unifier & { readonly term?: Term; readonly isWhole?: boolean };

/** Writes answers as Maude lays them out, in UTF-8. For each problem, call `begin`, `unifier` for each, and `end`. */
export class MaudeLayout {
  /** `command` is Maude's `set show command`. With `rewrites`, variants have the lines of that name, whose counts are 0. */
  readonly show = { command: true, rewrites: false };
  private readonly out = new Bytes();
  private readonly writer = new TermWriter(this.out);
  private readonly renaming = new Renaming();
  private readonly period = chunkOf(" .\n");
  private readonly unifierTitle = chunkOf("\nUnifier ");
  private readonly matcherTitle = chunkOf("\nMatcher ");
  private readonly noUnifier = chunkOf("No unifier.\n");
  private readonly noMatch = chunkOf("No match.\n");
  private readonly resultTitle = chunkOf("result ");
  private readonly colon = chunkOf(": ");
  private readonly newline = chunkOf("\n");
  private scratch: Bytes | undefined = undefined;
  private entry: MaudeProblem | undefined = undefined;
  private matching = false;
  /** Whether the answers are unifiers or matchers modulo the axioms, with no further line. */
  private plain = true;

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
    const { shapes, problem, command } = entry;
    this.entry = entry;
    this.matching = problem.mode === "instance";
    this.plain = command === "unify" || command === "match" || command === "irredundant unify";
    const sides = shapes.grammar.hasFreshNames
      ? problem.equations.flatMap(({ left, right }) => [left, right])
      : undefined;
    const taken = sides && new Set(variablesOf(sides).map((each) => each.value));
    this.renaming.prepare(shapes, this.matching || command === "reduce", taken);
    if (!this.show.command || entry.skip !== undefined) return;
    out.put(entry.heading);
    out.text(entry.text);
    out.put(this.period);
  }

  /** Writes a unifier, a variant or a normal form under its number, which counts from 1. Throws, having written nothing, if it is too large. */
  unifier(answer: Answer, number: number): void {
    const { variables, values, constraints } = answer;
    const { out, renaming, writer, newline } = this;
    const { shapes } = this.begun();
    checkPrintable(values);
    if (this.plain) this.open(number);
    else if (this.openOther(answer, number)) return;
    for (let i = 0; i < variables.length; i++) {
      out.put(shapes.named(variables[i]).binding);
      writer.write(values[i], shapes, renaming);
    }
    out.put(newline);
    if (variables.length === 0 && this.begun().query === undefined) out.text("empty substitution\n");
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
    if (!this.plain) return undefined;
    const writer = FamilyWriter.of(batch, this.begun().shapes, this.renaming, this.out, (this.scratch ??= new Bytes()));
    if (writer === undefined) return undefined;
    return (number) => {
      const start = this.out.size;
      this.open(number);
      writer.write(number, start);
    };
  }

  /** Closes a problem that had `count` unifiers. Reaching a limit needs no word. `message` is why `reduce` stopped. */
  end(count: number, status: Status, message?: string): void {
    const { command = "unify", query } = this.entry ?? {};
    const answers = query !== undefined ? "variants" : this.matching ? "matchers" : "unifiers";
    const gap = count > 0 ? "\n" : "";
    if (status === "complete") {
      if (!this.plain && command.includes("variant"))
        this.out.text(`\nNo ${count > 0 ? "more " : ""}${answers}.${this.rewrites}\n`);
      else if (count === 0) this.out.put(this.matching ? this.noMatch : this.noUnifier);
    } else if (status !== "limit") {
      const cause = status === "timeout" ? "Timed out" : status === "incomplete" ? "Incomplete" : "Stopped";
      if (command === "reduce") this.out.text(`${cause}: ${message ?? "no normal form was reached"}.\n`);
      else this.out.text(`${gap}${cause}: some ${answers} may have been missed.\n`);
    }
  }

  private get rewrites(): string {
    return this.show.rewrites ? "\nrewrites: 0" : "";
  }

  /** Writes what comes before the bindings, and says whether that is all. */
  private openOther({ term, isWhole }: Answer, number: number): boolean {
    const { out, renaming } = this;
    const { query, shapes } = this.begun();
    if (term !== undefined) checkPrintable([term]);
    if (query === undefined) this.open(number);
    else renaming.clear();
    if (term === undefined) return false;
    if (query === undefined) out.text(`\nMatched portion = ${isWhole ? "(whole)" : ""}`);
    else {
      const { sorts } = shapes.grammar;
      const sort = sortName(term.sort === sorts.kindOf(term.sort) ? term.sort : sorts.qualifier(term.sort));
      if (query.kind === "reduce") out.put(this.resultTitle);
      else out.text(`\nVariant ${number}${this.rewrites}\n`);
      out.put(shapes.chunk(sort));
      out.put(this.colon);
    }
    if (!isWhole) this.writer.write(term, shapes, renaming);
    if (query?.kind === "reduce") out.put(this.newline);
    return query?.kind === "reduce";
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
