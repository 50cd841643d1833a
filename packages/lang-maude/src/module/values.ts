import { apply, isSubsort, type Operator, type Signature, type Sort, type Term } from "@eunify/core";
import { countOf, iterate } from "@eunify/core/iterated";
import { floatSpelling, isCharacter, qidClass, stringSpelling } from "../parse/literals.js";
import { standsForLiterals, type Family } from "./families.js";

/** An operator with its declarations. */
export interface Declared {
  readonly op: Operator;
  readonly family: Family;
}

/** The constructors of the numbers of one kind. A module has several if it imports a renamed copy of `NAT`. */
interface Numbers {
  readonly zero: Term;
  readonly succ: Operator;
  readonly minus: Operator | undefined;
  readonly division: Operator | undefined;
}

const NUMERAL = /^(-?)(0*[1-9]\d*|0(?=\/))(?:\/([1-9]\d*))?$/;
/**
 * The built-in values of a module, found by the hooks of its operators. `3` is `s_^3(0)`, `-3` is `-_(3)` and `1/2` is
 * `_/_(1, 2)`. A float, a string or a quoted identifier is a literal, whose value is its token.
 */
export class Values {
  /** Whether one token may stand for values of several kinds. */
  readonly overloaded: boolean;
  private readonly numbers: Numbers[];
  private readonly literals: Family[];
  private readonly truths: readonly (Term | undefined)[];

  constructor(
    private readonly signature: Signature,
    declared: readonly Declared[],
  ) {
    const special = declared.filter(({ family }) => family.attributes.special !== undefined);
    const hooked = (hook: string, arity: number): Declared[] =>
      special.filter(({ op, family }) => family.attributes.special?.hook === hook && op.arity === arity);
    this.literals = special
      .map(({ family }) => family)
      .filter((each) => standsForLiterals(each.attributes.special?.hook));
    this.truths = ["SystemFalse", "SystemTrue"].map((hook) => hooked(hook, 0).map(({ op }) => apply(op))[0]);
    this.numbers = hooked("SuccSymbol", 2).flatMap(({ op: succ, family }) => {
      const zero = succ.attributes.iterated && zeroOf(family, declared);
      const inKind = (hook: string, arity: number): Operator | undefined =>
        hooked(hook, arity).find((each) => each.family.kinds.range === family.kinds.range)?.op;
      if (zero === undefined) return [];
      return { zero: apply(zero), succ, minus: inKind("MinusSymbol", 1), division: inKind("DivisionSymbol", 2) };
    });
    const hooks = new Set(this.literals.map(({ attributes }) => attributes.special?.hook));
    this.overloaded = this.numbers.length > 1 || hooks.size < this.literals.length;
  }

  /** The numeral, if the module has it. In a module with several copies of the numbers, it is of the kind of `like`. */
  integer(value: bigint, like?: Term): Term | undefined {
    const { numbers } = this;
    const own =
      numbers.length > 1 && like ? numbers.find(({ zero }) => this.inOneKind(zero.sort, like.sort)) : undefined;
    return numbers.length === 0 ? undefined : this.build(own ?? numbers[0], value);
  }

  /** The value of a numeral in normal form. */
  integerOf(term: Term): bigint | undefined {
    for (const numbers of this.numbers) {
      const value = term.op === numbers.zero.op ? 0n : signed(numbers, term);
      if (value !== undefined) return value;
    }
    return undefined;
  }

  /** Which of -1, 0 and 1 a sort has, if it has integers alone. */
  signsOf(sort: Sort): (-1 | 0 | 1)[] | undefined {
    for (const numbers of this.numbers) {
      const { succ, minus, division } = numbers;
      const half =
        division &&
        apply(
          division,
          [1n, 2n].map((part) => this.build(numbers, part) as Term),
        );
      const domains = [...succ.profiles, ...(minus?.profiles ?? [])].map(({ domain }) => domain[domain.length - 1]);
      const isWhole = (each: Sort): boolean =>
        !each.name.startsWith("[") && (half === undefined || !isSubsort(half.sort, each));
      if (!domains.some((each) => isWhole(each) && isSubsort(sort, each))) continue;
      return ([-1, 0, 1] as const).filter((sign) => {
        const numeral = this.build(numbers, BigInt(sign));
        return numeral !== undefined && isSubsort(numeral.sort, sort);
      });
    }
    return undefined;
  }

  truth(value: boolean): Term | undefined {
    return this.truths[Number(value)];
  }

  truthOf({ op }: Term): boolean | undefined {
    return op === this.truths[1]?.op ? true : op === this.truths[0]?.op ? false : undefined;
  }

  /** The values that a token stands for, in all kinds. `0` is an ordinary constant. */
  read(word: string): Term[] {
    const numeral = this.numbers.length === 0 ? null : NUMERAL.exec(word);
    if (numeral === null) return this.literals.flatMap((family) => this.literal(family, word) ?? []);
    const [, sign, digits, denominator] = numeral;
    return this.numbers.flatMap((numbers) => {
      const above = this.build(numbers, BigInt(sign + digits));
      if (above === undefined || !denominator) return above ?? [];
      const below = this.build(numbers, BigInt(denominator)) as Term;
      return numbers.division ? apply(numbers.division, [above, below]) : [];
    });
  }

  /** The token of a term that `read` gives. */
  word(term: Term): string | undefined {
    if (term.op.kind === "literal") return String(term.value);
    for (const numbers of this.numbers) {
      if (term.op === numbers.division) {
        const [above, below] = [signed(numbers, term.args[0]), positive(numbers, term.args[1])];
        return above === undefined || below === undefined ? undefined : `${above}/${below}`;
      }
      const value = signed(numbers, term);
      if (value !== undefined) return String(value);
    }
    return undefined;
  }

  /** Whether some terms of an operator are written as one token. */
  hasWords(op: Operator): boolean {
    return (
      op.kind === "literal" || this.numbers.some(({ succ, minus, division }) => [succ, minus, division].includes(op))
    );
  }

  private build({ zero, succ, minus }: Numbers, value: bigint): Term | undefined {
    const size = iterate(this.signature, succ, value < 0n ? -value : value, zero);
    return value >= 0n ? size : minus && apply(minus, [size]);
  }

  private inOneKind(first: Sort, second: Sort): boolean {
    return this.signature.sorts.upperBound([first, second]).id !== 0;
  }

  private literal({ attributes, profiles, hooks }: Family, word: string): Term | undefined {
    const { signature } = this;
    const sorts = profiles.map(({ range }) => range);
    const least = sorts.reduce((low, sort) => (isSubsort(sort, low) ? sort : low));
    const most = sorts.reduce((high, sort) => (isSubsort(high, sort) ? sort : high));
    switch (attributes.special?.hook) {
      case "FloatSymbol": {
        const text = floatSpelling(word);
        return text === undefined ? undefined : signature.literal(text.endsWith("Infinity") ? most : least, text);
      }
      case "StringSymbol": {
        const text = stringSpelling(word);
        return text === undefined ? undefined : signature.literal(isCharacter(text) ? least : most, text);
      }
      default: {
        if (!word.startsWith("'")) return undefined;
        const named = hooks.length > 1 ? qidClass(word) : undefined;
        const sortFor = (name: string | undefined): Sort | undefined =>
          hooks.find(({ args }) => args[0] === name)?.range;
        return signature.literal(sortFor(named) ?? sortFor(undefined) ?? most, word);
      }
    }
  }
}

function positive({ zero, succ }: Numbers, term: Term): bigint | undefined {
  return term.op === succ && term.args[1].op === zero.op ? countOf(term) : undefined;
}

function signed(numbers: Numbers, term: Term): bigint | undefined {
  if (term.op !== numbers.minus) return positive(numbers, term);
  const size = positive(numbers, term.args[0]);
  return size === undefined ? undefined : -size;
}

/** The constant of the hook `zeroTerm`. If that has been renamed, it is the first one that the successor takes. */
function zeroOf({ attributes, profiles }: Family, declared: readonly Declared[]): Operator | undefined {
  const constants = declared.filter(
    ({ op }) => op.arity === 0 && profiles.some(({ domain }) => isSubsort(op.profiles[0].range, domain[0])),
  );
  return (constants.find(({ op }) => op.name === attributes.special?.zero) ?? constants.at(0))?.op;
}
