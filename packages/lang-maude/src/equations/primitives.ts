import { isSubsort, isVariable, type Operator, type Sort, type Term } from "@eunify/core";
import type { Primitives } from "@eunify/core/language";
import type { Module } from "../module/module.js";
import { Builtins } from "./builtins.js";
import { gcd } from "./numbers.js";

/** The common names of the operations on integers, by the argument of their hooks. */
const ARITHMETIC: Readonly<Record<string, string>> = {
  "+": "INT.add",
  "-": "INT.sub",
  "*": "INT.mul",
  quo: "INT.tdiv",
  rem: "INT.tmod",
  min: "INT.min",
  max: "INT.max",
  abs: "INT.abs",
  sd: "INT.distance",
  "<": "INT.lt",
  "<=": "INT.le",
  ">": "INT.gt",
  ">=": "INT.ge",
};

/** The prelude's other sorts with a total order. */
const ORDERED = ["Rat", "String", "Float"];

/** The operators that the prelude defines by equations. */
const CONNECTIVES: Readonly<Record<string, string>> = {
  _and_: "BOOL.and",
  _or_: "BOOL.or",
  _xor_: "BOOL.xor",
  not_: "BOOL.not",
  _implies_: "BOOL.implies",
};

/** A module's built-ins, for terms whose variables stand for any value. `library` has the heads of the prelude's equations. */
export function primitivesOf(module: Module, library: ReadonlySet<Operator>): Primitives {
  const { grammar, values, signature } = module;
  const builtins = new Builtins(module);
  const specialOf = ({ op }: Term): { readonly hook: string; readonly args: readonly string[] } | undefined =>
    op.kind === "symbol" ? grammar.operators.at(op.id)?.special : undefined;
  const isInteger = ({ sort }: Term): boolean => values.signsOf(sort) !== undefined;

  function mayBeNumeral(term: Term): boolean {
    if (isVariable(term))
      return [0n, 1n, -1n].some((n) => isSubsort(values.integer(n, term)?.sort ?? term.sort, term.sort));
    return values.integerOf(term) !== undefined || /^(Succ|Minus)Symbol$/.test(specialOf(term)?.hook ?? "");
  }

  /** For a built-in whose arguments are not all integers. */
  function comparisonOf({ op, args }: Term): string | undefined {
    const word = /^_([<>]=?)_$/.exec(op.name)?.[1];
    const holdsAll = (sort: Sort | undefined): boolean =>
      sort !== undefined && args.every((arg) => isSubsort(arg.sort, sort));
    const name =
      word && ORDERED.find((each) => holdsAll(grammar.sorts.find(each)) && (each !== "Rat" || library.has(op)));
    return word && name && ARITHMETIC[word].replace("INT", name.toUpperCase());
  }

  function isInLowestTerms({ args }: Term): boolean {
    const [above, below] = args.map((arg) => values.integerOf(arg));
    return above !== undefined && below !== undefined && below > 1n && gcd(above, below) === 1n;
  }

  return {
    mayEvaluate(term) {
      if (!builtins.has(term.op)) return builtins.conditional.is(term.op);
      const { args } = term;
      const hook = specialOf(term)?.hook ?? "";
      if (hook === "MinusSymbol") return mayBeNumeral(args[0]) && values.signsOf(args[0].sort)?.join() !== "1";
      if (hook === "DivisionSymbol" && isInLowestTerms(term)) return false;
      if (hook === "ACU_NumberOpSymbol") return args.some(mayBeNumeral);
      return !/NumberOpSymbol$|^DivisionSymbol$/.test(hook) || args.every(mayBeNumeral);
    },
    evaluate(term, context) {
      if (!builtins.has(term.op)) return undefined;
      const hook = specialOf(term)?.hook;
      const value = hook === "EqualitySymbol" ? undefined : builtins.evaluate(term, context);
      // An instance may have a lower sort.
      return hook === "SortTestSymbol" && value !== undefined && !values.truthOf(value) ? undefined : value;
    },
    hookOf(term) {
      const { op, args } = term;
      const special = specialOf(term);
      if (special === undefined) {
        const truth = values.truth(true);
        const isBoolean = library.has(op) && truth !== undefined && signature.sorts.overlap(term.sort, truth.sort);
        return isBoolean && Object.hasOwn(CONNECTIVES, op.name) ? CONNECTIVES[op.name] : undefined;
      }
      const { hook, args: words } = special;
      if (hook === "BranchSymbol") return "KEQUAL.ite";
      if (hook === "EqualitySymbol") return op.name.includes("/") ? "KEQUAL.ne" : "KEQUAL.eq";
      if (hook === "SuccSymbol") return op.attributes.iterated && isInteger(args[1]) ? "INT.add" : undefined;
      if (!args.every(isInteger)) return comparisonOf(term);
      if (hook === "MinusSymbol") return "INT.neg";
      return hook.endsWith("NumberOpSymbol") && Object.hasOwn(ARITHMETIC, words[0]) ? ARITHMETIC[words[0]] : undefined;
    },
    valueOf: (term) => (typeof term.value === "bigint" ? term.value : (values.integerOf(term) ?? values.truthOf(term))),
    termOf: (value) => (typeof value === "bigint" ? values.integer(value) : values.truth(value)),
    signsOf: (sort) => values.signsOf(sort),
  };
}
