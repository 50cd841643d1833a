const PAGE_BITS = 10;
const PAGE_NAMES = 1 << PAGE_BITS;

/** Some names written one after the other. Name `i` goes from `bounds[i]` to `bounds[i + 1]`. */
interface Page {
  readonly text: string;
  readonly bounds: Uint16Array | Uint32Array;
}

/** A list of strings. Each takes two bytes more than its letters, where in an array it would take about thirty. */
export class NameList {
  length = 0;
  private readonly pages: Page[] = [];
  /** The names after the last full page. */
  private newest: string[] = [];

  at(number: number): string {
    const index = number & (PAGE_NAMES - 1);
    if (number >> PAGE_BITS === this.pages.length) return this.newest[index];
    const { text, bounds } = this.pages[number >> PAGE_BITS];
    return text.slice(bounds[index], bounds[index + 1]);
  }

  push(name: string): void {
    const { newest } = this;
    this.length++;
    if (newest.push(name) < PAGE_NAMES) return;
    const text = newest.join("");
    const bounds = new (text.length < 2 ** 16 ? Uint16Array : Uint32Array)(PAGE_NAMES + 1);
    for (let i = 0; i < PAGE_NAMES; i++) bounds[i + 1] = bounds[i] + newest[i].length;
    this.pages.push({ text, bounds });
    this.newest = [];
  }
}
