/** One node of your tree, as a term sees it. The children are nodes again. */
export type View<T> =
  /** Two variables are the same if their keys are, as for a `Map`. */
  | { readonly kind: "variable"; readonly key: unknown; readonly sort?: string }
  | { readonly kind: "literal"; readonly value: number | bigint | string | boolean }
  | { readonly kind: "apply"; readonly op: string; readonly args: readonly T[] }
  | { readonly kind: "list" | "set"; readonly items: readonly T[]; readonly rest?: T }
  | { readonly kind: "record"; readonly fields: Readonly<Record<string, T>>; readonly rest?: T };

export interface Adapter<T> {
  view(node: T): View<T>;
  /** The node for a view. A variable of yours comes back as the node that it was, and is not built. */
  build(view: Exclude<View<T>, { kind: "variable" }>): T;
  /** A new variable, for one that unification has brought in. */
  fresh(sort: string): T;
}
