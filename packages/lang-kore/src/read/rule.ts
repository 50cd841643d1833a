import type { Constraint, Term } from "@eunify/core";
import { escapeControls } from "@eunify/core/language";
import type { Meaning } from "./meaning.js";
import { attributeOf, priorityOf, type Axiom } from "../text/outline.js";

/** What the attributes of a rule or an equation say of it. */
export interface Origin {
  /** Its label; else its file and line in the K source; else `axiom:` and its line. */
  readonly name: string;
  readonly label: string | undefined;
  /** The hash that K's compiler gives it. */
  readonly id: string | undefined;
  /** The line of its `axiom` keyword. */
  readonly line: number;
  /** `file:line:column` in the K source. */
  readonly location: string | undefined;
  readonly priority: number;
}

export interface Rule extends Origin {
  readonly left: Term;
  readonly requires: readonly Constraint[];
  readonly right: Term;
  /** The attribute that bears on when K applies it, if it has one. */
  readonly role: Role | undefined;
}

const ROLES = ["non-executable", "cool", "heat"] as const;
export type Role = (typeof ROLES)[number];

const K_ATTRIBUTE = "org'Stop'kframework'Stop'attributes'Stop'";

/** The rewrite rule that an axiom states, if it states one. */
export function ruleOf(axiom: Axiom, line: number, pattern: Term, meaning: Meaning): Rule | undefined {
  // The oldest compilers put the conditions outside: requires, ensures, and then the rewrite.
  const premise = meaning.head(pattern) === "\\rewrites" ? undefined : pattern.args.at(0);
  const parts = meaning.conjuncts(meaning.head(pattern) === "\\implies" ? pattern.args[1] : pattern);
  const rewrite = parts.find((part) => meaning.head(part) === "\\rewrites");
  if (rewrite === undefined) return undefined;

  const [before, after] = rewrite.args;
  const outer = premise === undefined ? [] : meaning.conjuncts(premise).filter((part) => part !== rewrite);
  const conjuncts = [...meaning.conjuncts(before), ...outer].filter((part) => !isAntileft(part, axiom, meaning));
  const { term: left, conditions: requires } = meaning.guarded(before, conjuncts);
  let result = after;
  while (meaning.head(result) === "\\exists") result = result.args[1];

  const right = meaning.guarded(result).term;
  return { ...originOf(axiom, line), left, requires, right, role: ROLES.find((role) => axiom.attributes.has(role)) };
}

export function originOf(axiom: Axiom, line: number): Origin {
  const label = attributeOf(axiom, "label") || undefined;
  const file = /^(?:Source\()?(.+?)\)?$/s.exec(attributeOf(axiom, `${K_ATTRIBUTE}Source`) ?? "")?.[1];
  const place = /^(?:Location\()?(\d+), ?(\d+)/.exec(attributeOf(axiom, `${K_ATTRIBUTE}Location`) ?? "");
  const location = file && escapeControls(place ? `${file}:${place[1]}:${place[2]}` : file);
  const name = escapeControls(label ?? (file && place ? `${file.split(/[/\\]/).at(-1)}:${place[1]}` : `axiom:${line}`));
  const id = attributeOf(axiom, "UNIQUE'Unds'ID");
  return { name, label, id, line, location, priority: priorityOf(axiom) };
}

/** Whether a conjunct is the compiler's "no rule that goes before this one applies", which the priority says too. */
export function isAntileft(conjunct: Term, { attributes }: Axiom, meaning: Meaning): boolean {
  if (meaning.head(conjunct) !== "\\not") return false;
  const [negated] = conjunct.args;
  if (/^priorityLE\d+\{\}$/.test(negated.op.name)) return true;
  if (!attributes.has("owise") && !attributes.has("priority")) return false;
  // The compiler ends its list of the other rules with \bottom, which a user's own negation lacks.
  let last = negated;
  while (meaning.head(last) === "\\or" && last.args.length > 0) last = last.args[last.args.length - 1];
  return meaning.head(last) === "\\bottom";
}
