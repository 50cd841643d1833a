import { ANY, type Operator, type Sort, type SortOrder } from "@eunify/core";

/** The sorts that an operator takes as one of its arguments. */
export function argumentSorts({ attributes: { assoc, builtin }, profiles }: Operator, index: number): Sort[] {
  const stated = profiles.filter(({ domain }) => builtin === undefined || domain.some((each) => each !== ANY));
  return stated.flatMap(({ domain }) => (assoc ? domain : domain[index]));
}

/** Whether a term of `sort` may stand where one of `wanted` is asked for. None means anything. */
export function mayFit(order: SortOrder, sort: Sort, wanted: readonly Sort[]): boolean {
  return wanted.length === 0 || wanted.some((each) => order.overlap(each, sort));
}
