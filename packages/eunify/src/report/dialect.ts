import type { Overlap } from "../languages/language.js";
import type { Markup } from "./markup.js";

/** How the report shows the overlaps of one language. */
export interface Dialect<T extends Overlap> {
  /** What the language calls an overlap. */
  readonly noun: string;
  /** What a framed count of the matrix means. */
  readonly competing: string;
  /** How to read the pictures. */
  readonly key: string;
  /** Whether the program leaves the choice between the two rules open, and in a few words why. */
  standing(overlap: T): { readonly competes: boolean; readonly reason: string };
  /** The heading under which an overlap that needs no attention is only counted. */
  setAside?(overlap: T): string | undefined;
  draw(overlap: T): Markup;
}
