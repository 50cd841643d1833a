const SIZE = 32 * 1024;

/** Stands for every character beyond ASCII, and for the end of the window. */
export const FOREIGN = 128;

/** A stretch of a text as bytes, which a loop reads much faster than a string. */
export class Window {
  /** The bytes before the first `FOREIGN` at the end are the characters from `base` on. */
  readonly bytes: Uint8Array;
  base = 0;
  private end = 0;
  private readonly encoder = new TextEncoder();

  constructor(private readonly text: string) {
    this.bytes = new Uint8Array(Math.min(text.length, SIZE) + 1).fill(FOREIGN);
  }

  /** Makes sure that `bytes[offset - base]` exists. */
  around(offset: number): this {
    if (offset < this.base || offset >= this.end) this.fill(offset);
    return this;
  }

  private fill(offset: number): void {
    const { bytes } = this;
    const part = this.text.slice(offset, offset + SIZE);
    const { read, written } = this.encoder.encodeInto(part, bytes);
    if (read !== part.length || written !== part.length) {
      for (let i = 0; i < part.length; i++) bytes[i] = Math.min(part.charCodeAt(i), FOREIGN);
    }
    bytes[part.length] = FOREIGN;
    this.base = offset;
    this.end = offset + part.length;
  }
}
