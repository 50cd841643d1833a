import { EunifyError, type Status } from "@eunify/core";
import type { OpenPair, Verdict, Witness } from "@eunify/core/language";
import type { Graph, GraphEdge, GraphNode, LoopVerdict } from "@eunify/lang-gp2";
import { NOT_JUDGED, stepsOf, tally, type ShownWitness } from "../check/text.js";
import type { Verdicts } from "../languages/language.js";
import { drawFork } from "./figures.js";
import { drawJoins } from "./joins.js";
import { code, counted, facts, html, shortened, type Markup } from "./markup.js";
import { caveat, pageOf } from "./page.js";

export interface VerdictReportOptions {
  /** The most witnesses to show, and the most joins. Default 100. */
  readonly total?: number;
}

/** How the check ended. The result of `check` is one. */
export interface VerdictsEnding extends Pick<Verdicts, "notJudged"> {
  readonly status: Status;
}

const MOST_ROWS = 500;
const MOST_OPEN = 20;
const LONGEST_NAME = 200;
const KEY =
  "A witness is drawn as result ⇐ start ⇒ result, with a halo on what is in one result alone. " +
  "A join is two derivations from one overlay to the same graph, with a halo on what each step changes. " +
  "An item shows its name and mark above its label, and a root has a double outline.";

const isTroubled = ({ verdict }: Verdict): boolean => verdict === "not-confluent" || verdict === "unknown";

/** Shows the verdicts of `check` as HTML. Witnesses and joins of GP 2 are drawn, and terms are written out. */
export class VerdictReport {
  readonly #verdicts: Verdict[] = [];
  readonly #total: number;

  constructor({ total = 100 }: VerdictReportOptions = {}) {
    if (typeof total !== "number" || !(total >= 1))
      throw new EunifyError("input", "the option total must be a number, 1 or more");
    this.#total = total;
  }

  add(verdict: Verdict): void {
    this.#verdicts.push(verdict);
  }

  /** One element, for a page that has `stylesheet`. */
  fragment(ending: VerdictsEnding): string {
    return this.#body(ending).source;
  }

  /** A whole document, which has no script and loads nothing. */
  page(title: string, ending: VerdictsEnding): string {
    return pageOf(title, "check", this.#body(ending));
  }

  #body({ status, notJudged = [] }: VerdictsEnding): Markup {
    const all = this.#verdicts;
    const ordered = [...all.filter(isTroubled), ...all.filter((verdict) => !isTroubled(verdict))].slice(0, MOST_ROWS);
    const room = { witnesses: this.#total, joins: this.#total };
    const sections = ordered.map((verdict, i) => section(verdict, `verdict-${i + 1}`, room));
    const rows = ordered.map((verdict, i) => {
      const subject = name(verdict.subject);
      const linked = sections[i] ? html`<a href="#verdict-${i + 1}">${subject}</a>` : subject;
      return row(linked, placeOf(verdict), verdict.verdict, remarkOn(verdict));
    });
    const others = notJudged
      .slice(0, MOST_ROWS)
      .map(({ subject, line }) => row(name(subject), `line ${line}`, "not judged", NOT_JUDGED));
    const hidden = all.length + notJudged.length - rows.length - others.length;
    return html`<div class="report">
      <p class="summary"><b>${all.length === 0 ? "No verdicts." : tally(all)}</b> ${caveat(status)}</p>
      ${
        rows.length + others.length > 0 &&
        html`<ul class="verdicts">
          ${rows}${others}
        </ul>`
      }
      ${hidden > 0 && html`<p class="aside">${counted(hidden, "more row")} not shown.</p>`}
      ${ordered.some((verdict, i) => sections[i] && "drawings" in verdict) && html`<p class="aside">${KEY}</p>`}
      ${sections}
    </div>`;
  }
}

function name(text: string): Markup {
  return code(shortened(text, LONGEST_NAME));
}

function row(subject: Markup, place: string, verdict: string, remark: string): Markup {
  return html`<li>
    <b class="verdict ${verdict.replace(" ", "-")}">${verdict}</b>
    <span>${subject} <span class="aside">${place}${remark !== "" && ` · ${remark}`}</span></span>
  </li>`;
}

function placeOf({ file, line }: Verdict): string {
  return file === undefined ? `line ${line}` : `${file}:${line}`;
}

function remarkOn({ witnesses, open, reason }: Verdict): string {
  const parts = [
    witnesses.length > 0 && counted(witnesses.length, "conflict"),
    open.length > 0 && `${counted(open.length, "pair")} of rules left open`,
    reason,
  ];
  return parts.filter(Boolean).join("; ");
}

function section(verdict: Verdict, anchor: string, room: { witnesses: number; joins: number }): Markup | false {
  const { subject, witnesses, open } = verdict;
  const drawings = "drawings" in verdict ? (verdict as LoopVerdict).drawings() : undefined;
  const joins = drawings?.joins ?? [];
  if (witnesses.length + open.length + joins.length === 0) return false;
  const shown = witnesses.filter(() => room.witnesses-- >= 1);
  const hidden = witnesses.length - shown.length + Math.max(0, open.length - MOST_OPEN);
  return html`<section id="${anchor}" tabindex="-1">
    <h2>${name(subject)} ${verdict.verdict}, ${placeOf(verdict)}</h2>
    ${shown.map((witness, i) => drawWitness(witness, drawings?.witnesses[i]))} ${open.slice(0, MOST_OPEN).map(drawOpen)}
    ${hidden > 0 && html`<p class="aside">${counted(hidden, "more pair")} of rules not shown.</p>`}
    ${joins.map((each) => drawJoins(each, () => room.joins-- >= 1))}
  </section>`;
}

function rulesOf({ rules, lines, locations }: Witness | OpenPair): Markup[] {
  const places = locations ?? lines.map((line) => `line ${line}`);
  const [first, second] = rules.map((rule, i) => html`${name(rule)} (${places[i]})`);
  return [first, first.source === second.source ? html`itself` : second];
}

function drawWitness(witness: ShownWitness, graphs: readonly Graph[] | undefined): Markup {
  const { start, results } = witness.readable ?? witness;
  const captions = ["start", ...[0, 1].map((i) => (witness.steps ? `after ${stepsOf(witness.steps[i])}` : "result"))];
  const contrasted = graphs && [graphs[0], contrast(graphs[1], graphs[2]), contrast(graphs[2], graphs[1])];
  return html`<article class="overlap">
    <h3>Conflict</h3>
    ${drawFork([start, ...results], captions, contrasted)}
    ${facts([
      ["Rules", rulesOf(witness)],
      ["Start", graphs ? [code(start)] : []],
      ["Note", witness.note === undefined ? [] : [witness.note]],
    ])}
  </article>`;
}

/** Flags the items that the other graph does not have. The number of an edge does not count. */
function contrast({ nodes, edges }: Graph, other: Graph): Graph {
  const keyOf = (item: GraphNode | GraphEdge): string => JSON.stringify("root" in item ? item : { ...item, id: "" });
  const unmatched = [...other.nodes, ...other.edges].map(keyOf);
  const flagged = <T extends GraphNode | GraphEdge>(item: T): T => {
    const at = unmatched.indexOf(keyOf(item));
    if (at >= 0) unmatched.splice(at, 1);
    return { ...item, contested: at < 0 };
  };
  return { nodes: nodes.map(flagged), edges: edges.map(flagged) };
}

function drawOpen(pair: OpenPair): Markup {
  const why = pair.reason + (pair.needsSmt ? " (an SMT solver might decide it)" : "");
  return html`<article class="overlap">
    <h3>Left open</h3>
    ${facts([
      ["Rules", rulesOf(pair)],
      ["Why", [shortened(why, 10 * LONGEST_NAME)]],
    ])}
  </article>`;
}
