import { counted, formatCount, html, type Markup } from "./markup.js";

/** A rule that has an overlap. */
export interface Rule {
  readonly name: string;
  readonly line: number;
  /** What it has with each other rule. Both rules hold the same cell. */
  readonly cells: Map<Rule, Cell>;
}

export interface Cell {
  readonly count: number;
  readonly competes: boolean;
  /** The id of the section that shows its overlaps, if there is one. */
  readonly anchor: string | undefined;
}

const MAX_RULES = 60;
/** Columns have names in place of numbers while those take no more characters than this in all. */
const MAX_HEADING_CHARACTERS = 60;

/** The counts, rule by rule. Where there are too many rules for one table, it takes the first that were found. */
export function drawMatrix(all: readonly Rule[], noun: string): Markup {
  const rules = all.slice(0, MAX_RULES).sort((a, b) => a.line - b.line);
  const named = rules.reduce((sum, { name }) => sum + name.length, 0) <= MAX_HEADING_CHARACTERS;
  const headings = rules.map(({ name }, i) => html`<th scope="col" title="${name}">${named ? name : i + 1}</th>`);
  const rows = rules.map((rule, i) => {
    const heading = html`<th scope="row">${!named && html`<small>${i + 1}</small>`} <span>${rule.name}</span></th>`;
    return html`<tr>
      ${[heading, rules.map((other) => drawCell(rule.cells.get(other), `${rule.name} and ${other.name}`, noun))]}
    </tr>`;
  });
  const partial = `The matrix shows ${MAX_RULES} of the ${formatCount(all.length)} rules that have any.`;
  return html`<div class="matrix" role="region" aria-label="Counts, rule by rule" tabindex="0">
      <table>
        <thead>
          <tr>
            <td></td>
            ${headings}
          </tr>
        </thead>
        <tbody>
          ${rows}
        </tbody>
      </table>
    </div>
    ${all.length > rules.length && html`<p class="aside">${partial}</p>`}`;
}

function drawCell(cell: Cell | undefined, rules: string, noun: string): Markup {
  if (cell === undefined) return html`<td></td>`;
  const { count, competes, anchor } = cell;
  const content = anchor === undefined ? formatCount(count) : html`<a href="#${anchor}">${formatCount(count)}</a>`;
  return html`<td class="${competes && "competes"}" title="${rules}: ${counted(count, noun)}">${content}</td>`;
}
