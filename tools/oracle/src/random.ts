import { createHash } from "node:crypto";

/** Choices that are the same for the same seed, and unrelated for any two seeds. */
export class Random {
  private bytes: Buffer;
  private at = 0;

  constructor(seed: number) {
    this.bytes = stretch(String(seed));
  }

  below(bound: number): number {
    if (this.at === this.bytes.length) [this.bytes, this.at] = [stretch(this.bytes), 0];
    this.at += 2;
    return this.bytes.readUInt16LE(this.at - 2) % bound;
  }

  percent(chance: number): boolean {
    return this.below(100) < chance;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)];
  }

  shuffle<T>(items: readonly T[]): T[] {
    return items.reduce<T[]>((mixed, item) => mixed.toSpliced(this.below(mixed.length + 1), 0, item), []);
  }
}

function stretch(seed: string | Buffer): Buffer {
  return createHash("shake256", { outputLength: 512 }).update(seed).digest();
}
