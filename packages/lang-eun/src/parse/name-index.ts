import type { NameList } from "./name-list.js";

const PAGE_BITS = 12;
const PAGE_SLOTS = 1 << PAGE_BITS;
/** The limit on a statement's symbols keeps the number of names below 2^24. */
const NUMBER = 0xffffff;

/** Finds the names of a list, which must differ but for empty ones. For millions it takes a tenth of the memory of a `Map`. */
export class NameIndex {
  /**
   * A number plus one, below the top bits of its name's hash, in the first free slot from that of the hash. The slots are in
   * pages, so that growing leaves no garbage.
   */
  private readonly pages = [new Int32Array(PAGE_SLOTS)];
  /** How many names of the list have been given a slot. */
  private filed = 0;
  /** So that no text can be written whose names all collide. */
  private readonly seed = (Math.random() * 2 ** 30) | 0;

  constructor(private readonly names: NameList) {}

  numberOf(name: string): number | undefined {
    if (this.filed < this.names.length) this.catchUp();
    const hash = this.hashOf(name);
    for (let i = hash, held; (held = this.pageOf(i)[i & (PAGE_SLOTS - 1)]) !== 0; i++) {
      const number = (held & NUMBER) - 1;
      if (((held ^ hash) & ~NUMBER) === 0 && this.names.at(number) === name) return number;
    }
    return undefined;
  }

  private catchUp(): void {
    const { names, pages } = this;
    if (4 * names.length > 3 * PAGE_SLOTS * pages.length) {
      const count = 2 ** Math.ceil(Math.log2((1.5 * names.length) / PAGE_SLOTS));
      for (const page of pages) page.fill(0);
      while (pages.length < count) pages.push(new Int32Array(PAGE_SLOTS));
      this.filed = 0;
    }
    while (this.filed < names.length) {
      const name = names.at(this.filed++);
      if (name === "") continue;
      const hash = this.hashOf(name);
      let i = hash;
      while (this.pageOf(i)[i & (PAGE_SLOTS - 1)] !== 0) i++;
      this.pageOf(i)[i & (PAGE_SLOTS - 1)] = (hash & ~NUMBER) | this.filed;
    }
  }

  private pageOf(slot: number): Int32Array {
    return this.pages[(slot >> PAGE_BITS) & (this.pages.length - 1)];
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
