// Problems as plain data. Nothing here comes from eunify, so that a fault there cannot hide itself.

/** The one kind of a module: above all its sorts, and the sort of a term that fits no profile. */
export const KIND = "[]";

export interface Variable {
  readonly kind: "variable";
  readonly name: string;
  readonly sort: string;
}

export type Term = Variable | { readonly kind: "apply"; readonly op: string; readonly args: readonly Term[] };

export interface Profile {
  readonly domain: readonly string[];
  readonly range: string;
}

export interface Operator {
  readonly name: string;
  readonly profiles: readonly Profile[];
  readonly assoc?: boolean;
  readonly comm?: boolean;
  readonly unit?: Term;
  /** The side on which the unit vanishes; both if absent. */
  readonly side?: "left" | "right";
}

export interface Module {
  readonly sorts: readonly string[];
  readonly subsorts: readonly (readonly [lower: string, upper: string])[];
  readonly operators: readonly Operator[];
}

export type Equation = readonly [left: Term, right: Term];

export interface Problem {
  readonly module: Module;
  readonly equations: readonly Equation[];
}

/** Values by the `label` of their variable. A variable that is left out stands for itself. */
export type Substitution = ReadonlyMap<string, Term>;

/** What one solver says to a problem. */
export type Reply =
  | { readonly status: "complete" | "incomplete"; readonly unifiers: readonly Substitution[] }
  | { readonly status: "exhausted" }
  | { readonly status: "error"; readonly message: string };

export const apply = (op: string, args: readonly Term[] = []): Term => ({ kind: "apply", op, args });
export const variable = (name: string, sort: string): Variable => ({ kind: "variable", name, sort });
export const label = ({ name, sort }: Variable): string => `${name}:${sort}`;
export const arityOf = (op: Operator): number => op.profiles[0].domain.length;

export function subterms(term: Term): Term[] {
  return term.kind === "variable" ? [term] : [term, ...term.args.flatMap(subterms)];
}

export function variablesOf(terms: readonly Term[]): Variable[] {
  const occurrences = terms.flatMap(subterms).filter((term) => term.kind === "variable");
  return [...new Map(occurrences.map((each) => [label(each), each])).values()];
}

export function mapVariables(term: Term, map: (variable: Variable) => Term): Term {
  if (term.kind === "variable") return map(term);
  const args = term.args.map((arg) => mapVariables(arg, map));
  return apply(term.op, args);
}

export function substitute(term: Term, substitution: Substitution): Term {
  return mapVariables(term, (each) => substitution.get(label(each)) ?? each);
}

export function mapSides(equations: readonly Equation[], map: (side: Term) => Term): Equation[] {
  return equations.map(([left, right]) => [map(left), map(right)]);
}
