/** HTML or SVG. Only `html` makes it, so every other string is text, and is escaped where it is put in. */
export interface Markup {
  readonly source: string;
}

type Part = Markup | string | number | false | readonly Part[];

/** A template of markup. `false` gives nothing, and an attribute's value must stand in double quotes. */
export function html(template: TemplateStringsArray, ...parts: readonly Part[]): Markup {
  const literal = (index: number): string => template[index].replace(/\s*\n\s*/g, " ");
  return { source: parts.reduce<string>((text, part, i) => text + sourceOf(part) + literal(i + 1), literal(0)) };
}

function sourceOf(part: Part): string {
  if (part === false) return "";
  if (typeof part === "number") return String(Math.round(part * 10) / 10);
  if (typeof part === "string") return part.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
  return "source" in part ? part.source : part.map(sourceOf).join("");
}

export function formatCount(count: number): string {
  return count.toLocaleString("en-US");
}

export function counted(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** At most `length` characters of `text`, and an ellipsis for the rest. */
export function shortened(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length).replace(/[\ud800-\udbff]$/, "")}…`;
}

const MAX_CODE = 4000;

export function code(text: string): Markup {
  return html`<code>${shortened(text, MAX_CODE)}</code>`;
}

/** A list of terms and what is said of each. A term with nothing to say is left out. */
export function facts(rows: readonly (readonly [term: string, items: readonly Part[]])[]): Markup {
  const items = rows.map(
    ([term, values]) =>
      values.length > 0 &&
      html`<dt>${term}</dt>
        <dd>${values.map((value) => html`<span>${value}</span> `)}</dd>`,
  );
  return html`<dl class="facts">${items}</dl>`;
}
