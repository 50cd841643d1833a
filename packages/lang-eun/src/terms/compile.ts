import { Substitution, TermMap, transform, variable, type Operator, type Term } from "@eunify/core";

/** Up to this size a term is compiled to nested functions, whose calls nest as deep as it does. */
const LARGEST_COMPILED = 1000;

type Fill = (values: readonly Term[]) => Term;
type Build = (op: Operator, args: readonly Term[]) => Term;

/**
 * Gives the function that copies `term`, with its values in the place of `holes` and new variables in that of `renewed`.
 * It adds those to the array of values. Parts that have neither are shared.
 */
export function compile(
  term: Term,
  holes: readonly Term[],
  renewed: readonly Term[],
  build: Build,
): (values: Term[]) => Term {
  const slots = [...holes, ...renewed];
  const fill = (term.size > LARGEST_COMPILED ? substituting : nested)(term, slots, build);
  if (renewed.length === 0) return fill;
  return (values) => {
    for (let i = 0; i < renewed.length; i++) values.push(variable(undefined, renewed[i].sort));
    return fill(values);
  };
}

function substituting(term: Term, slots: readonly Term[], build: Build): Fill {
  return (values) => {
    const substitution = new Substitution(slots, values);
    return transform([term], {
      enter: (part) => (part.ground ? part : part.args.length === 0 ? (substitution.get(part) ?? part) : undefined),
      leave: (part, args) => build(part.op, args),
    })[0];
  };
}

function nested(term: Term, slots: readonly Term[], build: Build): Fill {
  const indices = new TermMap<number>();
  slots.forEach((slot, index) => indices.set(slot, index));
  const fillOf = (part: Term): Fill | undefined => {
    const index = indices.get(part);
    if (index !== undefined) return (values) => values[index];
    const found = part.ground ? [] : part.args.map(fillOf);
    if (found.every((fill) => fill === undefined)) return undefined;
    const { op, args } = part;
    const fills = found.map((fill, i): Fill => fill ?? (() => args[i]));
    const [first, second] = fills;
    if (fills.length === 1) return (values) => build(op, [first(values)]);
    if (fills.length === 2) return (values) => build(op, [first(values), second(values)]);
    return (values) =>
      build(
        op,
        fills.map((fill) => fill(values)),
      );
  };
  return fillOf(term) ?? (() => term);
}
