// A module of several kinds with one command, as plain data and as a Maude file.
import { label, type Operator, type Term } from "../syntax.js";

export type Command =
  | "match"
  | "xmatch"
  | "reduce"
  | "irredundant unify"
  | "get variants"
  | "get irredundant variants"
  | "variant unify"
  | "filtered variant unify"
  | "variant match";

/** An operator as terms are built from it: `domain` and `range` name kinds, each by one of its sorts. */
export interface Head extends Omit<Operator, "profiles"> {
  readonly domain: readonly string[];
  readonly range: string;
  readonly iter?: boolean;
}

export interface Case {
  /** The lines of the module. The equations stay convergent without any one of them. */
  readonly lines: readonly string[];
  readonly heads: readonly Head[];
  readonly command: Command;
  /** One term, or two sides. A variable's sort is written as in Maude, and so is a power of an operator: `s^3`. */
  readonly terms: readonly Term[];
}

export function spell(term: Term): string {
  if (term.kind === "variable") return label(term);
  return term.args.length === 0 ? term.op : `${term.op}(${term.args.map(spell).join(", ")})`;
}

/** Declares a constant without a sort. If a kind has none, Maude's matching takes `X:[Top]` for a term of the sort `Top`. */
export const sortless = (kind: string): string => `op sortless${kind} : -> [${kind}] .`;

export function moduleOf(lines: readonly string[]): string {
  return `fmod ORACLE is\n${lines.map((line) => `  ${line}\n`).join("")}endfm\n`;
}

export function fileOf({ lines, command, terms }: Case): string {
  return `${moduleOf(lines)}${command} ${terms.map(spell).join(command.endsWith("match") ? " <=? " : " =? ")} .\n`;
}

/** The same text for two terms if and only if they are equal modulo the axioms of `heads`. */
export function canonical(term: Term, heads: readonly Head[]): string {
  const normal = (each: Term): Term => {
    if (each.kind === "variable") return each;
    const [name, exponent = "1"] = each.op.split("^");
    const head = heads.find((one) => one.name === name);
    let args = each.args.map(normal);
    if (head?.iter) {
      const [inner] = args;
      if (inner.kind === "variable" || !inner.op.startsWith(`${name}^`))
        return { ...each, op: `${name}^${exponent}`, args };
      return { ...inner, op: `${name}^${BigInt(exponent) + BigInt(inner.op.split("^")[1])}` };
    }
    if (head?.assoc) args = args.flatMap((arg) => (arg.kind === "apply" && arg.op === name ? arg.args : arg));
    if (head?.unit) {
      const unit = normal(head.unit);
      args = args.filter((arg, i) => spell(arg) !== spell(unit) || head.side === (i === 0 ? "right" : "left"));
      if (args.length < 2) return args.at(0) ?? unit;
    }
    return { ...each, args: head?.comm ? args.sort((a, b) => (spell(a) < spell(b) ? -1 : 1)) : args };
  };
  return spell(normal(term));
}
