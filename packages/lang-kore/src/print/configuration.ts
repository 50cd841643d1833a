import { equal, isVariable, TermMap, transform, variable, variablesOf, type Operator, type Term } from "@eunify/core";
import type { Names, Notation } from "@eunify/core/language";
import type { Vocabulary } from "../signature/vocabulary.js";
import { cellName } from "./template.js";

/** Cells that nest deeper are written as any other term. */
const DEEPEST = 64;
/** A longer entry of a collection of cells has a line for each of its own. */
const LONGEST_ENTRY = 72;
const ELLIPSIS = "...";

/** Whether a variable is one that no user has named: the compiler's `_Gen3` and `DotVar0`, or the solver's own. */
export function isAnonymous(term: Term): boolean {
  return isVariable(term) && (typeof term.value !== "string" || /^Var('Unds|DotVar\d)/.test(term.value));
}

/** How often each variable occurs. A large subterm that is shared counts once. */
export function occurrences(terms: readonly Term[]): TermMap<number> {
  const counts = new TermMap<number>();
  transform(terms, {
    enter(term) {
      if (isVariable(term)) counts.set(term, (counts.get(term) ?? 0) + 1);
      return term.ground || term.args.length === 0 ? term : undefined;
    },
  });
  return counts;
}

/** The operands under a list, set or map's concatenation, without its unit. */
export function operandsOf(union: Operator, term: Term): Term[] {
  const unit = union.attributes.unit?.();
  const operands: Term[] = [];
  const stack = [term];
  for (let next = stack.pop(); next !== undefined; next = stack.pop()) {
    if (next.op === union) for (const arg of next.args.toReversed()) stack.push(arg);
    else if (next.op !== unit?.op) operands.push(next);
  }
  return operands;
}

/** Which of `results` an entry has become: of those with its head, the one that has most of its variables. Else -1. */
export function successorIn(results: readonly Term[], entry: Term): number {
  const same = results.findIndex((each) => equal(each, entry));
  if (same >= 0 || isVariable(entry)) return same;
  const own = occurrences([entry]);
  const scores = results.map((each) =>
    each.op === entry.op ? variablesOf([each]).filter((one) => own.get(one)).length : -1,
  );
  const best = scores.reduce((a, b) => Math.max(a, b), -1);
  return best < 0 ? -1 : scores.indexOf(best);
}

/** Some of a term and what it becomes, as a list of cells, and whether there is more. */
interface Cells {
  readonly shown: string[];
  omits: boolean;
}

/**
 * Writes rules and configurations as K's users do. Only the cells that matter are shown, a rewrite stands where it happens,
 * `...` is what is not mentioned, and `_` is a variable that nothing else refers to.
 */
export class ConfigurationWriter {
  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly notation: Notation,
    private readonly names: Names,
    /** Whether a variable only fills its place. */
    private readonly isBlank: (variable: Term) => boolean,
  ) {}

  /** One cell a line. With `right`, what changes is written `A => B`. */
  write(left: Term, right: Term = left): string[] {
    const cells: Cells = { shown: [], omits: false };
    this.gather(left, right, cells, 0);
    const { shown, omits } = cells;
    return omits ? [...shown, ELLIPSIS] : shown;
  }

  term(term: Term, sort?: Term["sort"]): string {
    return this.notation.term(this.blanked(term), this.names, sort);
  }

  private blanked(term: Term): Term {
    const blank = (part: Term): Term => (this.isBlank(part) ? variable("Var'Unds'", part.sort) : part);
    return transform([term], { enter: (part) => (isVariable(part) ? blank(part) : part.ground ? part : undefined) })[0];
  }

  private gather(left: Term, right: Term, cells: Cells, depth: number): void {
    const name = this.nameOf(left);
    if (this.isFrame(left, right)) cells.omits = true;
    else if (name === undefined || left.op !== right.op || depth > DEEPEST) {
      const isConfiguration = depth > 0 && this.holdsCells(left);
      if (!isConfiguration || !this.gatherEntries(left, right, cells, depth)) {
        const text = this.rewrite([left], [right], "");
        cells.shown.push(depth > 0 && !equal(left, right) ? `(${text})` : text);
      }
    } else if (left.args.length > 1 || this.holdsCells(left.args[0]) || this.isCellSort(left.args[0])) {
      left.args.forEach((arg, i) => this.gather(arg, right.args[i], cells, depth + 1));
    } else if (this.isFrame(left.args[0], right.args[0])) cells.omits = true;
    else cells.shown.push(`<${name}> ${this.content(left.args[0], right.args[0], left.op)} </${name}>`);
  }

  /** A collection of cells, such as threads. Each keeps its own tags, which tell what belongs together. */
  private gatherEntries(left: Term, right: Term, cells: Cells, depth: number): boolean {
    const union = this.vocabulary.unionOf(left.sort);
    if (union === undefined) return false;
    const [before, after] = [left, right].map((term) => operandsOf(union, term).map((each) => this.cellIn(each)));
    const rest = after.filter((each) => !before.some((other) => equal(each, other)));
    for (const entry of before) {
      const stays = after.some((each) => equal(each, entry));
      const index = stays ? -1 : successorIn(rest, entry);
      const becomes = stays ? entry : index < 0 ? undefined : rest.splice(index, 1)[0];
      if (becomes === undefined)
        for (const line of enclose("(", this.entry(entry, entry, depth), " => .Bag)")) cells.shown.push(line);
      else if (this.isFrame(entry, becomes)) cells.omits = true;
      else for (const line of this.entry(entry, becomes, depth)) cells.shown.push(line);
    }
    for (const entry of rest)
      for (const line of enclose("(.Bag => ", this.entry(entry, entry, depth), ")")) cells.shown.push(line);
    if (before.length + after.length === 0) cells.shown.push(this.term(left));
    return true;
  }

  private entry(left: Term, right: Term, depth: number): string[] {
    const name = this.nameOf(left);
    if (name === undefined) return [this.rewrite([left], [right], "")];
    const inner: Cells = { shown: [], omits: false };
    this.gather(left, right, inner, depth + 1);
    const lines = [...inner.shown, ...(inner.omits ? [ELLIPSIS] : [])];
    if (lines.at(0)?.startsWith(`<${name}> `)) return lines;
    const whole = `<${name}> ${lines.join(" ")} </${name}>`;
    return whole.length <= LONGEST_ENTRY ? [whole] : [`<${name}>`, ...lines.map((line) => `  ${line}`), `</${name}>`];
  }

  /** What a cell without cells holds: a computation, a collection, or any other term. */
  private content(left: Term, right: Term, cell: Operator): string {
    const [sort] = cell.profiles[0].domain;
    const union = this.vocabulary.unionOf(sort);
    if (union === undefined && sort.name !== "SortK{}") return this.rewrite([left], [right], "", sort);
    const [before, after] = [left, right].map((term) => (union ? operandsOf(union, term) : itemsOf(term)));
    const empty = union?.attributes.unit ? this.term(union.attributes.unit()) : ".K";
    const strip = (i: number, j: number): boolean => {
      const isFrame = i >= 0 && j >= 0 && i < before.length && j < after.length && this.isFrame(before[i], after[j]);
      if (isFrame)
        for (const [items, index] of [
          [before, i],
          [after, j],
        ] as const)
          items.splice(index, 1);
      return isFrame;
    };
    let opens: boolean;
    let closes: boolean;
    if (union?.attributes.comm) {
      const frame = before.find((each) => this.isFrame(each, each) && after.some((other) => equal(each, other)));
      opens = closes =
        frame !== undefined &&
        strip(
          before.indexOf(frame),
          after.findIndex((each) => equal(each, frame)),
        );
    } else {
      closes = strip(before.length - 1, after.length - 1);
      opens = union !== undefined && strip(0, 0);
    }
    const text = this.rewrite(before, after, empty, undefined, union ? " " : " ~> ");
    return [...(opens ? [ELLIPSIS] : []), text, ...(closes ? [ELLIPSIS] : [])].join(" ");
  }

  private rewrite(
    before: readonly Term[],
    after: readonly Term[],
    empty: string,
    sort?: Term["sort"],
    joint = "",
  ): string {
    const item = joint === " ~> " ? this.vocabulary.signature.sorts.find("SortKItem{}") : sort;
    const [left, right] = [before, after].map(
      (terms) =>
        terms.map((term) => this.term(term, term.sort.name === "SortK{}" ? undefined : item)).join(joint) || empty,
    );
    return before.length === after.length && before.every((term, i) => equal(term, after[i]))
      ? left
      : `${left} => ${right}`;
  }

  private isFrame(left: Term, right: Term): boolean {
    return isVariable(left) && equal(left, right) && this.isBlank(left);
  }

  private nameOf({ op }: Term): string | undefined {
    const sentence = this.vocabulary.instanceOf(op)?.sentence;
    return sentence && cellName(sentence);
  }

  private isCellSort(term: Term): boolean {
    return this.nameOf(term) !== undefined || term.sort.name.endsWith("Cell{}");
  }

  private holdsCells({ sort }: Term): boolean {
    return /Cell(Map|Set|List)\{\}$/.test(sort.name);
  }

  /** The cell of an entry in a collection of cells. A map's key is a copy of one of its children. */
  private cellIn(entry: Term): Term {
    const last = entry.args.at(-1);
    return last !== undefined && !entry.op.attributes.function && this.nameOf(last) !== undefined ? last : entry;
  }
}

function enclose(before: string, lines: readonly string[], after: string): string[] {
  return lines.map((line, i) => (i === 0 ? before : "") + line + (i === lines.length - 1 ? after : ""));
}

/** The items of a K sequence, the last of which may be a sequence itself. */
function itemsOf(sequence: Term): Term[] {
  const items: Term[] = [];
  let rest = sequence;
  for (; rest.op.name === "kseq{}" && rest.args.length === 2; rest = rest.args[1]) items.push(rest.args[0]);
  return rest.op.name === "dotk{}" ? items : [...items, rest];
}
