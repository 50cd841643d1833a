import type { Graph } from "@eunify/lang-gp2";
import { MIN_SCALE } from "./caption.js";
import { drawGraphs } from "./graphs.js";
import { code, html, type Markup } from "./markup.js";
import { FIGURE_WIDTHS } from "./stylesheet.js";

/** What the arrows and frames of a row of three pictures take. */
const ROW_OVERHEAD = 136;

export function framed(content: Markup, caption: string): Markup {
  return html`<figure>
    <div class="frame">${content}</div>
    <figcaption>${caption}</figcaption>
  </figure>`;
}

export function arrow(sign: string): Markup {
  return html`<span class="arrow" aria-hidden="true">${sign}</span>`;
}

/** Result ⇐ start ⇒ result. Each list has the start first. Without `graphs`, or with large ones, it shows the texts. */
export function drawFork(texts: readonly string[], captions: readonly string[], graphs?: readonly Graph[]): Markup {
  const drawn = graphs && drawGraphs(graphs, texts);
  const [start, left, right] = captions.map((caption, i) => framed(drawn?.pictures[i] ?? code(texts[i]), caption));
  const needed = graphs ? 3 * MIN_SCALE * (drawn?.width ?? Infinity) + ROW_OVERHEAD : 0;
  const row = FIGURE_WIDTHS.find((width) => width >= needed);
  return html`<div class="steps ${row !== undefined && `row-${row}`}">
    ${[left, arrow("⇐"), start, arrow("⇒"), right]}
  </div>`;
}
