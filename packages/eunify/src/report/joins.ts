import type { CriticalPair, Graph, GraphEdge, GraphNode, JoinCase, JoinedRules } from "@eunify/lang-gp2";
import { arrow, framed } from "./figures.js";
import { drawGraphs } from "./graphs.js";
import { code, counted, facts, formatCount, html, type Markup } from "./markup.js";

const MOST_CASES = 4;

/** Draws how the critical pairs of two rules join. `take` says whether there is room for one more figure. */
export function drawJoins({ rules, count, shown }: JoinedRules, take: () => boolean): Markup {
  const cards: Markup[] = [];
  for (const { pair, cases } of shown) {
    if (!take()) break;
    const all = cases();
    const drawn = all.slice(0, MOST_CASES).filter((_, i) => i === 0 || take());
    cards.push(
      html`<article class="overlap">
        <h3>Critical pair ${cards.length + 1} of ${formatCount(count)}</h3>
        ${all.length === 0 ? drawImpossible(pair) : drawn.map((each) => drawCase(each, pair))}
        ${drawn.length < all.length && html`<p class="aside">${counted(all.length - drawn.length, "more case")} not shown.</p>`}
      </article>`,
    );
  }
  return html`<details class="joins" ${cards.length > 0 && "open"}>
    <summary>
      ${code(rules[0])} and ${code(rules[1])}:
      ${count === 1 ? "the critical pair joins" : `${formatCount(count)} critical pairs join`}${
        cards.length < count && `, ${cards.length} shown`
      }
    </summary>
    ${cards}
  </details>`;
}

function drawImpossible(pair: CriticalPair): Markup {
  return html`${drawRows([[{ graph: pair.overlay, caption: "overlay" }]])}
  ${facts([
    ["Where", pair.constraints.map(code)],
    ["Joins", ["there is nothing to join, as no host graph meets these conditions"]],
  ])}`;
}

function drawCase({ assumptions, overlay, sides }: JoinCase, pair: CriticalPair): Markup {
  const rows = sides.map((steps) => [
    { graph: overlay, caption: "overlay" },
    ...steps.map(({ rule, graph }) => ({ graph, caption: `after ${rule}` })),
  ]);
  return html`<div class="case">
    ${facts([
      ["Where", pair.constraints.map(code)],
      ["Case", assumptions.map(code)],
    ])}
    ${drawRows(rows)}
  </div>`;
}

/** Each row is a derivation. An item has the same place in all the pictures. */
function drawRows(rows: readonly (readonly { readonly graph: Graph; readonly caption: string }[])[]): Markup {
  const graphs = rows.flat().map(({ graph }) => graph);
  const texts = graphs.map(written);
  const drawn = drawGraphs(graphs, texts);
  let next = 0;
  const lines = rows.map((row) => {
    const figures = row.map(({ caption }, i) => {
      const content = drawn?.pictures[next] ?? code(texts[next]);
      next++;
      return html`${i > 0 && arrow("⇒")}${framed(content, caption)}`;
    });
    return html`<div class="steps derivation">${figures}</div>`;
  });
  return html`<div class="derivations" tabindex="0" style="--width: ${(drawn?.width ?? 300) + 12}px">${lines}</div>`;
}

function written({ nodes, edges }: Graph): string {
  const label = (item: GraphNode | GraphEdge): string => item.label + (item.mark === "none" ? "" : ` # ${item.mark}`);
  const node = (each: GraphNode): string => ` (${each.id}${each.root ? "(R)" : ""}, ${label(each)})`;
  const edge = (each: GraphEdge): string =>
    ` (${each.id}${each.bidirectional ? "(B)" : ""}, ${each.source}, ${each.target}, ${label(each)})`;
  return `[${nodes.map(node).join("")} |${edges.map(edge).join("")} ]`;
}
