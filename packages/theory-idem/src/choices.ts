/** One choice. For each option it changes some shared state and yields; it takes the change back when it is resumed. */
export type Choice = () => Iterator<unknown>;

const STEPS_PER_PAUSE = 4096;

/** Yields true at each way to make all the choices, and false now and then so that the search can pause. */
export function* combinations(choices: readonly Choice[]): Generator<boolean> {
  const open: Iterator<unknown>[] = [];
  let steps = 0;
  do {
    if (open.length === choices.length) yield true;
    else open.push(choices[open.length]());
    while (open.length > 0 && open[open.length - 1].next().done === true) open.pop();
    if (++steps % STEPS_PER_PAUSE === 0) yield false;
  } while (open.length > 0);
}

/** The subsets that are not empty, starting with the whole. */
export function* subsets<T>(items: readonly T[]): Generator<T[]> {
  const kept = items.map(() => true);
  for (let last = items.length - 1; last >= 0; last = kept.lastIndexOf(true)) {
    yield items.filter((_, i) => kept[i]);
    kept.fill(true, last + 1)[last] = false;
  }
}
