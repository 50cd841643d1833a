import bags from "../examples/bags.maude?raw";
import billions from "../examples/billions.eun?raw";
import cipher from "../examples/cipher.eun?raw";
import clash from "../examples/clash.eun?raw";
import collections from "../examples/collections.eun?raw";
import composed from "../examples/composed.eun?raw";
import counter from "../examples/counter.kore?raw";
import counterProblems from "../examples/counter-problems.kore?raw";
import figure from "../examples/figure-8.gp2?raw";
import functions from "../examples/functions.eun?raw";
import infinite from "../examples/infinite.eun?raw";
import inverses from "../examples/inverses.eun?raw";
import labels from "../examples/labels.gp2?raw";
import larger from "../examples/larger.maude?raw";
import masks from "../examples/masks.eun?raw";
import numbers from "../examples/numbers.maude?raw";
import relax from "../examples/relax.gp2?raw";
import sign from "../examples/sign.kore?raw";
import simplify from "../examples/simplify.eun?raw";
import sorting from "../examples/sorting.maude?raw";
import tour from "../examples/tour.gp2?raw";
import unions from "../examples/unions.eun?raw";
import units from "../examples/units.eun?raw";
import variants from "../examples/variants.eun?raw";
import walk from "../examples/walk.gp2?raw";
import { BLANK, type State } from "./state.js";

export interface Example {
  readonly title: string;
  readonly state: State;
}

const example = (title: string, state: Partial<State>): Example => ({ title, state: { ...BLANK, ...state } });

/** By language. The page opens with the first. */
export const GALLERY: Readonly<Record<string, readonly Example[]>> = {
  "Native notation": [
    example("Lists, maps and sets", { problems: collections }),
    example("Theories together", { problems: composed }),
    example("Why there is no unifier", { problems: clash, derivation: true }),
    example("Functions and constraints", { problems: functions }),
    example("Unions that overlap", { problems: unions }),
    example("Exclusive or", { problems: masks, theories: [...BLANK.theories, "xor"] }),
    example("Units of measure", { problems: units, theories: [...BLANK.theories, "group"] }),
    example("A theory by equations", { problems: cipher }),
    example("Variants of a term", { problems: variants }),
    example("Reduce: a simplifier", { problems: simplify }),
    example("Check: laws of groups", { mode: "eun-check", problems: inverses }),
    example("An infinite family", { problems: infinite }),
    example("34 billion unifiers", { problems: billions }),
  ],
  Maude: [
    example("Bags of coins", { mode: "maude", problems: bags }),
    example("Subsorts and overloads", { mode: "maude", problems: numbers }),
    example("Reduce: sorting", { mode: "maude", problems: sorting, reduce: true }),
    example("Check: two modules", { mode: "maude-check", problems: larger }),
  ],
  "GP 2": [
    example("The paper's derivation", { mode: "gp2", problems: figure, derivation: true }),
    example("Typed labels and strings", { mode: "gp2", problems: labels }),
    example("Conflicts: fares", { mode: "gp2-rules", rules: relax }),
    example("Conflicts: a walk", { mode: "gp2-rules", rules: walk }),
    example("Check: three loops", { mode: "gp2-check", rules: tour }),
  ],
  KORE: [
    example("Patterns with a map", { mode: "kore", rules: counter, problems: counterProblems }),
    example("Rules that overlap", { mode: "kore-rules", rules: counter, problems: counterProblems }),
    example("Check: two functions", { mode: "kore-check", rules: sign }),
  ],
};
