import type { TextFile } from "../text/sources.js";

/** Where the equations and memberships of a module stand. Most commands need none, so their words are not kept. */
export interface Spans {
  readonly file: TextFile;
  /** The start and the end of each. */
  readonly offsets: number[];
}
