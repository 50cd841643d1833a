import type { Overlap } from "@eunify/lang-kore";
import type { Dialect } from "./dialect.js";
import { code, facts, html } from "./markup.js";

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
  draw(overlap) {
    const { rules, bindings, constraints } = overlap.readable();
    const sides = rules.map(({ left, right, requires }, i) => {
      const place = [overlap.locations[i], `axiom on line ${overlap.lines[i]}`, `priority ${overlap.priorities[i]}`];
      const parts = facts([
        ["Matches", [code(left)]],
        ["Gives", [code(right)]],
        ["Requires", requires.map(code)],
      ]);
      return html`<div class="side">
        <p><b>#${i + 1}</b> ${place.filter((part) => part !== null).join(" · ")}</p>
        ${parts}
      </div>`;
    });
    const unifier = bindings.map(({ variable, value }) => code(`${variable} = ${value}`));
    return html`<div class="sides">${sides}</div>
      ${facts([
        ["Unifier", unifier.length > 0 ? unifier : ["no bindings"]],
        ["Provided", constraints.map(code)],
      ])}`;
  },
};
