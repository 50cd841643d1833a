import { PathOrder, type Status } from "./path-order.js";
import type { Head, Shape, Shapes } from "./shapes.js";

const MOST_MOVES = 1500;
const MOST_WORK = 400_000;
const STATUSES: readonly Status[] = ["left to right", "right to left", "as multisets"];

/** That the first has to be greater than the second. */
export type Inequality = readonly [Shape, Shape];

/**
 * Looks for a path ordering that meets all the inequalities, and gives its heads from the highest down. It takes one that
 * fails, and grants one of the wishes that came up in comparing it, until none fails.
 */
export function findPrecedence(inequalities: readonly Inequality[], shapes: Shapes): Head[] | undefined {
  const order = firstOrder(inequalities, shapes.value.head);
  const statuses = new Map<Head, Status>();
  let seed = 1;
  const below = (bound: number): number => ((seed = (Math.imul(seed, 1103515245) + 12345) >>> 0) >>> 16) % bound;
  const queue = [...inequalities];
  for (let move = 0, work = MOST_WORK; move < MOST_MOVES && work > 0; move++) {
    const precedence = { ranks: new Map(order.map((head, rank) => [head, rank])), statuses };
    const all = new PathOrder(precedence, shapes, work);
    const at = queue.findIndex(([left, right]) => !all.isGreater(left, right));
    if (at < 0) return order.toReversed();
    const one = new PathOrder(precedence, shapes, work);
    one.isGreater(...queue[at]);
    work -= all.work + one.work;
    const wishes = one.wishes.filter((heads) => !heads.includes(shapes.value.head));
    if (wishes.length === 0) return undefined;
    const [upper, lower] = wishes[below(wishes.length)];
    if (upper === lower) statuses.set(upper, STATUSES[below(STATUSES.length)]);
    else {
      const [from, to] = (below(2) === 0 ? [upper, lower] : [lower, upper]).map((head) => order.indexOf(head));
      order.splice(to, 0, order.splice(from, 1)[0]);
    }
    queue.unshift(queue.splice(at, 1)[0]);
  }
  return undefined;
}

/** Each head comes above those on the right sides of its rules, as far as they do not lead back to it. */
function firstOrder(inequalities: readonly Inequality[], lowest: Head): Head[] {
  const headsOf = ({ head, args }: Shape): Head[] => (head.kind === "variable" ? [] : [head, ...args.flatMap(headsOf)]);
  const uses = new Map<Head, Set<Head>>();
  for (const [left, right] of inequalities) {
    uses.set(left.head, new Set([...(uses.get(left.head) ?? []), ...headsOf(right)]));
  }
  const all = new Set(inequalities.flat().flatMap(headsOf));
  const order = new Set([lowest, ...[...all].filter((head) => !uses.has(head))]);
  const entered = new Set<Head>();
  for (const stack = [...uses.keys()].reverse(); stack.length > 0;) {
    const head = stack[stack.length - 1];
    if (entered.has(head)) order.add(stack.pop() as Head);
    else {
      entered.add(head);
      for (const each of uses.get(head) ?? []) if (!entered.has(each)) stack.push(each);
    }
  }
  return [...order];
}
