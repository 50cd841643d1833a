// Rewriting by brute force, with no code of the library's. A term is an array: its head, and then its arguments. A variable is
// a string. `+` is associative and commutative, `|` too with the unit `e`, `^` is associative, and `&` is commutative.
const FLAT = ["+", "|", "^"];
const SORTED = ["+", "|", "&"];
const MOST_TERMS = 60;
const LARGEST = 11;

export const DECLARATIONS = "op + [assoc, comm]; op | [assoc, comm, unit e]; op ^ [assoc]; op & [comm]";

export function show(term) {
  if (typeof term === "string") return term;
  const [head, ...args] = term;
  if (args.length === 0) return head;
  return /\w/.test(head) ? `${head}(${args.map(show).join(", ")})` : `(${args.map(show).join(` ${head} `)})`;
}

export const size = (term) => (typeof term === "string" ? 1 : term.slice(1).reduce((sum, arg) => sum + size(arg), 1));

const isWide = (term) => term.length > 6 || term.slice(1).some(isWide);

export function build(head, given) {
  let args = FLAT.includes(head) ? given.flatMap((arg) => (arg[0] === head ? arg.slice(1) : [arg])) : given;
  if (head === "|") args = args.filter((arg) => arg[0] !== "e");
  if (FLAT.includes(head) && args.length < 2) return args[0] ?? ["e"];
  return [head, ...(SORTED.includes(head) ? args.toSorted((a, b) => (show(a) < show(b) ? -1 : 1)) : args)];
}

const instance = (term, values) =>
  typeof term === "string"
    ? values[term]
    : build(
        term[0],
        term.slice(1).map((arg) => instance(arg, values)),
      );

/** Each way to give `count` parts the operands, in order unless `shuffles`. A part may be empty. */
function* partitions(operands, count, shuffles, from = 0) {
  if (operands.length === 0) return void (yield Array.from({ length: count }, () => []));
  for (let part = from; part < count; part++) {
    for (const parts of partitions(operands.slice(1), count, shuffles, shuffles ? 0 : part)) {
      yield parts.with(part, [operands[0], ...parts[part]]);
    }
  }
}

const operandsOf = (head, term) => (term[0] === head ? term.slice(1) : head === "|" && term[0] === "e" ? [] : [term]);

function* matchAll(patterns, terms, values) {
  if (patterns.length === 0) return void (yield values);
  for (const more of match(patterns[0], terms[0], values)) yield* matchAll(patterns.slice(1), terms.slice(1), more);
}

function* match(pattern, term, values) {
  if (typeof pattern === "string") {
    if (values[pattern] === undefined || show(values[pattern]) === show(term)) yield { ...values, [pattern]: term };
    return;
  }
  const [head, ...args] = pattern;
  if (FLAT.includes(head)) {
    for (const parts of partitions(operandsOf(head, term), args.length, head !== "^")) {
      if (head === "|" || parts.every((part) => part.length > 0))
        yield* matchAll(
          args,
          parts.map((part) => build(head, part)),
          values,
        );
    }
  } else if (term[0] === head) {
    yield* matchAll(args, term.slice(1), values);
    if (head === "&") yield* matchAll(args, [term[2], term[1]], values);
  }
}

/** A rule has `left`, `right`, and perhaps `owise` and a `condition`: a variable, `=` or `!=`, and a term that no rule rewrites. */
export class Rewriting {
  known = new Map();
  /** Whether some condition could not be decided. */
  isDoubtful = false;

  constructor(public rules) {}

  /** All that one step gives, by its text. */
  reducts(term) {
    const key = show(term);
    if (this.known.has(key)) {
      this.isDoubtful ||= this.known.get(key) === undefined;
      return this.known.get(key) ?? new Map();
    }
    this.known.set(key, undefined);
    const [head, ...args] = term;
    const inside = args.flatMap((arg, i) =>
      [...this.reducts(arg).values()].map((each) => build(head, args.with(i, each))),
    );
    const usual = this.rules.flatMap((rule) => (rule.owise ? [] : [...this.atTop(rule, term)]));
    const mayFallBack = inside.length + usual.length === 0;
    const last = this.rules.flatMap((rule) => (rule.owise && mayFallBack ? [...this.atTop(rule, term)] : []));
    this.known.set(key, new Map([...inside, ...usual, ...last].map((each) => [show(each), each])));
    return this.known.get(key);
  }

  *atTop({ left, right, condition }, term) {
    const [head] = left;
    const splits =
      FLAT.includes(head) && term[0] === head ? partitions(term.slice(1), head === "^" ? 3 : 2, head !== "^") : [];
    const ways = [[[], [term], []], ...[...splits].map((parts) => (parts.length === 3 ? parts : [[], ...parts]))];
    for (const [before, middle, behind] of ways) {
      if (middle.length === 0 && head !== "|") continue;
      for (const values of match(left, FLAT.includes(head) ? build(head, middle) : term, {})) {
        if (condition !== undefined && !this.holds(condition, values)) continue;
        const value = instance(right, values);
        const result = FLAT.includes(head) ? build(head, [...before, value, ...behind]) : value;
        if (head !== "|" || show(result) !== show(term)) yield result;
      }
    }
  }

  holds([name, relation, other], values) {
    const { normalForms, isWhole } = this.explore(values[name]);
    this.isDoubtful ||= !isWhole || normalForms.length !== 1;
    return normalForms.some((each) => (each === show(other)) === (relation === "="));
  }

  /** What a term can be rewritten to, as far as that is small. */
  explore(start) {
    const seen = new Map([[show(start), start]]);
    const normalForms = [];
    let isWhole = true;
    let returns = false;
    for (const [key, term] of seen) {
      if (seen.size > MOST_TERMS || size(term) > LARGEST || isWide(term)) {
        isWhole = false;
        continue;
      }
      const reducts = this.reducts(term);
      if (reducts.size === 0) normalForms.push(key);
      returns ||= reducts.has(show(start));
      for (const [text, each] of reducts) seen.set(text, each);
    }
    return { seen, normalForms, isWhole, returns };
  }
}
