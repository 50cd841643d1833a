import { apply, variable, type Sort, type Term } from "@eunify/core";
import { sortName, type Sorts } from "../module/sorts.js";
import { isPrintable } from "../text/cursor.js";
import { AND, CLOSE, COMMA, MATCHES, OPEN, UNIFIES, type Lexicon } from "../text/lexicon.js";
import { ARGUMENT_BOUND, createRule, groupRule, holesOf, isHole, tokensOf } from "./syntax.js";
import type { OperatorSyntax, Rule } from "./syntax.js";

/** The one thing that a token can mean. It is `Mixed` if that is not so simple, or is refused. */
export const enum Role {
  /** A constant or a variable. */
  Leaf,
  Call,
  Prefix,
  Infix,
  Open,
  Close,
  Comma,
  Separator,
  Mixed,
}

/** What a module makes of one token. */
export class Usage {
  /** The rules that have the token. Parentheses and commas list only those that have no other. */
  readonly rules: Rule[] = [];
  /** What a constant or a variable stands for. */
  term: Term | undefined = undefined;

  constructor(public role: Role) {}
}

const BUILT_IN = [
  [OPEN, Role.Open],
  [CLOSE, Role.Close],
  [COMMA, Role.Comma],
  [UNIFIES, Role.Separator],
  [MATCHES, Role.Separator],
  [AND, Role.Separator],
] as const;

/** The rules of a module, by token. */
export class Grammar {
  /** By operator id. */
  readonly operators: OperatorSyntax[] = [];
  /** By token. Inline variables and `.Sort` come in through `usage`. */
  readonly usages: (Usage | undefined)[] = [];
  /** The rules that are all holes. Its role is `Infix` if there is just one, `__`. */
  readonly juxtaposition = new Usage(Role.Mixed);
  /** Messages for words that are declared, and yet have no rule. */
  readonly excuses = new Map<string, string>();
  /** Whether some variable has been written otherwise than it is printed. */
  respelled = false;
  /** Whether some variable has a name like those of fresh ones. */
  hasFreshNames = false;
  private readonly declared = new Map<string, Sort>();
  private readonly variables = new Map<string, Term>();

  constructor(
    readonly lexicon: Lexicon,
    readonly sorts: Sorts,
  ) {
    for (const [token, role] of BUILT_IN) this.usages[token] = new Usage(role);
  }

  addOperator(syntax: OperatorSyntax): void {
    const { op, parts, prefix, mixfix } = syntax;
    this.operators.push(syntax);
    this.add(prefix, op.arity === 0 ? Role.Leaf : Role.Call, op.arity === 0 ? apply(op) : undefined);
    if (mixfix !== undefined) this.add(mixfix, roleOf(mixfix));
    else if (parts.length > 1) {
      const message = `${op.name} does not have one underscore for each of its ${op.arity} arguments`;
      for (const part of parts) this.excuses.set(part, message);
    }
  }

  /** As in Maude, the first declaration of a name holds. */
  addVariable(name: string, sort: Sort): void {
    if (this.declared.has(name)) return;
    this.declared.set(name, sort);
    this.addSpelling(name, name, sort);
  }

  /** The usage of a token, which may be an inline variable or the `.Sort` after a parenthesis. */
  usage(token: number): Usage | undefined {
    if (this.usages[token] !== undefined) return this.usages[token];
    const word = this.lexicon.names[token];
    const colon = word.lastIndexOf(":");
    const sort = colon > 0 || word.startsWith(".") ? this.sorts.find(word.slice(Math.max(colon, 0) + 1)) : undefined;
    if (sort === undefined || !isPrintable(word)) return undefined;
    if (colon <= 0) this.add(groupRule(this.sorts.kindOf(sort), token), Role.Mixed);
    else if (word !== this.spelling(this.addSpelling(word, word.slice(0, colon), sort))) this.respelled = true;
    return this.usages[token];
  }

  /** The constant or variable that a token stands for, if it has no other use. */
  soleTerm(token: number): Term | undefined {
    const usage = this.usage(token);
    return usage?.role === Role.Leaf ? usage.term : undefined;
  }

  /** How a variable of this name is printed: bare if the module declares it so and nothing else has the name. */
  spelling({ value, sort }: Pick<Term, "value" | "sort">): string {
    const name = String(value);
    const bare = this.declared.get(name) === sort && this.usages[this.lexicon.intern(name)]?.rules.length === 1;
    return bare ? name : `${name}:${sortName(sort)}`;
  }

  /** The words that the module declares. */
  words(): string[] {
    return this.usages.flatMap((usage, token) => (usage?.rules.length ? this.lexicon.names[token] : []));
  }

  private addSpelling(word: string, name: string, sort: Sort): Term {
    const key = `${sort.id} ${name}`;
    const term = this.variables.get(key) ?? variable(name, sort);
    this.variables.set(key, term);
    if (name.startsWith("#")) this.hasFreshNames = true;
    const kind = this.sorts.kindOf(sort);
    const rule = createRule([this.lexicon.intern(word)], kind, { variable: term, refusal: this.sorts.refusal(kind) });
    this.add(rule, Role.Leaf, term);
    return term;
  }

  private add(rule: Rule, role: Role, term?: Term): void {
    const all = tokensOf(rule);
    const telling = all.filter((token) => token > COMMA);
    const usages = [...new Set(telling.length > 0 ? telling : all)].map(
      (token) => (this.usages[token] ??= new Usage(Role.Mixed)),
    );
    for (const usage of all.length > 0 ? usages : [this.juxtaposition]) {
      const alone = usage.rules.push(rule) === 1 && usage.role === Role.Mixed;
      usage.role = alone && rule.refusal === undefined ? role : Role.Mixed;
      usage.term = term;
    }
  }
}

/** `-_`, `_+_` and `__` have simple roles, provided that no argument may bind more loosely than they do. */
function roleOf(rule: Rule): Role {
  if (rule.prec > ARGUMENT_BOUND || holesOf(rule).some((hole) => hole.bound > rule.prec)) return Role.Mixed;
  const outline = rule.items.map((item) => (isHole(item) ? "_" : "t")).join("");
  return outline === "t_" ? Role.Prefix : outline === "_t_" || outline === "__" ? Role.Infix : Role.Mixed;
}
