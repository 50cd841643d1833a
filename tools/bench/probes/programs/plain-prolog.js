// What the Prolog example would need without eunify: terms, renaming, and a unifier with a trail and the occurs check.
const variable = () => ({ op: undefined, args: undefined, ref: undefined });

function walk(start) {
  let term = start;
  while (term.ref !== undefined) term = term.ref;
  return term;
}

function occurs(wanted, given) {
  const term = walk(given);
  return term === wanted || (term.args !== undefined && term.args.some((arg) => occurs(wanted, arg)));
}

/** Gives the function that copies one of eunify's terms as a plain one, with new variables. */
export function renamer(term) {
  const indices = new Map();
  const read = ({ op, args, value }, source) => {
    if (op.kind !== "variable") return { op, args: args.map((arg) => read(arg, arg)), ref: undefined };
    return indices.get(value ?? source) ?? indices.set(value ?? source, indices.size).get(value ?? source);
  };
  const copy = (part, fresh) => {
    if (typeof part === "number") return (fresh[part] ??= variable());
    return part.args.length === 0
      ? part
      : { op: part.op, args: part.args.map((arg) => copy(arg, fresh)), ref: undefined };
  };
  const pattern = read(term, term);
  return () => copy(pattern, new Array(indices.size));
}

export class PlainState {
  trail = [];

  unify(first, second) {
    const a = walk(first);
    const b = walk(second);
    if (a === b) return true;
    if (a.op === undefined) return !occurs(a, b) && this.trail.push(a) > 0 && Boolean((a.ref = b));
    if (b.op === undefined) return this.unify(b, a);
    if (a.op !== b.op) return false;
    for (let i = 0; i < a.args.length; i++) if (!this.unify(a.args[i], b.args[i])) return false;
    return true;
  }

  choices(left, right) {
    const mark = this.trail.length;
    let tried = false;
    const next = () => {
      if (!tried && (tried = true) && this.unify(left, right)) return { done: false };
      while (this.trail.length > mark) this.trail.pop().ref = undefined;
      return { done: true };
    };
    return { next };
  }

  show(given) {
    const { op, args } = walk(given);
    return args.length === 0 ? op.name : `${op.name}(${args.map((arg) => this.show(arg)).join(", ")})`;
  }
}
