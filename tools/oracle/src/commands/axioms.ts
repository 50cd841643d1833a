// Problems modulo axioms alone, over two kinds: `match`, `xmatch`, and unification with iterated operators.
import { generateModule } from "../modules.js";
import { parseTerm, printModule } from "../notation.js";
import type { Random } from "../random.js";
import { Sorts } from "../sorts.js";
import { apply, subterms, type Module, type Operator } from "../syntax.js";
import { sortless, spell, type Case, type Head } from "./case.js";
import { Terms, type Vocabulary } from "./terms.js";

const SMALL = [1n, 1n, 2n, 3n, 5n];
const HUGE = [...SMALL, 1_000_000n, 1_000_001n, 2n ** 64n, 2n ** 64n + 3n];

export function matching(random: Random, command: "match" | "xmatch"): Case {
  const { lines, ...vocabulary } = twoKinds(random, command === "match" ? HUGE : SMALL, random.percent(20));
  const { heads } = vocabulary;
  const tops = heads.filter((head) => (command === "xmatch" ? (head.assoc ?? head.iter) : head.domain.length > 0));
  for (;;) {
    const terms = new Terms(random, vocabulary);
    const head = random.pick(tops.flatMap((each) => (each.assoc ? [each, each, each] : each)));
    const subject = terms.under(head, random.pick([1, 2, 2, 3]), random.pick([0, 0, 30]), "AB");
    const cut = command === "xmatch" && subject.kind === "apply" && subject.args.length > 2;
    const part = cut ? apply(head.name, subject.args.toSpliced(random.pick([0, -1]), 1)) : subject;
    const pattern = random.percent(75) ? terms.generalise(part, head.range, 2) : terms.under(head, 2, 75, "XYZ");
    const open = subterms(pattern).filter(({ kind }) => kind === "variable").length;
    if (open <= 4 && subterms(subject).length <= 11) return { lines, heads, command, terms: [pattern, subject] };
  }
}

export function iterating(random: Random): Case {
  const { lines, ...vocabulary } = twoKinds(random, HUGE, false);
  const { heads } = vocabulary;
  const weighted = heads.flatMap((head) => (head.iter ? [head, head, head] : head));
  for (;;) {
    const terms = new Terms(random, { ...vocabulary, heads: weighted });
    const head = random.pick(weighted.filter(({ domain }) => domain.length > 0));
    const planted = random.percent(50) ? terms.under(head, 3, 0, "") : undefined;
    const sides = [0, 1].map(() =>
      planted ? terms.generalise(planted, head.range, 0) : terms.under(head, 2, 80, "XYZ"),
    );
    const symbols = sides.flatMap(subterms);
    const open = symbols.filter(({ kind }) => kind === "variable").length;
    if (open >= 2 && open <= 5 && symbols.length <= 16 && /\bs2?[(^]/.test(sides.map(spell).join())) {
      return { lines, heads, command: "irredundant unify", terms: sides };
    }
  }
}

/** Two of the modules that `unify` is tested on, each with an iterated operator, and operators between them. */
function twoKinds(
  random: Random,
  exponents: readonly bigint[],
  memberships: boolean,
): Vocabulary & Pick<Case, "lines"> {
  const lines: string[] = [];
  const heads: Head[] = [];
  const kinds = new Map<string, readonly string[]>();
  for (const suffix of ["", "2"]) {
    const rename = (text: string): string => text.replace(/\b(?:[A-Z][a-z]+|[a-z]|[a-z]+\d)\b/g, `$&${suffix}`);
    const module = generateModule(random);
    const operators = [...module.operators, iterated(random, module)];
    const sorts = module.sorts.map(rename);
    const [kind] = sorts;
    kinds.set(kind, sorts);
    const declarations = printModule({ ...module, operators })
      .split("\n")
      .slice(1, -2);
    lines.push(...declarations.map((line) => rename(line.trim().replace(/^(op s .*) \.$/, "$1 [iter] ."))));
    lines.push(sortless(kind));
    for (const { profiles, ...op } of operators) {
      const unit = op.unit && parseTerm(rename(spell(op.unit)));
      const domain = profiles[0].domain.map(() => kind);
      heads.push({ ...op, name: rename(op.name), unit, domain, range: kind, iter: op.name === "s" });
    }
  }
  const [one, two] = kinds.keys();
  const within = (kind: string): string => random.pick(kinds.get(kind) ?? []);
  const comm = random.percent(40);
  lines.push(`op join : ${one} ${two} -> ${memberships ? `[${one}]` : within(one)} .`);
  lines.push(`op over : ${one} ${one} -> ${within(two)}${comm ? " [comm]" : ""} .`);
  if (memberships) lines.push(`mb join(M:${within(one)}, N:${within(two)}) : ${within(one)} .`);
  heads.push({ name: "join", domain: [one, two], range: one }, { name: "over", domain: [one, one], range: two, comm });
  return { lines, heads, kinds, exponents };
}

/** Its profiles may make the sort of a power go round, as even and odd do. */
function iterated(random: Random, module: Module): Operator {
  const sorts = new Sorts(module);
  const any = (): string => random.pick(module.sorts);
  let op: Operator = {
    name: "s",
    profiles: [{ domain: [module.sorts[0]], range: random.pick([module.sorts[0], any()]) }],
  };
  for (let tries = random.below(5); tries > 0; tries--) {
    const profile = { domain: [any()], range: any() };
    const more = { ...op, profiles: [...op.profiles, profile] };
    if (op.profiles.every(({ domain }) => domain[0] !== profile.domain[0]) && sorts.admits(more, undefined)) op = more;
  }
  return op;
}
