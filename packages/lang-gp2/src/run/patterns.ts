import { isVariable, type Term } from "@eunify/core";
import { operands, type Vocabulary } from "../vocabulary.js";
import { hasType, type Slots } from "./evaluate.js";
import { sameList, type Atom, type List } from "./host.js";

/** A part of a left-hand label. A variable of type `list`, or of type `string` inside a `word`, takes any stretch. */
type Part =
  | { readonly kind: "constant"; readonly atom: Atom }
  | { readonly kind: "variable"; readonly slot: number; readonly type: string; readonly negated: boolean }
  | { readonly kind: "word"; readonly parts: readonly Part[] };

export type Pattern = readonly Part[];
type Values = (List | undefined)[];

export function compilePattern(vocabulary: Vocabulary, label: Term, slots: Slots): Pattern {
  const { cons, concat, empty, emptyString, negate } = vocabulary;
  const leaf = (term: Term): Part => {
    let [inner, negated] = [term, false];
    while (inner.op === negate) [inner, negated] = [inner.args[0], !negated];
    if (isVariable(inner)) return { kind: "variable", slot: slots.variable(inner), type: inner.sort.name, negated };
    const { value } = inner;
    return { kind: "constant", atom: typeof value === "bigint" ? Number(negated ? -value : value) : String(value) };
  };
  const under = (op: Term["op"], unit: Term, term: Term): Term[] =>
    operands(op, term).filter((each) => each.op !== unit.op);
  return under(cons, empty, label).map((atom) =>
    atom.op === concat || atom.op === emptyString.op
      ? { kind: "word", parts: under(concat, emptyString, atom).map(leaf) }
      : leaf(atom),
  );
}

/** Every extension of `values` under which the pattern is `list`. There are several only if a string has two string variables. */
export function matchList(pattern: Pattern, list: List, values: Values): Values[] {
  return matchSequence(pattern, list, values, "list");
}

/** Matches atoms against a list, or characters against the parts of a word. `stretchy` is the type that takes a stretch. */
function matchSequence(parts: Pattern, subject: List, values: Values, stretchy: "list" | "string"): Values[] {
  const stretches = (part: Part): boolean => part.kind === "variable" && part.type === stretchy;
  let [fixed, loose] = [0, 0];
  for (const part of parts)
    if (stretches(part)) loose++;
    else fixed++;
  if (loose === 0 ? subject.length !== fixed : subject.length < fixed) return [];
  let states = [{ at: 0, values }];
  for (const part of parts) {
    const next: typeof states = [];
    if (stretches(part)) loose--;
    else fixed--;
    for (const { at, values } of states) {
      if (part.kind === "variable" && stretches(part)) {
        const last = subject.length - fixed;
        for (let end = loose === 0 ? last : at; end <= last; end++) {
          const stretch = end - at === subject.length ? subject : subject.slice(at, end);
          const bound = bind(values, part.slot, stretchy === "list" ? stretch : [stretch.join("")]);
          if (bound) next.push({ at: end, values: bound });
        }
      } else for (const bound of matchAtom(part, subject[at], values)) next.push({ at: at + 1, values: bound });
    }
    if (next.length === 0) return [];
    states = next;
  }
  return states.map((state) => state.values);
}

function matchAtom(part: Part, atom: Atom, values: Values): Values[] {
  if (part.kind === "constant") return part.atom === atom ? [values] : [];
  if (part.kind === "word")
    return typeof atom === "string" ? matchSequence(part.parts, [...atom], values, "string") : [];
  const bound = hasType(part.type, [atom]) && bind(values, part.slot, [part.negated ? 0 - (atom as number) : atom]);
  return bound ? [bound] : [];
}

function bind(values: Values, slot: number, value: List): Values | undefined {
  const known = values[slot];
  if (known !== undefined) return sameList(known, value) ? values : undefined;
  const extended = values.slice();
  extended[slot] = value;
  return extended;
}
