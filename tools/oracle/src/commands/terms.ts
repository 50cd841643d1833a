import type { Random } from "../random.js";
import { apply, variable, type Term } from "../syntax.js";
import { spell, type Head } from "./case.js";

export interface Vocabulary {
  readonly heads: readonly Head[];
  /** The sorts of each kind, by the first of them, which is maximal. */
  readonly kinds: ReadonlyMap<string, readonly string[]>;
  /** The powers that an iterated operator may have. */
  readonly exponents: readonly bigint[];
}

/** Random terms that have a kind, though not always a sort. One name stands for one variable in all of them. */
export class Terms {
  private readonly variables = new Map<string, Term>();
  private readonly standIns = new Map<string, Term>();

  constructor(
    private readonly random: Random,
    private readonly vocabulary: Vocabulary,
  ) {}

  /** A term with `head` on top. With `chance` in 100, a leaf is a variable that is named by one of `letters`. */
  under(head: Head, depth: number, chance: number, letters: string): Term {
    const { random } = this;
    const kinds = head.assoc ? Array<string>(random.pick([2, 2, 3, 3, 4])).fill(head.range) : head.domain;
    const args = kinds.map((kind) => {
      const heads = this.vocabulary.heads.filter(({ range }) => range === kind);
      const compound = heads.filter(({ domain }) => domain.length > 0);
      if (depth > 1 && compound.length > 0 && random.percent(45)) {
        return this.under(random.pick(compound), depth - 1, chance, letters);
      }
      if (random.percent(chance)) return this.variable(letters[random.below(letters.length)], kind);
      return apply(random.pick(heads.filter(({ domain }) => domain.length === 0)).name);
    });
    return power(head, head.iter ? random.pick(this.vocabulary.exponents) : 1n, args);
  }

  /** A term of which `term` is an instance, if the sorts of the new variables happen to allow it. */
  generalise(term: Term, kind: string, chance: number): Term {
    const { random } = this;
    const { heads } = this.vocabulary;
    if (term.kind === "variable" || random.percent(chance)) return this.standIn(term, kind);
    const [name, exponent = "1"] = term.op.split("^");
    const head = heads.find((each) => each.name === name);
    if (head === undefined) throw new Error(`no operator ${name}`);
    const wrapper = random.pick(heads);
    if (wrapper.unit && wrapper.range === kind && random.percent(40)) {
      const args = [this.standIn(wrapper.unit, kind), this.generalise(term, kind, 30)];
      return apply(wrapper.name, wrapper.side === "right" ? args.reverse() : args);
    }
    if (head.iter && BigInt(exponent) > 1n && random.percent(50)) {
      const taken = random.pick([1n, BigInt(exponent) - 1n]);
      return power(head, taken, [this.standIn(power(head, BigInt(exponent) - taken, term.args), kind)]);
    }
    let parts = head.comm ? random.shuffle(term.args) : term.args;
    while (head.assoc && parts.length > 2 && random.percent(50)) {
      const at = random.below(parts.length - 1);
      parts = parts.toSpliced(at, 2, apply(name, parts.slice(at, at + 2)));
    }
    const args = parts.map((part, i) => this.generalise(part, head.domain[head.assoc ? 0 : i], 55));
    return apply(term.op, args);
  }

  private standIn(term: Term, kind: string): Term {
    const earlier = this.standIns.get(spell(term));
    if (earlier !== undefined && this.random.percent(40)) return earlier;
    const fresh = this.variable(`V${this.variables.size}`, kind);
    this.standIns.set(spell(term), fresh);
    return fresh;
  }

  private variable(letter: string, kind: string): Term {
    const { random } = this;
    const { kinds } = this.vocabulary;
    const name = letter + "abc"[[...kinds.keys()].indexOf(kind)];
    const sort = random.percent(12) ? `[${kind}]` : random.percent(65) ? kind : random.pick(kinds.get(kind) ?? []);
    const known = this.variables.get(name) ?? variable(name, sort);
    this.variables.set(name, known);
    return known;
  }
}

function power({ name }: Head, exponent: bigint, args: readonly Term[]): Term {
  return apply(exponent === 1n ? name : `${name}^${exponent}`, args);
}
