import { EunifyError, type Status } from "@eunify/core";
import type { CriticalPair } from "@eunify/lang-gp2";
import type { Overlap as KoreOverlap } from "@eunify/lang-kore";
import type { Overlap } from "../languages/language.js";
import type { Dialect } from "./dialect.js";
import { gp2 } from "./gp2.js";
import { kore } from "./kore.js";
import { code, counted, formatCount, html, type Markup } from "./markup.js";
import { drawMatrix, type Cell, type Rule } from "./matrix.js";
import { caveat, pageOf } from "./page.js";

export interface ReportOptions {
  /** The language that the overlaps come from. */
  readonly lang: "gp2" | "kore";
  /** The most overlaps to draw for one pair of rules. Default 12. */
  readonly perPair?: number;
  /** The most overlaps to draw in all. Default 300. */
  readonly total?: number;
}

/** How the search ended. The result of `overlaps` is one. */
export interface ReportEnding {
  readonly status: Status;
  readonly rules: number;
}

/** The overlaps of two rules: all are counted, and the first few are kept. */
interface Group extends Cell {
  count: number;
  readonly rules: readonly [Rule, Rule];
  readonly reason: string;
  readonly kept: Overlap[];
}

const DIALECTS: { readonly gp2: Dialect<CriticalPair>; readonly kore: Dialect<KoreOverlap> } = { gp2, kore };
const MOST_LISTED_ASIDE = 20;

/** Counts overlaps as they are found, and shows them as HTML. Its memory follows the pairs of rules, not the overlaps. */
export class OverlapReport {
  readonly #dialect: Dialect<Overlap>;
  readonly #perPair: number;
  readonly #total: number;
  readonly #rules = new Map<string, Rule>();
  readonly #groups: Group[] = [];
  /** For each heading, the number of overlaps of each pair of rules that stands under it. */
  readonly #setAside = new Map<string, Map<string, number>>();
  #count = 0;

  constructor({ lang, perPair = 12, total = 300 }: ReportOptions) {
    if (!Object.hasOwn(DIALECTS, lang)) throw new EunifyError("input", "a report needs the option lang, gp2 or kore");
    if (![perPair, total].every((bound) => typeof bound === "number" && bound >= 1))
      throw new EunifyError("input", "the options perPair and total must be numbers, 1 or more");
    this.#dialect = DIALECTS[lang];
    this.#perPair = Math.floor(perPair);
    this.#total = Math.floor(total);
  }

  add(overlap: Overlap): void {
    const { rules, lines } = overlap;
    const heading = this.#dialect.setAside?.(overlap);
    if (heading !== undefined) {
      const pairs = this.#setAside.get(heading) ?? new Map<string, number>();
      const pair = rules.map((name, i) => `${name} (line ${lines[i]})`).join(" and ");
      this.#setAside.set(heading, pairs.set(pair, (pairs.get(pair) ?? 0) + 1));
      this.#count++;
      return;
    }
    const [first, second] = [this.#rule(rules[0], lines[0]), this.#rule(rules[1], lines[1])];
    let group = first.cells.get(second) as Group | undefined;
    if (group === undefined) {
      const number = this.#groups.length + 1;
      const anchor = number <= this.#total ? `rules-${number}` : undefined;
      group = { ...this.#dialect.standing(overlap), rules: [first, second], anchor, count: 0, kept: [] };
      this.#groups.push(group);
      first.cells.set(second, group);
      second.cells.set(first, group);
    }
    if (group.anchor !== undefined && group.kept.length < this.#perPair) group.kept.push(overlap);
    group.count++;
    this.#count++;
  }

  /** One element, for a page that has `stylesheet`. */
  fragment(ending: ReportEnding): string {
    return this.#body(ending).source;
  }

  /** A whole document, which has no script and loads nothing. */
  page(title: string, ending: ReportEnding): string {
    return pageOf(title, "overlaps", this.#body(ending));
  }

  #rule(name: string, line: number): Rule {
    const key = `${line} ${name}`;
    let rule = this.#rules.get(key);
    if (rule === undefined) this.#rules.set(key, (rule = { name, line, cells: new Map() }));
    return rule;
  }

  #body({ status, rules }: ReportEnding): Markup {
    const { noun, competing, key } = this.#dialect;
    const count = this.#count;
    const summary = html`<p class="summary">
      <b>${count === 0 ? `No ${noun}s found` : counted(count, noun)}</b> among ${counted(rules, "rule")}.
      ${caveat(status)}
    </p>`;
    const setAside = [...this.#setAside].map(([heading, pairs]) => setAsideSection(heading, pairs));
    const open = this.#groups.reduce((sum, group) => sum + group.count, 0);
    if (open === 0) return html`<div class="report">${summary}${setAside}</div>`;

    const shown = this.#groups.slice(0, this.#total);
    const shares = fairShares(shown, this.#total);
    const drawn = shares.reduce((sum, share) => sum + share);
    const notes = [
      `A count in a frame means that ${competing}.`,
      rules > this.#rules.size && `Rules with no ${noun} in this report are left out.`,
      open < count && `The matrix leaves out the ${formatCount(count - open)} that are set aside, at the end.`,
      drawn < open && `Shown below: ${formatCount(drawn)} of ${formatCount(open)}. The counts take in all of them.`,
    ];
    return html`<div class="report">
      ${summary} ${drawMatrix([...this.#rules.values()], noun)}
      <p class="aside">${notes.filter(Boolean).join(" ")}</p>
      <p class="aside">${key}</p>
      ${shown.map((group, i) => this.#section(group, shares[i]))}
      ${remainder(this.#groups.slice(shown.length))}${setAside}
    </div>`;
  }

  #section({ rules: [first, second], anchor = "", count, reason, kept }: Group, share: number): Markup {
    const { noun } = this.#dialect;
    const lines = first === second ? `line ${first.line}` : `lines ${first.line} and ${second.line}`;
    const size = counted(count, noun) + (share < count ? `, ${share} shown` : "");
    const cards = kept
      .slice(0, share)
      .map(
        (overlap, i) =>
          html`<article class="overlap">
            ${count > 1 && html`<h3>${i + 1} of ${formatCount(count)}</h3>`} ${this.#dialect.draw(overlap)}
          </article>`,
      );
    return html`<section id="${anchor}" tabindex="-1">
      <h2>${code(first.name)} and ${code(second.name)}</h2>
      <p class="aside">${size} · ${reason} · ${lines}</p>
      ${cards}
    </section>`;
  }
}

/** How many of each group to draw: the first of each, then the second of each, and so on up to `total`. */
function fairShares(groups: readonly Group[], total: number): number[] {
  const shares = groups.map(() => 0);
  let left = Math.min(
    total,
    groups.reduce((sum, { kept }) => sum + kept.length, 0),
  );
  for (let i = 0; left > 0; i = (i + 1) % groups.length) {
    if (shares[i] === groups[i].kept.length) continue;
    shares[i]++;
    left--;
  }
  return shares;
}

function setAsideSection(heading: string, pairs: ReadonlyMap<string, number>): Markup {
  const lines = [...pairs].slice(0, MOST_LISTED_ASIDE).map(([pair, count]) => `${pair}: ${formatCount(count)}`);
  if (pairs.size > lines.length) lines.push(`and ${formatCount(pairs.size - lines.length)} more`);
  return html`<section>
    <h2>Set aside: ${heading} (${counted(pairs.size, "pair")})</h2>
    <pre>${lines.join("\n")}</pre>
  </section>`;
}

function remainder(groups: readonly Group[]): Markup | false {
  if (groups.length === 0) return false;
  const named = ({ name, line }: Rule): string => `${name} (line ${line})`;
  const lines = groups.map(({ rules, count }) => `${rules.map(named).join(" and ")}: ${formatCount(count)}`);
  return html`<section>
    <h2>Counts for ${counted(groups.length, "more pair")} of rules</h2>
    <pre>${lines.join("\n")}</pre>
  </section>`;
}
