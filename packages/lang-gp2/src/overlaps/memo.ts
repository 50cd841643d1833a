/** A table that forgets all it holds when it is full, so that memory does not grow with the number of overlays. */
export class Memo<K, V> extends Map<K, V> {
  remember(key: K, value: V): V {
    if (this.size >= 20_000) this.clear();
    this.set(key, value);
    return value;
  }
}
