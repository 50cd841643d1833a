import { equal, type Term } from "@eunify/core";
import { Violation, type Bench } from "./bench.js";
import { subtermsOf } from "./generate.js";
import { isFunction, type Model } from "./model.js";

export function hasFunction(term: Term): boolean {
  return subtermsOf(term).some(({ op }) => isFunction(op));
}

/** The normal form of a term must be stable, equal to the term, and shared with the model's own form of it. */
export function checkNormalForm(term: Term, { solver, signature, printer, timeout }: Bench, model: Model): void {
  const normalize = (each: Term): Term => solver.normalize(signature, each, { deadline: Date.now() + timeout });
  const normal = normalize(term);
  const refuse = (but: string): never => {
    throw new Violation("normal form", `${printer.term(term)} has the normal form ${printer.term(normal)}, ${but}`);
  };
  const [again, twice] = [normalize(term), normalize(normal)];
  if (!equal(again, normal)) refuse(`and the next time ${printer.term(again)}`);
  if (!equal(twice, normal)) refuse(`which has the normal form ${printer.term(twice)}`);
  const value = hasFunction(term) && !term.ground ? undefined : model.valueOf(term);
  if (value === undefined) return;
  if (model.valueOf(normal) !== value) refuse("which is not equal to it");
  // A call that no equation evaluates is a normal form, whatever its value.
  if (hasFunction(normal)) return;
  const twin = normalize(value.term);
  if (!equal(twin, normal)) refuse(`but the equal term ${printer.term(value.term)} has ${printer.term(twin)}`);
}
