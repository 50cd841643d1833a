import type { Mappings, OperatorMapping } from "./expression.js";
import { OperatorKeys, shapeOf, type Image, type Shape, type Step, type Unit } from "./step.js";
import { closureOf, copyOf, rebuild } from "./unit.js";

/** The step of a renaming or a view. What the modules that are `fixed` declare keeps its name. */
export function mappingStep(
  { sorts, operators }: Mappings,
  closure: readonly Unit[],
  fixed: (unit: Unit) => boolean,
  image: (mapping: OperatorMapping) => Image,
): Step {
  const keys = new OperatorKeys(closure);
  const kept = closure.filter(fixed).map((unit) => unit.text);
  const keptSorts = new Set(kept.flatMap((text) => text.sorts));
  const keptOperators = new Set(kept.flatMap((text) => text.operators.map((op) => keys.of(shapeOf(op)))));
  const sortImages = new Map<string, string>();
  for (const [from, to] of sorts)
    if (!keptSorts.has(from.text) && !sortImages.has(from.text)) sortImages.set(from.text, to.text);
  const images = new Map<string, Image>();
  for (const mapping of operators) {
    const { from: parts, types } = mapping;
    const key = types ? keys.of({ parts, sorts: types.map((type) => type.sorts[0].text) }) : parts.join(" ");
    if (!images.has(key)) images.set(key, image(mapping));
  }
  return {
    sort: (name) => sortImages.get(name) ?? name,
    operator(shape: Shape) {
      const key = keys.of(shape);
      return keptOperators.has(key) ? undefined : (images.get(key) ?? images.get(shape.parts.join(" ")));
    },
  };
}

/** `M * (…)`. An import that the renaming does not touch is shared, and what a parameter brings is not renamed. */
export function renamed(module: Unit, mappings: Mappings): Unit {
  const closure = closureOf(module);
  const fixed = (unit: Unit): boolean => unit.parameter !== undefined;
  const step = mappingStep(mappings, closure, fixed, ({ to, attributes }) => ({
    parts: to,
    syntax: { prec: attributes.prec, gather: attributes.gather },
  }));
  const copy = rebuild(closure, (unit, imports) => {
    const { sorts, operators } = unit.text;
    const touched =
      imports.some((each, i) => each !== unit.imports[i]) ||
      sorts.some((sort) => step.sort(sort) !== sort) ||
      operators.some((op) => step.operator(shapeOf(op)) !== undefined);
    if (!touched) return unit;
    return { ...copyOf(unit, step, imports), open: unit.open, parameter: unit.parameter };
  });
  return copy === module ? module : { ...copy, parameters: module.parameters };
}
