import { isVariable, type Clock } from "@eunify/core";
import type { Source } from "@eunify/core/language";
import { ModuleText } from "../module/declarations.js";
import type { Module } from "../module/module.js";
import { shown } from "../text/cursor.js";
import type { Word } from "../text/word.js";
import { shapeIn } from "./carry.js";
import type { View } from "./instance.js";
import type { ViewText } from "./read-view.js";
import { mappingStep } from "./renaming.js";
import { OperatorKeys, type Image, type Step, type Unit } from "./step.js";
import { closureOf, createUnit } from "./unit.js";

export interface ViewParts {
  readonly text: ViewText;
  readonly from: Unit;
  readonly to: Unit;
  readonly source: Source;
  readonly compile: (unit: Unit, clock: Clock) => Module;
  readonly clock: Clock;
}

/** The view that a text defines. Throws if it leaves a sort of the theory with no counterpart. */
export function viewOf(parts: ViewParts): View {
  const { text, from, to, source } = parts;
  if (!from.text.theory)
    throw source.error(text.at, `a view starts from a theory, and ${shown(from.text.name)} is none`);
  const closure = closureOf(from);
  const names = mappingStep(
    text.mappings,
    closure,
    (unit) => !unit.text.theory,
    ({ to: name }) => ({ parts: name }),
  );
  const targets = new Set(["Bool", ...closureOf(to).flatMap((unit) => unit.text.sorts)]);
  for (const sort of closure.flatMap((unit) => (unit.text.theory ? unit.text.sorts : []))) {
    if (targets.has(names.sort(sort))) continue;
    const at = text.mappings.sorts.find(([mapped]) => mapped.text === sort)?.[1].at ?? text.at;
    throw source.error(at, `the target of view ${shown(text.name)} has no sort ${shown(names.sort(sort))}`);
  }
  const keys = new OperatorKeys(closure);
  const terms = templatesOf(parts, names, keys);
  const step: Step = {
    sort: (sort) => names.sort(sort),
    operator: (shape) => terms.get(keys.of(shape)) ?? names.operator(shape),
  };
  return { name: text.name, from, to, steps: [step] };
}

/** The images of the operators that are mapped to terms, by key. */
function templatesOf(
  { text, from, to, source, compile, clock }: ViewParts,
  names: Step,
  keys: OperatorKeys,
): Map<string, Image> {
  const images = new Map<string, Image>();
  if (text.terms.length === 0) return images;
  const withVariables = (unit: Unit, sort: (name: Word) => Word): Unit => {
    const module = new ModuleText(text.name, text.at, true);
    for (const { name, type } of text.variables)
      module.variables.push({ name, type: { ...type, sorts: type.sorts.map(sort) } });
    return createUnit(module, [unit]);
  };
  const theory = compile(
    withVariables(from, (sort) => sort),
    clock,
  );
  const home = withVariables(to, (sort) => ({ text: names.sort(sort.text), at: sort.at }));
  for (const { left, right } of text.terms) {
    const call = theory.parser.term(left, undefined, clock);
    const args = call.op.attributes.iterated ? call.args.slice(1) : call.args;
    const variables = args.map((arg) => String(arg.value));
    if (call.op.kind !== "symbol" || !args.every(isVariable) || new Set(variables).size < variables.length) {
      throw source.error(left[0].at, "what is mapped to a term must be one operator, applied to distinct variables");
    }
    const shape = shapeIn(theory, call.op);
    const sort = names.sort(shape.sorts[shape.sorts.length - 1]);
    images.set(keys.of(shape), { template: { home, words: right, sort, variables, steps: [] } });
  }
  return images;
}
