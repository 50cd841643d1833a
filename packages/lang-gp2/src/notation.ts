import { apply, isVariable, type Constraint, type Sort, type Term } from "@eunify/core";
import { checkPrintable, Names, render, type Notation } from "@eunify/core/language";
import { Precedence } from "./precedence.js";
import { quote } from "./strings.js";
import { operands, type Vocabulary } from "./vocabulary.js";

type Layout = string | readonly (string | Term)[];

/** Names a fresh variable after its type, as in `list1`: GP 2 has no other way to show a type inside a label. */
class TypedNames extends Names {
  private readonly bySort = new Map<Sort, Names>();

  constructor(private readonly variables: readonly Term[]) {
    super("list");
  }

  override of(variable: Term): string {
    const names = this.bySort.get(variable.sort) ?? new Names(variable.sort.name, this.variables);
    this.bySort.set(variable.sort, names);
    return names.of(variable);
  }
}

/** Writes labels and conditions in GP 2's syntax. */
export class LabelNotation implements Notation {
  private readonly precedence: Precedence;

  /** No new variable gets the name of one of `parameters`. */
  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly parameters: readonly Term[] = [],
  ) {
    this.precedence = new Precedence(vocabulary);
  }

  names(taken: readonly Term[]): Names {
    return new TypedNames(this.parameters.length === 0 ? taken : [...taken, ...this.parameters]);
  }

  term(term: Term, names: Names = this.names([])): string {
    checkPrintable([term]);
    return render(term, (each) => (isVariable(each) ? names.of(each) : this.layout(each)));
  }

  constraint(constraint: Constraint, names: Names): string {
    return this.term(asCondition(this.vocabulary, constraint), names);
  }

  variable(variable: Term): string {
    return this.term(variable);
  }

  private layout(term: Term): Layout {
    const { vocabulary, precedence } = this;
    const { op, args } = term;
    if (op.kind === "literal") return term.sort === vocabulary.char ? quote([String(term.value)]) : String(term.value);
    if (args.length === 0) return op.name;
    if (op === vocabulary.concat) return this.layoutString(term);
    if (op === vocabulary.labelledEdge) {
      const [source, target, label, { value: mark }] = args;
      return ["edge(", source, ", ", target, ", ", label, mark === "none" ? ")" : ` # ${String(mark)})`];
    }
    const level = precedence.of(op);
    if (level === Infinity) return [`${op.name}(`, ...args.flatMap((arg, i) => (i > 0 ? [", ", arg] : [arg])), ")"];
    if (op === vocabulary.cons) return args.flatMap((arg, i) => (i > 0 ? [":", arg] : [arg]));
    const [first, last] = [args[0], args[args.length - 1]];
    const wrapFirst = precedence.of(first.op) < level;
    const prefix = op === vocabulary.not ? "not " : op.name;
    if (args.length === 1) return wrapFirst ? [`${prefix}(`, first, ")"] : [prefix, first];
    const wrapLast = precedence.of(last.op) <= level;
    const between = level > precedence.of(vocabulary.cons) ? op.name : ` ${op.name} `;
    return [
      wrapFirst ? "(" : "",
      first,
      `${wrapFirst ? ")" : ""}${between}${wrapLast ? "(" : ""}`,
      last,
      wrapLast ? ")" : "",
    ];
  }

  /** Joins each run of characters into one literal again. */
  private layoutString(term: Term): Layout {
    const pieces: (string[] | Term)[] = [];
    for (const part of operands(this.vocabulary.concat, term)) {
      const last = pieces.at(-1);
      if (part.op.kind !== "literal") pieces.push(part);
      else if (Array.isArray(last)) last.push(String(part.value));
      else pieces.push([String(part.value)]);
    }
    return pieces.flatMap((piece, i) => [i > 0 ? "." : "", Array.isArray(piece) ? quote(piece) : piece]);
  }
}

/** A constraint of the solver as a GP 2 condition. That a term is defined is written as its being equal to itself. */
export function asCondition(vocabulary: Vocabulary, constraint: Constraint): Term {
  if (constraint.kind === "defined") return apply(vocabulary.equals, [constraint.term, constraint.term]);
  const { kind, left, right } = constraint;
  if (typeof right.value !== "boolean") {
    return apply(kind === "equal" ? vocabulary.equals : vocabulary.differs, [left, right]);
  }
  return right.value === (kind === "equal") ? left : apply(vocabulary.not, [left]);
}
