import type { Conflict, CriticalPair } from "@eunify/lang-gp2";
import type { Dialect } from "./dialect.js";
import { drawFork } from "./figures.js";
import { code, facts, html, type Markup } from "./markup.js";

const REASONS = { set: "in one rule set", loop: "in one loop", none: "in no common rule set or loop" } as const;

export const gp2: Dialect<CriticalPair> = {
  noun: "critical pair",
  competing: "the rules are in one rule set or loop",
  key:
    "Each picture is result ⇐ overlay ⇒ result. An item shows its name and mark, and its label below them. " +
    "A root has a double outline, and a contested item a halo and an exclamation mark. " +
    "The second rule's names end in _2.",
  standing: ({ competes }) => ({ competes: competes !== "none", reason: REASONS[competes] }),
  draw(pair) {
    const [first, second] = pair.rules;
    const steps = first === second ? [`the first ${first}`, `the second ${second}`] : pair.rules;
    const { conflicts } = pair;
    const deeds = steps.flatMap((name, index) => {
      const effects = conflicts.filter(({ step }) => step === index).map(effect);
      return effects.length === 0 ? [] : `${name} ${effects.join(", ")}`;
    });
    const bindings = Object.entries(pair.bindings).map(([name, value]) => code(`${name} = ${value}`));
    return html`${figure(pair, steps)}${facts([
      ["Conflict", deeds],
      ["Unifier", bindings.length > 0 ? bindings : ["no bindings"]],
      ["Where", pair.constraints.map(code)],
    ])}`;
  },
};

function figure(pair: CriticalPair, steps: readonly string[]): Markup {
  const record = pair.toJSON();
  const captions = ["overlay", ...steps.map((step) => `after ${step}`)];
  return drawFork([record.overlay, ...record.results], captions, [pair.overlay, ...pair.results]);
}

function effect({ kind, nodes, edges }: Conflict): string {
  const item = nodes.length > 0 ? `node ${nodes[0]}` : `edge ${edges[0]}`;
  switch (kind) {
    case "delete":
    case "relabel":
      return `${kind}s ${item}`;
    case "mark":
    case "root":
      return `re-${kind}s ${item}`;
    default:
      return `changes ${kind}(${nodes.join(", ")})`;
  }
}
