// Random modules that Maude takes without a warning.
import type { Random } from "./random.js";
import { Sorts } from "./sorts.js";
import { apply, KIND, type Module, type Operator, type Profile } from "./syntax.js";

/** Subsort orders, written as chains. The first sort of each is maximal. */
const ORDERS = [
  "Top",
  "Top>Elt",
  "Top>Elt",
  "Top>Mid>Elt",
  "Top>Left Top>Right",
  "Top>Left>Low Top>Right>Low",
  "Top>Left>Low Top>Right>Low",
  "Top>Left>Low Top>Right>Low Left>Elt Right>Elt",
  "Top>Left>Low>Elt Top>Right>Low",
  "Top>Mid>Left>Low Top>Right>Low Mid>Elt",
  "Left>Low Right>Low",
  "Left>Low Right>Low Left>Elt Right>Elt",
];

/** Axioms by the name of their operator. One with a `u` in its name also gets a unit. */
const AXIOMS: Readonly<Record<string, Pick<Operator, "assoc" | "comm" | "side">>> = {
  c: { comm: true },
  cu: { comm: true },
  u: {},
  ul: { side: "left" },
  ur: { side: "right" },
  a: { assoc: true },
  au: { assoc: true },
  ac: { assoc: true, comm: true },
  acu: { assoc: true, comm: true },
};
const THEORIES = [...Object.keys(AXIOMS), "au", "ac", "acu", "acu"];

export function generateModule(random: Random): Module {
  const chains = random
    .pick(ORDERS)
    .split(" ")
    .map((chain) => chain.split(">"));
  const names = [...new Set(chains.flat())];
  const subsorts = chains.flatMap((chain) => chain.slice(1).map((lower, i) => [lower, chain[i]] as const));
  const sorts = new Sorts({ sorts: names, subsorts });
  const operators: Operator[] = [];
  const top = names[0];
  const any = (): string => random.pick(names);
  const high = (): string => (random.percent(70) ? top : any());

  const profile = (op: Omit<Operator, "profiles">, arity: number, first: boolean): Profile[] => {
    const all = (sort: string): Profile => ({ domain: Array<string>(arity).fill(sort), range: sort });
    if (first && random.percent(op.assoc ? 85 : 50)) return [all(random.percent(4) ? KIND : top)];
    if (random.percent(30)) return [all(any())];
    const mixed = { domain: Array.from({ length: arity }, first ? high : any), range: any() };
    if (arity !== 2 || random.percent(50)) return [mixed];
    // As for non-empty lists: one argument of the sort is enough.
    const domain = [mixed.range, high()];
    return [domain, domain.toReversed()].map((each) => ({ domain: each, range: mixed.range }));
  };

  const declare = (op: Omit<Operator, "profiles">, arity: number): void => {
    const unit = op.unit && sorts.ofTerm(op.unit, operators);
    let profiles: Profile[] = [];
    const wanted = random.pick([1, 1, 2, 2, 3, 4]);
    for (let tries = 0; profiles.length === 0 || (profiles.length < wanted && tries < 8); tries++) {
      const more = [...profiles, ...profile(op, arity, profiles.length === 0)];
      const distinct = [...new Map(more.map((each) => [each.domain.join(), each])).values()];
      if (sorts.admits({ ...op, profiles: distinct }, unit)) profiles = distinct;
    }
    operators.push({ ...op, profiles });
  };

  for (const name of ["p", "q", "e", "z"]) operators.push({ name, profiles: [{ domain: [], range: any() }] });
  declare({ name: "f" }, 1);
  if (random.percent(40)) declare({ name: "g" }, random.pick([1, 2, 2, 2, 3]));
  const units = [apply("e"), apply("e"), apply("e"), apply("z"), apply("z")];
  const compound = apply("f", [apply("e")]);
  if (random.percent(25) && sorts.ofTerm(compound, operators) !== KIND) units.push(compound);
  for (let i = random.pick([1, 1, 2, 2, 2, 3]); i > 0; i--) {
    const theory = random.pick(THEORIES);
    declare(
      { name: `${theory}${i}`, ...AXIOMS[theory], unit: theory.includes("u") ? random.pick(units) : undefined },
      2,
    );
  }
  return { sorts: names, subsorts, operators };
}
