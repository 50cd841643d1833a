import { formatDerivation, type Derivation } from "../explain/derivation.js";
import { drawBox, drawLines, drawPicture, LINE_HEIGHT, sizeOf, wrap, type Line } from "./caption.js";
import { curveThrough, type Box, type Link } from "./layout.js";
import { html, type Markup } from "./markup.js";
import { layOutTree } from "./tree-layout.js";

const TERM_COLUMNS = 30;
const MIN_NOTE_COLUMNS = 14;
const STEP_PADDING = { width: 9, height: 7 };
const RULE_PADDING = { width: 4, height: 1 };
const OUTCOMES = { solved: "✓ solved", failed: "✗ failed", omitted: "left out" } as const;

/** A derivation as an SVG tree, with the rule names on its edges. It needs `stylesheet`. */
export function derivationToSvg(root: Derivation): string {
  const steps = [root];
  const links: Link[] = [];
  for (const [source, { children }] of steps.entries()) {
    for (const child of children)
      links.push({ source, target: steps.push(child) - 1, ...sizeOf(ruleOf(child), RULE_PADDING) });
  }
  const texts = steps.map(textOf);
  const sizes = texts.map((parts) => sizeOf(parts.flat(), STEP_PADDING));
  const layout = layOutTree(sizes, links);
  return drawPicture(layout, `Derivation of ${formatDerivation(root)}`, [
    ...layout.routes.map(({ points }) => html`<path class="branch" d="${curveThrough(points)}" />`),
    ...layout.routes.map(({ label }, i) => drawRule(ruleOf(steps[i + 1]), label)),
    ...layout.nodes.map((box, i) => drawStep(steps[i], texts[i], box)),
  ]).source;
}

function ruleOf({ rule }: Derivation): Line[] {
  return rule === undefined ? [] : wrap(rule, "term", TERM_COLUMNS);
}

/** What stands above the step's bar, and what below. */
function textOf({ label, outcome, detail }: Derivation): readonly [Line[], Line[]] {
  const listed = (text: string, role: Line["role"]): Line[] =>
    members(text).flatMap((member) => wrap(member, role, TERM_COLUMNS));
  const above = listed(label, "term");
  if (outcome === undefined) return [above, detail === undefined ? [] : listed(detail.replace(/^with /, ""), "note")];
  const width = Math.min(TERM_COLUMNS, Math.max(MIN_NOTE_COLUMNS, label.length, (detail ?? "").length / 3));
  const reason = detail === undefined ? [] : wrap(detail, "note", width);
  return [above, [...wrap(OUTCOMES[outcome], "note", width), ...reason]];
}

/** Splits at the commas that are in no bracket and no string. */
function members(text: string): string[] {
  const parts = [""];
  let depth = 0;
  for (const [token] of text.matchAll(/"(?:[^"\\]|\\.)*"|, |[^]/g)) {
    if ("([{".includes(token)) depth++;
    if (")]}".includes(token)) depth--;
    if (token === ", " && depth === 0) parts.push("");
    else parts[parts.length - 1] += token;
  }
  return parts;
}

function drawRule(lines: readonly Line[], box: Box): Markup {
  return html`<g class="rule">${lines.length > 0 && drawBox("outline", box, 4)}${drawLines(lines, box)}</g>`;
}

function drawStep({ outcome }: Derivation, [above, below]: readonly Line[][], box: Box): Markup {
  const gap = below.length === 0 ? 0 : 3;
  const bar = box.y + ((above.length - below.length) * LINE_HEIGHT) / 2;
  const parts = [
    drawBox("outline", box, 6),
    drawLines(above, { ...box, y: bar - (above.length * LINE_HEIGHT) / 2 - gap }),
    below.length > 0 && html`<path class="bar" d="M${box.x - box.width / 2} ${bar}h${box.width}" />`,
    drawLines(below, { ...box, y: bar + (below.length * LINE_HEIGHT) / 2 + gap }),
  ];
  return html`<g class="step ${outcome ?? "open"}">${parts}</g>`;
}
