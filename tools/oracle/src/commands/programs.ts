// Functional programs for `reduce`. They are convergent by their form: a function calls only earlier ones, and itself on a
// part of its argument; its cases are disjoint, or it has an `owise`, or they give the same result in any order.
import type { Random } from "../random.js";
import { apply, variable, type Term } from "../syntax.js";
import { spell, type Case } from "./case.js";

type Type = "Int" | "Bool" | "List" | "Bag" | "Tree";
type Form = readonly [name: string, ...domain: Type[]];
/** The terms of each type that an expression may use beside constants. */
type Scope = Partial<Record<Type, readonly Term[]>>;

const DATA = [
  "sorts Item List Bag Tree Good . subsort Item < List . subsort Good < Tree .",
  "op item : Int -> Item . op nil : -> List . op cat : List List -> List [assoc id: nil] .",
  "op one : Int -> Bag . op none : -> Bag . op union : Bag Bag -> Bag [assoc comm id: none] .",
  "op leaf : -> Tree . op node : Tree Int Tree -> Tree .",
  "vars I J : Int . var N : Nat . vars L L' : List . var B : Bag . vars T T' : Tree . var G : Good .",
];
const TYPES: readonly Type[] = ["Int", "Int", "Bool", "List", "Bag", "Tree"];
const CONSTANTS = { Bool: ["true", "false"], List: ["nil"], Bag: ["none"], Tree: ["leaf"] };
const NUMBERS = ["0", "0", "1", "1", "2", "2", "3", "4", "7", "12", "255", "18446744073709551617"];
const binary = (names: string, type: Type): Form[] => names.split(" ").map((name) => [name, type, type]);

export function reducing(random: Random): Case {
  const program = new Program(random, random.percent(65));
  const lines = [
    ...program.data(),
    ...Array.from({ length: 1 + random.below(3) }, (_, i) => program.define(`f${i}`)).flat(),
  ];
  return { lines, heads: [], command: "reduce", terms: [program.call()] };
}

class Program {
  private readonly forms: Record<Type, Form[]>;
  private readonly defined: Form[] = [];

  /** Without `signed`, the module imports NAT, and `Nat` stands wherever `Int` is written here. */
  constructor(
    private readonly random: Random,
    private readonly signed: boolean,
  ) {
    const more: Form[] = signed ? [...binary("_-_ _-_", "Int"), ["-_", "Int"], ["abs", "Int"], ["~_", "Int"]] : [];
    this.forms = {
      Int: [
        ...binary("_+_ _+_ _+_ _*_ _*_ _quo_ _rem_ min max gcd lcm sd _&_ _|_ _xor_", "Int"),
        ["s_", "Int"],
        ...more,
      ],
      Bool: [
        ...binary("_<_ _<=_ _>_ _>=_ _==_ _=/=_ _divides_", "Int"),
        ...binary("_and_ _or_ _xor_ _implies_", "Bool"),
        ...binary("_==_", "Bag"),
        ["not_", "Bool"],
      ],
      List: [["item", "Int"], ...binary("cat cat", "List")],
      Bag: [["one", "Int"], ...binary("union union", "Bag")],
      Tree: [["node", "Tree", "Int", "Tree"]],
    };
  }

  data(): string[] {
    const test = this.text("Bool", { Int: [apply("I")] });
    const good = this.random.pick([
      `cmb node(T, I, T') : Good if ${test} .`,
      `mb leaf : Good . cmb node(G, I, T) : Good if T : Good /\\ ${test} .`,
      "mb node(T, N, leaf) : Good .",
    ]);
    return [`protecting ${this.signed ? "INT" : "NAT"} .`, ...DATA, good].map((line) => this.named(line));
  }

  /** The declaration of a new function, and its equations. */
  define(name: string): string[] {
    const { random } = this;
    const [over, range] = [random.pick(["Int", "List", "Bag", "Tree"] as const), random.pick(TYPES)];
    const scope = (words: string, ...parts: string[]): Scope => {
      const among = (pattern: RegExp): Term[] => words.match(pattern)?.map((word) => apply(word)) ?? [];
      const known = { Int: among(/[IJN]/g), List: among(/L'?/g), Bag: among(/B/g), Tree: among(/T'?|G/g), Bool: [] };
      const calls = parts.map((part) => apply(name, [apply(part)]));
      return { ...known, [range]: [...known[range], ...calls, ...calls] };
    };
    const right = (words: string, ...parts: string[]): string => this.text(range, scope(words, ...parts));
    const test = (words: string): string => this.text("Bool", scope(words));
    const eq = (left: string, value: string): string => `eq ${name}(${left}) = ${value} .`;
    const ceq = (left: string, value: string, when: string): string => `ceq ${name}(${left}) = ${value} if ${when} .`;
    const owise = (left: string): string => `eq ${name}(${left}) = ${right(left)} [owise] .`;
    const split = (left: string, words: string, ...parts: string[]): string[] => {
      const when = test(words);
      return [ceq(left, right(words, ...parts), when), ceq(left, right(words, ...parts), `${when} = false`)];
    };
    const fold = { Int: "_+_", Bool: "_and_", Bag: "union", List: undefined, Tree: undefined }[range];
    const schemes: Record<typeof over, (() => string[])[]> = {
      Int: [
        () => [eq("0", right("")), ceq("s N", right("N", "N"), "N < 4"), owise("I")],
        () => split("I", "I"),
        () => [ceq("I", right("I J"), `J := ${this.text("Int", scope("I"))} /\\ ${test("I J")}`), owise("I")],
        () => [eq("s s N", right("N")), eq("1", right("")), ...(this.signed ? [eq("- s N", right("N"))] : [])],
      ],
      List: [
        () => [eq("nil", right("")), eq("cat(item(I), L)", right("I L", "L"))],
        () => [eq("nil", right("")), ...split("cat(L, item(I))", "I L", "L")],
        () => [ceq("cat(L, item(I), item(J), L')", right(""), test("I J")), owise("L")],
        () => [ceq("L", right("I L'", "L'"), "cat(item(I), L') := L"), owise("L")],
      ],
      Bag: [
        () => [ceq("union(one(I), B)", right(""), test("I B")), owise("B")],
        () => [eq("union(one(I), one(I), B)", right("")), owise("B")],
        () => [eq("none", right("")), fold ? eq("union(one(I), B)", `${fold}(${right("I")}, ${name}(B))`) : owise("B")],
      ],
      Tree: [
        () => [eq("leaf", right("")), eq("node(T, I, T')", right("I T T'", "T", "T'"))],
        () => [eq("G", right("G")), owise("T")],
        () => [ceq("node(T, I, T')", right("I T", "T'"), "T : Good"), owise("T")],
      ],
    };
    const lines = [`op ${name} : ${over} -> ${range} .`, ...random.pick(schemes[over])()];
    this.defined.push([name, over]);
    this.forms[range].push([name, over], [name, over]);
    return lines.map((line) => this.named(line));
  }

  call(): Term {
    const { random } = this;
    const open = random.percent(8) ? { Int: [variable("X", this.named("Int"))], Bool: [variable("P", "Bool")] } : {};
    if (random.percent(25)) return this.expression(random.pick(TYPES), 3, open);
    const [name, over] = random.pick(this.defined);
    return apply(name, [this.expression(over, over === "Int" ? 1 : 3, open)]);
  }

  private named(text: string): string {
    return this.signed ? text : text.replace(/\bInt\b/g, "Nat");
  }

  private text(type: Type, scope: Scope): string {
    return spell(this.expression(type, 2, scope));
  }

  private expression(type: Type, depth: number, scope: Scope): Term {
    const { random } = this;
    const known = scope[type] ?? [];
    const sub = (each: Type): Term => this.expression(each, depth - 1, scope);
    if (depth > 0 && random.percent(8)) return apply("if_then_else_fi", [sub("Bool"), sub(type), sub(type)]);
    if (depth > 0 && type === "Int" && random.percent(8)) {
      return apply(random.pick(["_^_", "_<<_", "_>>_"]), [sub(type), apply(String(random.below(4)))]);
    }
    if (depth > 0 && random.percent(known.length > 0 ? 65 : 88)) {
      const [name, ...domain] = random.pick(this.forms[type]);
      return apply(name, domain.map(sub));
    }
    if (known.length > 0 && random.percent(70)) return random.pick(known);
    if (type === "Int")
      return apply(this.signed && random.percent(20) ? `-${1 + random.below(9)}` : random.pick(NUMBERS));
    if ((type === "List" || type === "Bag") && random.percent(75)) return apply(this.forms[type][0][0], [sub("Int")]);
    return apply(random.pick(CONSTANTS[type]));
  }
}
