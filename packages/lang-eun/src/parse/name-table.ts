const FIRST_SLOTS = 1024;
const PAGE_BITS = 12;
/** The limit on a statement's symbols keeps the number of names below 2^24. */
const NUMBER = 0xffffff;

/**
 * Things with distinct names, numbered in order. For millions it takes half the memory of a `Map`, and as it grows it leaves no
 * large garbage in the heap.
 */
export class NameTable<T> {
  private readonly pages: T[][] = [];
  private size = 0;
  /** A number plus one, below the top bits of its name's hash, in the first free slot from that of the hash. */
  private slots = new Int32Array(FIRST_SLOTS);
  /** So that no text can be written whose names all collide. */
  private readonly seed = (Math.random() * 2 ** 30) | 0;

  constructor(private readonly nameOf: (item: T) => string) {}

  at(number: number): T {
    return this.pages[number >> PAGE_BITS][number & ((1 << PAGE_BITS) - 1)];
  }

  numberOf(name: string): number | undefined {
    const { slots } = this;
    const hash = this.hashOf(name);
    for (let i = hash, held; (held = slots[i & (slots.length - 1)]) !== 0; i++) {
      const number = (held & NUMBER) - 1;
      if (((held ^ hash) & ~NUMBER) === 0 && this.nameOf(this.at(number)) === name) return number;
    }
    return undefined;
  }

  /** Gives the number of `item`, whose name must be new. */
  add(item: T): number {
    const number = this.size++;
    (this.pages[number >> PAGE_BITS] ??= []).push(item);
    if (4 * this.size > 3 * this.slots.length) {
      this.slots = new Int32Array(2 * this.slots.length);
      for (let i = 0; i < number; i++) this.file(i);
    }
    this.file(number);
    return number;
  }

  private file(number: number): void {
    const { slots } = this;
    const hash = this.hashOf(this.nameOf(this.at(number)));
    let i = hash;
    while (slots[i & (slots.length - 1)] !== 0) i++;
    slots[i & (slots.length - 1)] = (hash & ~NUMBER) | (number + 1);
  }

  private hashOf(name: string): number {
    let hash = this.seed;
    for (let i = 0; i < name.length; i++) {
      hash = Math.imul(hash ^ name.charCodeAt(i), 0x2c1b3c6d);
      hash ^= hash >>> 15;
    }
    return hash;
  }
}
