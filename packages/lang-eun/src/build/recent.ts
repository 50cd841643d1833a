const CAPACITY = 4096;

/** A cache that starts afresh when it is full, so that a million distinct keys cost no memory. */
export class Recent<K, V> extends Map<K, V> {
  override set(key: K, value: V): this {
    if (this.size === CAPACITY) this.clear();
    return super.set(key, value);
  }
}
