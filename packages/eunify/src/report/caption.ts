// Text in pictures. There is no font to measure outside a browser, so it is all monospaced, and measured in columns.
import type { Box, Size } from "./layout.js";
import { html, shortened, type Markup } from "./markup.js";

export interface Line {
  readonly text: string;
  /** A `note` is set more faintly. */
  readonly role: "term" | "note";
}

/** For a font of 12 pixels, with a little to spare. */
const COLUMN_WIDTH = 7.3;
export const LINE_HEIGHT = 15;
export const MIN_SCALE = 0.75;
const MAX_CHARACTERS = 700;

/** Errs on the wide side for the scripts and symbols that a monospaced font may lack. */
function columns(text: string): number {
  let count = 0;
  for (const character of text) count += character < "\u0530" ? 1 : character < "\ud800" ? 2 : 2.5;
  return count;
}

/** Breaks `text` into lines of at most `width` columns, after a space or a separator where there is one. */
export function wrap(text: string, role: Line["role"], width: number): Line[] {
  const lines = [""];
  for (const word of shortened(text, MAX_CHARACTERS).split(/(?<=[ :,])(?! )/)) {
    for (const piece of columns(word.trimEnd()) > width ? word : [word]) {
      const longer = lines[lines.length - 1] + piece;
      if (columns(longer.trimEnd()) > width) lines.push(piece);
      else lines[lines.length - 1] = longer;
    }
  }
  return lines.map((line) => ({ text: line.trimEnd(), role }));
}

export function sizeOf(lines: readonly Line[], padding: Size): Size {
  const widest = lines.reduce((most, { text }) => Math.max(most, columns(text)), 0);
  return {
    width: Math.ceil(widest * COLUMN_WIDTH) + 2 * padding.width,
    height: lines.length * LINE_HEIGHT + 2 * padding.height,
  };
}

/** The lines, centred in `box`. */
export function drawLines(lines: readonly Line[], { x, y }: Box): Markup[] {
  const baseline = y - ((lines.length - 1) * LINE_HEIGHT) / 2 + 4;
  return lines.map(
    ({ text, role }, i) => html`<text class="${role}" x="${x}" y="${baseline + i * LINE_HEIGHT}">${text}</text>`,
  );
}

/** The outline of `box`, `margin` further out. */
export function drawBox(name: string, { x, y, width, height }: Box, radius: number, margin = 0): Markup {
  const [w, h] = [width + 2 * margin, height + 2 * margin];
  return html`<rect class="${name}" x="${x - w / 2}" y="${y - h / 2}" width="${w}" height="${h}" rx="${radius}" />`;
}

/** A picture shrinks to fit its place, but only so far: beyond that, the place scrolls. */
export function drawPicture({ width, height }: Size, description: string, content: readonly Markup[]): Markup {
  return html`<svg
    class="picture"
    role="img"
    aria-label="${description}"
    viewBox="0 0 ${width} ${height}"
    style="max-width: ${width}px; min-width: ${width * MIN_SCALE}px"
  >
    ${content}
  </svg>`;
}
