import {
  ANY,
  apply,
  EunifyError,
  isVariable,
  mapConstraint,
  Substitution,
  TermMap,
  transform,
  Unifier,
  variable,
  type Equation,
  type Sort,
  type StateView,
  type Term,
} from "@eunify/core";
import { hasAttributes } from "@eunify/core/engine";
import { Result } from "../reduction.js";

// In a problem's text, `[...X]` makes `X` a list. A program's variable has its sort before anyone spreads it, so where it
// is spread it gives way to a twin of the same name that has the collection's sort.

const SMALL = 64;
const maySpread = (term: Term): boolean => !term.ground && hasAttributes(term);

/** A quick test. False if no spread variable in `term` lacks a sort. */
function hasLoose(term: Term): boolean {
  if (!maySpread(term)) return false;
  return term.size > SMALL || (term.op.attributes.assoc === true && term.sort === ANY) || term.args.some(hasLoose);
}

/** The terms, with `twinOf` in the place of each spread variable that has no sort. */
function narrow(terms: readonly Term[], twinOf: (spread: Term, sort: Sort) => Term): readonly Term[] {
  return transform(terms, {
    enter: (term) => (maySpread(term) ? undefined : term),
    leave(term, args) {
      const { op } = term;
      const isLoose = (arg: Term): boolean => isVariable(arg) && arg.sort === ANY;
      if (!op.name.includes("...") || !op.attributes.assoc || !args.some(isLoose))
        return args === term.args ? term : apply(op, args);
      return apply(
        op,
        args.map((arg) => (isLoose(arg) ? twinOf(arg, op.profiles[0].range) : arg)),
      );
    },
  });
}

const twin = ({ value }: Term, sort: Sort): Term => variable(value as string | undefined, sort);

interface Twinned {
  readonly sides: readonly Term[];
  readonly back: (unifier: Unifier & { readonly term?: Term }) => Unifier;
  readonly restore: (term: Term) => Term;
}

/** The sides of a problem over twins, and the way back for its answers and for terms. */
export function withTwins(sides: readonly Term[]): Twinned {
  const originals: Term[] = [];
  const twins: Term[] = [];
  const sorts = new TermMap<Sort>();
  narrow(sides, (spread, sort) => {
    const known = sorts.get(spread);
    if (known === undefined) twins[originals.push(spread) - 1] = twin(spread, sort);
    else if (known !== sort)
      throw new EunifyError("input", `${String(spread)} is spread both as a ${known.name} and as a ${sort.name}`);
    sorts.set(spread, sort);
    return spread;
  });
  if (twins.length === 0) return { sides, back: (unifier) => unifier, restore: (term) => term };
  const inverse = new Substitution(twins, originals);
  const restore = (term: Term): Term => inverse.apply(term);
  return {
    sides: new Substitution(originals, twins).applyAll(sides),
    restore,
    back({ variables, values, constraints, term }) {
      const unifier = new Unifier(
        inverse.applyAll(variables),
        inverse.applyAll(values),
        constraints.map((each) => mapConstraint(each, restore)),
      );
      return term === undefined ? unifier : new Result(unifier, restore(term));
    },
  };
}

/** For a state: the equations that bind each spread variable to its twin, and then that of the two terms over the twins. */
export function bindingTwins(left: Term, right: Term, view: StateView): Equation[] | undefined {
  if (!hasLoose(left) && !hasLoose(right)) return undefined;
  const system: Equation[] = [];
  const sides = narrow([left, right], (spread, sort) => {
    const value = view.deref(spread);
    return value.sort === sort ? value : system[system.push({ left: spread, right: twin(spread, sort) }) - 1].right;
  });
  system.push({ left: sides[0], right: sides[1] });
  return system;
}
