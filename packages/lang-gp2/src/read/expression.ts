import { apply, isSubsort, type Operator, type Sort, type Term } from "@eunify/core";
import { MAX_NESTING, nestingError, suggestion } from "@eunify/core/language";
import { SHORT_NUMBER } from "./limits.js";
import { Precedence } from "../precedence.js";
import type { Name, Scanner } from "./scanner.js";
import { charactersOf } from "../strings.js";
import { MARKS, type Mark, type Vocabulary } from "../vocabulary.js";

/** What the names in an expression mean, and what may stand there. Each member throws if the answer is no. */
export interface Scope {
  variable(name: Name): Term;
  node(name: Name): Term;
  /** Sees each operator before its arguments are checked. */
  admit(op: Operator, offset: number): void;
}

/** An operator that waits for its last operand, or a parenthesis that waits to be closed. */
interface Pending {
  /** Undefined for a plain parenthesis. */
  readonly op: Operator | undefined;
  readonly bracket: boolean;
  readonly offset: number;
  /** The index of its first operand. */
  readonly first: number;
}

/** Reads labels and conditions by operator precedence, with stacks of its own. */
export class ExpressionReader {
  private readonly precedence: Precedence;
  private readonly shortNumbers = new Map<string, Term>();
  private operands: Term[] = [];
  private offsets: number[] = [];
  private depths: number[] = [];
  private pending: Pending[] = [];
  private brackets = 0;

  constructor(private readonly vocabulary: Vocabulary) {
    this.precedence = new Precedence(vocabulary);
  }

  /** Reads as far as the expression goes. A list ends before a comparison, which may be a layout position. */
  read(scanner: Scanner, scope: Scope, wanted: "list" | "condition"): Term {
    const sort = this.vocabulary.sort(wanted);
    const loosest = wanted === "list" ? this.precedence.of(this.vocabulary.cons) : 0;
    [this.operands, this.offsets, this.depths, this.pending, this.brackets] = [[], [], [], [], 0];
    for (;;) {
      while (this.readOpening(scanner, scope));
      this.push(scanner.offset, this.readOperand(scanner, scope));
      while (this.brackets > 0 && (scanner.at(")") || scanner.at("#"))) this.close(scanner);
      const op = scanner.sees("symbol") ? this.precedence.infix.get(scanner.text) : undefined;
      if (op === undefined || (this.brackets === 0 && this.precedence.of(op) < loosest)) break;
      scope.admit(op, scanner.offset);
      this.reduce(scanner, this.precedence.of(op), op);
      const first = this.operands.length - 1;
      const continues = op.attributes.assoc && this.pending.at(-1)?.op === op;
      if (!continues) this.pending.push({ op, bracket: false, offset: this.offsets[first], first });
      scanner.take();
    }
    if (this.brackets > 0) throw scanner.expected('an operator or ")"');
    this.reduce(scanner, 0);
    check(scanner, this.operands[0], this.offsets[0], sort, "");
    return this.operands[0];
  }

  /** Reads a prefix operator, or whatever opens a parenthesis around an expression. */
  private readOpening(scanner: Scanner, scope: Scope): boolean {
    const { vocabulary } = this;
    if (!scanner.sees("symbol")) return false;
    const { text, offset } = scanner;
    const prefix = text === "-" ? vocabulary.negate : text === "not" ? vocabulary.not : undefined;
    const op = prefix ?? (text === "edge" ? vocabulary.edge : vocabulary.typeTests.get(text));
    if (op === undefined && text !== "(") return false;
    if (prefix && this.pending.length >= MAX_NESTING) throw nestingError(scanner.source.place(offset));
    scanner.checkNesting(this.brackets);
    if (op) scope.admit(op, offset);
    scanner.take();
    this.pending.push({ op, bracket: prefix === undefined, offset, first: this.operands.length });
    if (prefix) return true;
    this.brackets++;
    if (op) scanner.expect("(", `after ${text}`);
    if (op !== vocabulary.edge) return true;
    this.push(scanner.offset, scope.node(scanner.identifier("the name of a node")));
    scanner.expect(",", "between the nodes of an edge test");
    return false;
  }

  private readOperand(scanner: Scanner, scope: Scope): Term {
    const { vocabulary } = this;
    const open = this.pending.at(-1);
    if (open?.op === vocabulary.edge) {
      const { offset } = scanner;
      const target = scope.node(scanner.identifier("the name of a node"));
      if (scanner.at(")")) return target;
      scanner.expect(",", 'and a label, or ")"');
      this.push(offset, target);
      this.pending[this.pending.length - 1] = { ...open, op: vocabulary.labelledEdge };
      // Edge tests have no value that a label could hold, so this goes one level deep at most.
      const inner = { ...scope, admit: (op: Operator, at: number) => this.admitInLabel(scanner, scope, op, at) };
      return new ExpressionReader(vocabulary).read(scanner, inner, "list");
    }
    if (scanner.sees("name")) return scope.variable(scanner.take());
    if (scanner.sees("number")) return this.number(scanner.take().text);
    if (scanner.sees("string")) return vocabulary.word(charactersOf(scanner.take().text.slice(1, -1)));
    if (scanner.accept("empty")) return vocabulary.empty;
    const op = [vocabulary.indeg, vocabulary.outdeg, vocabulary.listLength].find(({ name }) => scanner.at(name));
    if (op === undefined) throw scanner.expected("a variable, a number, a string or empty");
    scope.admit(op, scanner.offset);
    scanner.take();
    scanner.expect("(", `after ${op.name}`);
    const call =
      op === vocabulary.listLength
        ? this.readLength(scanner, scope)
        : apply(op, [scope.node(scanner.identifier("the name of a node"))]);
    scanner.expect(")");
    return call;
  }

  private number(digits: string): Term {
    const known = digits.length <= SHORT_NUMBER ? this.shortNumbers.get(digits) : undefined;
    if (known !== undefined) return known;
    const number = this.vocabulary.integer(BigInt(digits));
    if (digits.length <= SHORT_NUMBER) this.shortNumbers.set(digits, number);
    return number;
  }

  private admitInLabel(scanner: Scanner, scope: Scope, op: Operator, offset: number): void {
    if (op === this.vocabulary.edge) throw scanner.source.error(offset, "an edge test cannot stand in a label");
    scope.admit(op, offset);
  }

  private readLength(scanner: Scanner, scope: Scope): Term {
    const { int, char, list, listLength, atomLength } = this.vocabulary;
    const name = scanner.name("the name of a variable");
    const variable = scope.variable(name);
    if (variable.sort === int || variable.sort === char) {
      const message = `length takes a string, atom or list variable, but ${name.text} has type ${variable.sort.name}`;
      throw scanner.source.error(name.offset, message);
    }
    return apply(variable.sort === list ? listLength : atomLength, [variable]);
  }

  private close(scanner: Scanner): void {
    this.reduce(scanner, 0);
    const open = this.pending.pop() as Pending;
    this.brackets--;
    if (open.op === this.vocabulary.labelledEdge)
      this.push(scanner.offset, this.vocabulary.markNamed(readMark(scanner)));
    scanner.expect(")");
    if (open.op) this.build(scanner, open.op, open);
    else this.offsets[open.first] = open.offset;
  }

  /** Applies the pending operators from `level` up. An associative `next` gathers all its operands first. */
  private reduce(scanner: Scanner, level: number, next?: Operator): void {
    for (let top = this.pending.at(-1); top?.op !== undefined && !top.bracket; top = this.pending.at(-1)) {
      if (this.precedence.of(top.op) < level || (top.op === next && next.attributes.assoc)) return;
      this.pending.pop();
      this.build(scanner, top.op, top);
    }
  }

  private build(scanner: Scanner, op: Operator, { first, offset }: Pending): void {
    const args = this.operands.splice(first);
    const { offsets, depths } = this;
    let depth = 0;
    for (let i = first; i < depths.length; i++) depth = Math.max(depth, depths[i] + 1);
    if (depth > MAX_NESTING) throw nestingError(scanner.source.place(offset));
    const { domain } = op.profiles[0];
    const purpose = ` for "${op.name}"`;
    args.forEach((arg, i) => check(scanner, arg, offsets[first + i], domain[Math.min(i, domain.length - 1)], purpose));
    offsets.length = depths.length = first;
    const { value } = args[0];
    const negative = op === this.vocabulary.negate && typeof value === "bigint";
    this.push(offset, negative ? this.vocabulary.integer(-value) : apply(op, args), depth);
  }

  private push(offset: number, term: Term, depth = 0): void {
    this.depths.push(depth);
    this.operands.push(term);
    this.offsets.push(offset);
  }
}

/** Reads the `# red` that may end a label. */
export function readMark(scanner: Scanner): Mark {
  if (!scanner.accept("#")) return "none";
  const mark = MARKS.find((each) => scanner.accept(each));
  if (mark !== undefined) return mark;
  throw scanner.expected("a mark (red, green, blue, grey, dashed or any)", suggestion(scanner.text, MARKS));
}

function check(scanner: Scanner, term: Term, offset: number, wanted: Sort, purpose: string): void {
  if (isSubsort(term.sort, wanted)) return;
  const article = ({ name }: Sort): string => `${/^[ai]/.test(name) ? "an" : "a"} ${name}`;
  throw scanner.source.error(offset, `expected ${article(wanted)}${purpose}, found ${article(term.sort)}`);
}
