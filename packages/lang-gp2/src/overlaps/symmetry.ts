import { equal, variablesOf, type Term } from "@eunify/core";
import { NONE } from "../rule.js";
import type { RulePair } from "./rule-pair.js";
import { instantiate, solutionsOf, type Assignment } from "./systems.js";

// A rule against itself gives each critical pair twice, once with the steps swapped. One of the two is reported.

/** Compares a gluing of a rule with itself to its mirror image. `identical`: both steps have the same match. */
export function mirrorOrder(partners: readonly number[]): "before" | "after" | "symmetric" | "identical" {
  const split = partners.length / 2;
  let identical = true;
  for (let i = 0; i < split; i++) {
    const own = partners[i] === NONE ? NONE : partners[i] - split;
    const mirrored = partners[split + i];
    if (own !== mirrored) return own < mirrored ? "before" : "after";
    identical &&= own === i;
  }
  return identical ? "identical" : "symmetric";
}

/** The unifiers of a rule with itself at one match, without those that give both steps the same values. */
export function* withTwoSteps({ sides, analysis }: RulePair, all: Iterable<Assignment>): Iterable<Assignment> {
  const matched = sides.map(({ left }) => variablesOf(left.map(({ label }) => label)));
  for (const assignment of all) {
    const [own, other] = matched.map((each) => each.map((one) => analysis.normalize(instantiate(assignment, one))));
    if (own.some((value, i) => !equal(value, other[i]))) yield assignment;
  }
}

/** The unifiers of a symmetric gluing, without those that are the mirror image of an earlier one. */
export function* upToMirror(
  { sides, analysis }: RulePair,
  all: Iterable<Assignment>,
): Iterable<Assignment | undefined> {
  const { solver, vocabulary, stop, clock } = analysis;
  const [first, second] = sides.map(({ variables }) => variables);
  const isInstance = (general: readonly Term[], special: readonly Term[]): boolean => {
    clock.check();
    const equations = general.map((left, i) => ({ left, right: special[i] }));
    return (
      solver.solve({ signature: vocabulary.signature, equations, mode: "instance" }, stop).take()?.constraints
        .length === 0
    );
  };
  const earlier: Term[][] = [];
  for (const assignment of all) {
    const [own, other] = [first, second].map((variables) => variables.map((each) => instantiate(assignment, each)));
    const mirrored = [...other, ...own];
    const twin = earlier.findIndex((values) => isInstance(values, mirrored));
    if (twin >= 0) earlier.splice(twin, 1);
    else if (solutionsOf(assignment).every(({ constraints }) => constraints.length === 0))
      earlier.push([...own, ...other]);
    yield twin >= 0 ? undefined : assignment;
  }
}
