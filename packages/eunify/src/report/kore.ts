import type { Overlap, SetAside } from "@eunify/lang-kore";
import type { Dialect } from "./dialect.js";
import { code, facts, html } from "./markup.js";

const HEADINGS: Readonly<Record<SetAside, string>> = {
  cooling: "heating against cooling",
  interleaving: "threads that merely interleave",
  "non-executable": "non-executable rules",
  hidden: "always hidden by a higher priority",
};

export const kore: Dialect<Overlap> = {
  noun: "overlap",
  competing: "the rules have equal priority, so either may apply",
  key: "The variables of the first rule end in #1, and those of the second in #2.",
  standing({ priorities: [first, second] }) {
    const competes = first === second;
    return {
      competes,
      reason: competes ? "equal priority" : `the ${first < second ? "first" : "second"} has priority`,
    };
  },
  setAside: ({ setAside }) => (setAside ? HEADINGS[setAside] : undefined),
  draw(overlap) {
    const { rules, cells, bindings, constraints } = overlap.readable();
    const sides = rules.map(({ cells, requires, role }, i) => {
      const place = [
        overlap.locations[i],
        `axiom on line ${overlap.lines[i]}`,
        `priority ${overlap.priorities[i]}`,
        role,
      ];
      const parts = facts([
        ["Rule", cells.map(code)],
        ["Requires", requires.map(code)],
      ]);
      return html`<div class="side">
        <p><b>#${i + 1}</b> ${place.filter((part) => part).join(" · ")}</p>
        ${parts}
      </div>`;
    });
    const unifier = bindings.map(({ variable, value }) => code(`${variable} = ${value}`));
    return html`<div class="sides">${sides}</div>
      ${facts([
        ["Both match", cells.map(code)],
        ["Where", unifier],
        ["Provided", constraints.map(code)],
      ])}`;
  },
};
