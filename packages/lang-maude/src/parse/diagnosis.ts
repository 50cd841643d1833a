import type { Clock, Operator, Sort } from "@eunify/core";
import { suggestion } from "@eunify/core/language";
import { oddCharacter, shown } from "../text/cursor.js";
import { strayText } from "../text/statement.js";
import { CLOSE, COMMA, MATCHES, OPEN, UNIFIES, type Phrase } from "../text/lexicon.js";
import { Chart, type Edge } from "./chart.js";
import { fold } from "./forest.js";
import type { Grammar } from "./grammar.js";
import { whyNoValue } from "./literals.js";
import { EQUATION, holesOf, isHole, tokensOf, type Rule } from "./syntax.js";

export interface Complaint {
  readonly position: number;
  readonly message: string;
}

/** A phrase that has no parse. */
export interface Attempt {
  readonly grammar: Grammar;
  readonly phrase: Phrase;
  readonly rules: readonly Rule[];
  readonly goal: Rule;
  readonly sign: number | undefined;
  readonly clock: Clock;
}

export function findUnknownWord(grammar: Grammar, { ids, from, to }: Phrase): Complaint | undefined {
  for (let position = from; position < to; position++) {
    if (grammar.usage(ids[position]) !== undefined) continue;
    const word = grammar.lexicon.names[ids[position]];
    const next = position + 1 < to ? grammar.lexicon.names[ids[position + 1]] : "";
    return { position, message: oddCharacter(word) ?? grammar.excuses.get(word) ?? unknownWord(grammar, word, next) };
  }
  return undefined;
}

function unknownWord(grammar: Grammar, word: string, next: string): string {
  const { sorts, lexicon } = grammar;
  const name = shown(word);
  if (word === "." && next !== "") return strayText(next);
  if (word === "s.t." || (word === "such" && next === "that")) return "this command takes no condition (such that)";
  const iterated = /\^\d+$/.test(word) ? word.slice(0, word.lastIndexOf("^")) : "";
  const base = grammar.usage(lexicon.intern(iterated))?.rules ?? [];
  if (base.some((rule) => rule.count !== undefined)) return `the count of ${name} must start with a digit from 1 to 9`;
  if (base.length > 0) return `${name} needs an operator ${shown(iterated)} with the attribute iter`;
  const noValue = whyNoValue(word);
  if (noValue !== undefined) return `${name} ${noValue}`;
  const mark = /^\../.test(word) ? 1 : word.lastIndexOf(":") + 1;
  const sort = (mark > 1 || word.startsWith(".")) && mark > 0 && !word.startsWith('"') ? word.slice(mark) : "";
  if (sort !== "") return sorts.unknown(sort);
  if (word === "=") return "unknown operator =; did you mean =? (or <=? in match)";
  const hint = word.includes("=?") ? "; put spaces around =?" : suggestion(word, grammar.words());
  if (next === "(" || !/^[\p{L}#]/u.test(word)) return `unknown operator ${name}${hint}`;
  if (!/^[\p{Lu}#]/u.test(word)) return `unknown operator or variable ${name}${hint}`;
  return `unknown variable ${name}${hint || `; declare it, or write ${name}:Sort`}`;
}

/** `stuck` is the token at which the parser could go no further. */
export function whyNoParse(attempt: Attempt, stuck: number): Complaint {
  const { grammar, phrase, rules, goal, sign, clock } = attempt;
  const { names } = grammar.lexicon;
  const overloads = new Map<string, Rule[]>();
  for (const rule of rules) if (!overloads.get(outline(rule))?.push(rule)) overloads.set(outline(rule), [rule]);
  const representatives = [...overloads.values()].map(([first]) => first);
  const blind = new Chart(representatives, clock, true).parse(phrase, goal);
  const complaint = blind.kind === "parsed" ? findKindClash(blind.root, overloads, attempt) : findBadCall(attempt);
  if (complaint !== undefined) return complaint;
  const position = blind.kind === "stuck" ? blind.position : stuck;
  const token = position < phrase.to ? phrase.ids[position] : undefined;
  if (sign !== undefined && !phrase.ids.subarray(phrase.from, phrase.to).includes(sign)) {
    if (token === undefined) return { position, message: `expected two terms with ${names[sign]} between them` };
    if (token === UNIFIES || token === MATCHES) {
      return { position, message: `this command takes ${names[sign]}, not ${names[token]}` };
    }
  }
  if (token === undefined) return { position, message: "the term is unfinished" };
  const infix = rules.find(({ op, items }) => op !== undefined && isHole(items[0]) && items[1] === token)?.op;
  const hint = infix ? `; check the operands of ${shown(infix.name)}, and its prec and gather` : "";
  return { position, message: `unexpected ${shown(names[token])}${hint}` };
}

/** The same for rules that are written alike. */
function outline(rule: Rule): string {
  return `${rule.kind === EQUATION ? "=" : ""}${rule.items.map((item) => (isHole(item) ? "_" : item)).join()}`;
}

/** Finds the innermost term of a kind-blind parse that no overload fits. */
function findKindClash(root: Edge, overloads: ReadonlyMap<string, Rule[]>, attempt: Attempt): Complaint | undefined {
  const list = (kinds: readonly Sort[]): string => shown([...new Set(kinds)].map((kind) => kind.name).join(" or "));
  let complaint: Complaint | undefined;
  fold<Sort[]>([root], ({ rule, origin }, args) => {
    attempt.clock.tick(16);
    if (complaint !== undefined) return [];
    let fitting = overloads.get(outline(rule)) ?? [rule];
    for (const [index, kinds] of args.entries()) {
      const wanted = fitting.map((each) => (holesOf(each).at(index) ?? holesOf(each).at(-1))?.kind ?? EQUATION);
      fitting = fitting.filter((_, i) => kinds.includes(wanted[i]));
      if (fitting.length > 0) continue;
      const subject = rule.op ? `argument ${index + 1} of ${shown(rule.op.name)}` : "the term";
      const cause =
        rule.kind === EQUATION
          ? `the left side is of kind ${list(args[0])}, and the right of kind ${list(args[1])}`
          : `${subject} is of kind ${list(kinds)}, not ${list(wanted)}`;
      complaint = { position: origin.position, message: `ill-sorted term: ${cause}` };
      break;
    }
    return fitting.map((each) => each.kind);
  });
  return complaint;
}

/** Finds a parenthesis without a partner, or a prefix operator with the wrong number of arguments. */
function findBadCall({ grammar, phrase }: Attempt): Complaint | undefined {
  const { ids, from, to } = phrase;
  const commasPart = grammar.operators.every(({ mixfix }) => !mixfix || !tokensOf(mixfix).includes(COMMA));
  const isCall = (rule: Rule): boolean =>
    rule.op !== undefined && (grammar.operators[rule.op.id].prefix === rule || (rule.count ?? 0n) > 1n);
  const check = (position: number, given: number): Complaint | undefined => {
    const rules = position < from ? [] : (grammar.usage(ids[position])?.rules ?? []);
    const calls = rules.flatMap((rule) => (isCall(rule) ? rule : []));
    if (calls.length === 0 || calls.length < rules.length) return undefined;
    const ops = calls.map((rule) => ({ ...(rule.op as Operator), arity: holesOf(rule).length }));
    const juxtaposed = grammar.juxtaposition.rules.length > 0 && given === 1;
    const fits = ({ arity, attributes }: (typeof ops)[number]): boolean =>
      arity === given || (arity === 0 ? juxtaposed : given > arity && (attributes.assoc === true || !commasPart));
    if (ops.some(fits)) return undefined;
    const arities = [...new Set(ops.map((op) => op.arity))].join(" or ");
    return {
      position,
      message: `${shown(grammar.lexicon.names[ids[position]])} takes ${arities} argument${arities === "1" ? "" : "s"}, not ${given}`,
    };
  };
  const open: { position: number; given: number }[] = [];
  for (let position = from; position < to; position++) {
    const token = ids[position];
    const call = open.at(-1);
    let complaint: Complaint | undefined;
    if (token === OPEN) open.push({ position, given: ids[position + 1] === CLOSE ? 0 : 1 });
    else if (token === COMMA && call !== undefined) call.given++;
    else if (token === CLOSE) {
      complaint = call ? check(call.position - 1, call.given) : { position, message: "this ) closes nothing" };
      open.pop();
    } else if (position + 1 === to || ids[position + 1] !== OPEN) complaint = check(position, 0);
    if (complaint !== undefined) return complaint;
  }
  return open.length > 0 ? { position: open[open.length - 1].position, message: "this ( is never closed" } : undefined;
}
