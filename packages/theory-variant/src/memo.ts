import { TermMap, type Term } from "@eunify/core";

const CAPACITY = 300_000;

/** Results that are worth keeping from one search to the next. It forgets them all when they have grown too large. */
export class Memo<V> {
  private results = new TermMap<V>();
  private weight = 0;

  get(key: Term): V | undefined {
    return this.results.get(key);
  }

  /** `weight` is about the number of nodes in `value`. */
  set(key: Term, value: V, weight = 0): V {
    if (key.size + weight > CAPACITY / 10) return value;
    if ((this.weight += key.size + weight) > CAPACITY) {
      this.results = new TermMap();
      this.weight = 0;
    }
    this.results.set(key, value);
    return value;
  }
}
