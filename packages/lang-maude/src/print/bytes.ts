const WORD = 8;
/** Room beyond the limit, for the end of a last word. */
const SLACK = WORD;
const SHORT_TEXT = 80;
const encoder = /* @__PURE__ */ new TextEncoder();

/**
 * Text, encoded once, in words of eight bytes. A double carries a word unharmed, because no UTF-8 without the control
 * character DEL reads as NaN.
 */
export class Chunk {
  private readonly first: number;
  private readonly rest: number[] = [];

  /** The first `length` bytes of `view`, which has room for the end of the last word. */
  constructor(
    view: DataView,
    readonly length: number,
  ) {
    this.first = view.getFloat64(0, true);
    for (let at = WORD; at < length; at += WORD) this.rest.push(view.getFloat64(at, true));
  }

  /** Writes into room enough, and gives the offset after it. */
  copyTo(view: DataView, at: number): number {
    view.setFloat64(at, this.first, true);
    if (this.length > WORD) this.copyRest(view, at + WORD);
    return (at + this.length) | 0;
  }

  private copyRest(view: DataView, at: number): void {
    for (let i = 0; i < this.rest.length; i++) view.setFloat64(at + WORD * i, this.rest[i], true);
  }
}

export function chunkOf(text: string): Chunk {
  const bytes = new Uint8Array(3 * text.length + WORD);
  return new Chunk(new DataView(bytes.buffer), encode(text, bytes, 0));
}

/** Writes UTF-8 into room enough, and gives the offset after it. */
function encode(text: string, bytes: Uint8Array, start: number): number {
  let done = 0;
  if (text.length <= SHORT_TEXT) {
    for (let code; done < text.length && (code = text.charCodeAt(done)) < 128; done++) bytes[start + done] = code;
    if (done === text.length) return start + done;
  }
  return start + encoder.encodeInto(text, bytes.subarray(start)).written;
}

/** A buffer that grows. Bytes beyond `size` mean nothing. */
export class Bytes {
  size = 0;
  private bytes = new Uint8Array(1024);
  /** For a loop that writes by itself: it may fill `view` up to `limit`. Both change when the buffer grows. */
  view = new DataView(this.bytes.buffer);
  limit = this.bytes.length - SLACK;

  put(chunk: Chunk): void {
    if (this.size + chunk.length > this.limit) this.grow(this.size + chunk.length);
    this.size = chunk.copyTo(this.view, this.size);
  }

  text(text: string): void {
    if (this.size + 3 * text.length > this.limit) this.grow(this.size + 3 * text.length);
    this.size = encode(text, this.bytes, this.size);
  }

  /** A whole number that is not negative, in decimal. */
  number(value: number): void {
    if (value > 0x3fffffff) return this.text(String(value));
    let end = this.size + 1;
    for (let power = 10; power <= value; power *= 10) end++;
    if (end > this.limit) this.grow(end);
    for (let at = end, rest = value | 0; at > this.size; rest = (rest / 10) | 0) this.bytes[--at] = 48 + (rest % 10);
    this.size = end;
  }

  /** Empties the buffer, and gives what it held. That is valid until the next write. */
  take(): Uint8Array {
    const taken = this.bytes.subarray(0, this.size);
    this.size = 0;
    return taken;
  }

  /** Empties the buffer, and gives a copy of what it held. */
  cut(): Chunk {
    const chunk = new Chunk(this.view, this.size);
    this.size = 0;
    return chunk;
  }

  grow(needed: number): void {
    const bytes = new Uint8Array(Math.max(2 * this.bytes.length, needed + SLACK));
    bytes.set(this.bytes.subarray(0, this.size));
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer);
    this.limit = bytes.length - SLACK;
  }
}
