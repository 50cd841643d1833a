import { apply, equal, Substitution, variable, variablesOf, type Constraint, type Term } from "@eunify/core";
import { canonical } from "@eunify/rewrite";
import type { Goal } from "./goal.js";
import type { Form } from "./patterns.js";
import type { Run } from "./run.js";
import type { Tools } from "./tools.js";

export interface Conflict extends Run {
  /** The call, with the variable `...` for each cell that was only filled in. */
  readonly sketch: Term;
}

/** In the units of `Work`, for each source of calls. */
const WORK = 400;
const MOST_CALLS = 40;

/**
 * Runs some calls of a goal. A `quick` search takes those that meet its conditions as far as hooks tell, and then any. A
 * `thorough` one follows the equations of the functions in the goal.
 */
export function findConflict(
  { args, given, results }: Goal,
  sides: readonly [readonly Form[], readonly Form[]],
  higher: readonly Form[],
  tools: Tools,
  search: "quick" | "thorough",
): Conflict | undefined {
  const { conditions, opaque, examples, runner, work } = tools;
  const wanted: Constraint[] = [...given, { kind: "distinct", left: results[0], right: results[1] }];
  const variables = variablesOf(args);
  const first = (models: Iterable<Substitution>): Conflict | undefined => {
    let tried = 0;
    for (const model of models) {
      const run = runner.conflict(model.applyAll(args), sides, higher);
      if (run !== undefined) return { ...run, sketch: sketchOf(run.start, args, model, tools) };
      if (++tried === MOST_CALLS) break;
    }
    return undefined;
  };
  if (search === "thorough") return work.within(WORK, () => first(conditions.models(wanted, variables)));
  return (
    work.within(WORK, () => first(opaque.models(wanted, variables))) ??
    work.within(WORK, () => first(examples.combinations(variables, MOST_CALLS)))
  );
}

function sketchOf(start: Term, args: readonly Term[], model: Substitution, { context, examples }: Tools): Term {
  const blanked = model.values.map((value, i) => {
    const { sort } = model.variables[i];
    const isFiller = sort.name.endsWith("Cell{}") && equal(value, examples.of(sort)[0]);
    return isFiller ? variable("...", sort) : value;
  });
  const sketch = new Substitution(model.variables, blanked).applyAll(args);
  return apply(
    start.op,
    start.args.map((arg, i) => (sketch[i].ground ? arg : canonical(sketch[i], context))),
  );
}
