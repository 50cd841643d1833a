import type { DeclaredAttributes } from "../module/attributes.js";
import type { ModuleText, OperatorText } from "../module/declarations.js";
import type { Word } from "../text/word.js";

/** An operator, told by its name and by one sort of each of its kinds: those of its domain, then that of its range. */
export interface Shape {
  readonly parts: readonly string[];
  readonly sorts: readonly string[];
}

/** The term that a view puts in place of an operator. */
export interface Template {
  /** The target of the view, with the view's variables. */
  readonly home: Unit;
  readonly words: readonly Word[];
  /** A sort of the term's kind, in `home`. */
  readonly sort: string;
  /** The names of the variables that stand for the arguments. */
  readonly variables: readonly string[];
  /** What has become of `home` since. */
  readonly steps: readonly Step[];
}

/** What an operator becomes. `syntax` takes the place of its precedence and gathering. */
export type Image =
  | { readonly parts: readonly string[]; readonly syntax?: DeclaredAttributes; readonly template?: undefined }
  | { readonly template: Template };

/** A renaming, a view or an instantiation: it takes the names of one module to those of another. */
export interface Step {
  sort(name: string): string;
  /** Undefined if the operator keeps its name. */
  operator(shape: Shape): Image | undefined;
}

export function shapeOf({ parts, domain, range }: OperatorText): Shape {
  return { parts, sorts: [...domain, range].map((type) => type.sorts[0].text) };
}

export function sortAfter(steps: readonly Step[], name: string): string {
  return steps.reduce((sort, step) => step.sort(sort), name);
}

export function operatorAfter(steps: readonly Step[], shape: Shape): Image {
  let { parts, sorts } = shape;
  for (const [index, step] of steps.entries()) {
    const image = step.operator({ parts, sorts });
    const template = image?.template;
    if (template !== undefined)
      return { template: { ...template, steps: [...template.steps, ...steps.slice(index + 1)] } };
    if (image !== undefined && "parts" in image) ({ parts } = image);
    sorts = sorts.map((sort) => step.sort(sort));
  }
  return { parts };
}

/** Tells the operators of some modules apart: two shapes have one key if they have one name and the same kinds. */
export class OperatorKeys {
  private readonly parents = new Map<string, string>();

  constructor(units: readonly Unit[]) {
    for (const { text } of units) {
      for (const [lower, upper] of text.subsorts) {
        const [from, to] = [this.kindOf(lower.text), this.kindOf(upper.text)];
        if (from !== to) this.parents.set(from, to);
      }
    }
  }

  of({ parts, sorts }: Shape): string {
    return `${parts.join(" ")}\n${sorts.map((sort) => this.kindOf(sort)).join(" ")}`;
  }

  private kindOf(sort: string): string {
    let root = sort;
    for (let up = this.parents.get(root); up !== undefined; up = this.parents.get(root)) root = up;
    if (root !== sort) this.parents.set(sort, root);
    return root;
  }
}

/** A module whose imports have been looked up: one that is written, a sum, or a copy of either under other names. */
export interface Unit {
  /** Its own declarations, with the names that they have here. */
  readonly text: ModuleText;
  readonly imports: readonly Unit[];
  /** The parameters that an instantiation has yet to bind. */
  readonly parameters: readonly Parameter[];
  /** Whether it is, or imports, the theory of a parameter. */
  readonly open: boolean;
  /** The parameter, if this is its theory or a part of that. */
  readonly parameter?: string;
  /** The written module that this is a copy of. Its terms are parsed there. */
  readonly original?: Unit;
  /** What makes this of `original`. */
  readonly steps: readonly Step[];
}

export interface Parameter {
  readonly name: string;
  readonly theory: Unit;
}
