import type { Place } from "@eunify/core";
import { Source } from "@eunify/core/language";

/** A text, and what messages call it. */
export interface NamedText {
  readonly name: string;
  readonly text: string;
}

/** One of the texts that a reader has been given or has loaded. */
export class TextFile extends Source {
  /** What turns an offset in this text into a lasting one, once that has been asked for. */
  base: number | undefined = undefined;

  /** The text that the caller gave has no `name`, and nor do its places. */
  constructor(
    text: string,
    readonly name?: string,
    private readonly firstLine = 1,
  ) {
    super(text);
  }

  override place(offset: number): Place {
    const { line, column } = super.place(offset);
    return this.name === undefined ? { line: line + this.firstLine - 1, column } : { line, column, file: this.name };
  }
}

/**
 * The places of several texts. An offset from 0 up is in the text that is being read. A module outlives the reading of
 * its text, so its words have lasting offsets, which are negative and tell the text too.
 */
export class Sources extends Source {
  override text = "";
  private file = new TextFile("");
  private readonly kept: TextFile[] = [];
  private lowest = 0;

  constructor() {
    super("");
  }

  get current(): TextFile {
    return this.file;
  }

  set current(file: TextFile) {
    this.file = file;
    this.text = file.text;
  }

  lasting(offset: number, file = this.file): number {
    if (file.base === undefined) {
      file.base = this.lowest -= file.text.length + 1;
      this.kept.push(file);
    }
    return file.base + offset;
  }

  override place(offset: number): Place {
    const file = offset < 0 ? this.kept.find(({ base = 0 }) => base <= offset) : undefined;
    return file === undefined ? this.file.place(offset) : file.place(offset - (file.base ?? 0));
  }
}
