import type { Rule, Term } from "@eunify/core";
import { escapeControls } from "@eunify/core/language";
import type { SearchOptions } from "../options.js";
import type { Task } from "../task.js";
import { MAX_STEPS, omitted, type Derivation } from "./derivation.js";
import { ENDINGS } from "./from-trace.js";
import type { Labels } from "./labels.js";

/** The rewrite steps of `reduce`, in a row. Each shows the subterm that it replaces. */
export function fromRewriting(task: Task, term: Term, options: SearchOptions, labels: Labels): Derivation {
  const label = `reduce ${labels.term(term)}`;
  const shown: Omit<Derivation, "children">[] = [];
  let dropped = 0;
  const reduced = task.reduce(term, options, ({ rule, before, after }) => {
    if (shown.length === MAX_STEPS) dropped++;
    else shown.push({ rule: nameOf(rule, before), label: `${labels.term(before)} → ${labels.term(after)}` });
  });
  let rest: Derivation =
    reduced.status === "complete"
      ? { rule: "normal form", label: labels.term(reduced.term), outcome: "solved", children: [] }
      : omitted(reduced.status === "incomplete" ? "no normal form was reached" : (ENDINGS[reduced.status] ?? ""));
  if (dropped > 0) rest = omitted(`steps after the first ${MAX_STEPS}`, [rest]);
  return { label, children: [shown.reduceRight<Derivation>((next, step) => ({ ...step, children: [next] }), rest)] };
}

function nameOf(rule: Rule | undefined, { op }: Term): string {
  if (rule === undefined) return escapeControls(op.attributes.builtin ?? "builtin");
  return rule.line === undefined ? "rule" : `line ${rule.line}`;
}
