import { isEunifyError } from "@eunify/core";
import { read, readDefinition } from "@eunify/lang-kore";
import { describe, expect, test } from "vitest";
import { mutations } from "../../../tools/config/mutate.js";
import { design, designWith, kore, problemOf, sample, solve, solver } from "./kore.js";

const located = ({ place, message }) => `${place.line}:${place.column}: ${message}`;
const outcomes = (text) =>
  [...read(text, design)].map((entry) => (entry.error ? located(entry.error) : entry.place.line));

function refusal(text, options) {
  try {
    readDefinition(text, options);
  } catch (error) {
    return located(error);
  }
  return "accepted";
}

/** The value of the first variable, in KORE. */
function printed(text, definition = design) {
  const [unifier] = solver.solve(problemOf(text, definition));
  const { notation } = definition;
  return notation.term(unifier.values[0], notation.names(unifier.variables), unifier.variables[0].sort);
}

describe("problems", () => {
  test("one a line, among comments, CRLF and no-break spaces", () => {
    expect(outcomes("\ufeff// \ufffd\r\na{}()\u00a0= X:E{} // c\r\n\r\n/* two\nlines */ b{}() = b{}()")).toEqual([
      2, 5,
    ]);
  });

  test.each([
    ["piar{}(a{}(), a{}()) = X:E{}", "1:1: unknown symbol piar; did you mean pair?"],
    ["X:Lisst{} = X:List{}", "1:3: unknown sort Lisst{}; did you mean List{}?"],
    ["X:E = a{}()", "1:3: unknown sort E; write E{}"],
    ["X:E{} = s{}()", "1:9: s{} takes 1 argument, not 0"],
    ["X:E{} = same{}(a{}())", "1:9: same takes 1 sort parameter, not 0"],
    [
      "X:Top{} = boxTop{}(low{}())",
      "1:11: argument 1 of boxTop{} must have sort Top{}, not Low{}; wrap it in inj{Low{}, Top{}}(…)",
    ],
    ["X:Low{} = inj{Top{}, Low{}}(top{}())", "1:11: Top{} is not a subsort of Low{}"],
    ["a{}() = top{}()", "1:7: the sides have the sorts E{} and Top{}; inject both into one sort"],
    ["X:Left{} = X:Top{}", "1:14: X has sort Top{} here, but Left{} before"],
    [kore`X:Int{} = \dv{Int{}}("1.5")`, '1:11: "1.5" is not an integer'],
    [kore`X:E{} = \dv{E{}}("a")`, "1:9: E{} has no domain values"],
    [kore`X:Int{} = \dv{Int{}}(“1”)`, '1:22: curly quote “: write a straight one (")'],
    [kore`X:Int{} = \dv{Int{}}("1)`, "1:22: this string is not closed"],
    [kore`X:E{} = \adn{E{}}(a{}(), a{}())`, kore`1:9: unknown connective \adn; did you mean \and?`],
    [kore`X:E{} = \exists{E{}}(X:E{}, X:E{})`, "1:24: X is both free and bound; rename one of the two"],
    ["X:E{} = s{}(a{}()", '1:18: expected "," or ")", but the line ends'],
    ["X:E{} = a{}() b{}()", '1:15: expected the end of the line, not "b"'],
  ])("%s is refused, and the next line runs", (text, message) => {
    expect(outcomes(`${text}\na{}() = a{}()`)).toEqual([message, 2]);
  });

  test("__proto__ and non-ASCII names are ordinary", () => {
    expect(solve("pair{}(__proto__:E{}, Größe:E{}) = pair{}(a{}(), b{}())")).toEqual(["__proto__ = a, Größe = b"]);
  });

  test("a conjoined predicate is a condition, at any depth", () => {
    const guarded = kore`s{}(\and{E{}}(X:E{}, \not{E{}}(\equals{E{}, E{}}(X:E{}, a{}()))))`;
    expect(solve(`${guarded} = s{}(a{}())`)).toEqual([]);
    expect(solve(`${guarded} = s{}(b{}())`)).toEqual(["X = b"]);
  });

  test("a condition of no known form is kept, and its bound variable is left alone", () => {
    const condition = kore`\forall{E{}}(Y:E{}, \or{E{}}(\equals{E{}, E{}}(X:E{}, Y:E{}), \bottom{E{}}()))`;
    expect(solve(kore`\and{E{}}(X:E{}, ${condition}) = a{}()`)).toEqual([
      "X = a if #Forall(Y, #Or(#Equals(a, Y), #Bottom))",
    ]);
  });

  test("a negated pattern is kept as a constraint", () => {
    expect(solve(kore`\not{E{}}(\or{E{}}(a{}(), b{}())) = a{}()`)).toEqual(["if #Not(#Or(a, b)) = a"]);
  });

  test("nesting of 1,000,000 is read and printed, and more is refused", () => {
    const nested = (depth) => `${"s{}(".repeat(depth)}a{}()${")".repeat(depth)}`;
    const [{ right }] = problemOf(`X:E{} = ${nested(1_000_000)}`).equations;
    expect(design.notation.term(right, design.notation.names([])) === nested(1_000_000)).toBe(true);
    expect(outcomes(`X:E{} = ${nested(3_000_000)}`)).toEqual([
      "1:4000009: nesting is deeper than the limit of 1,000,000",
    ]);
  });

  test("an abort stops the reading", () => {
    const entries = [...read("a{}() = a{}()\nb{}() = b{}()", design, { signal: AbortSignal.abort() })];
    expect(entries.map(({ error }) => error.code)).toEqual(["aborted"]);
  });
});

describe("printing KORE", () => {
  test("a value has its variable's sort", () => {
    expect(printed("X:Top{} = inj{Left{}, Top{}}(inj{Low{}, Left{}}(low{}()))")).toBe("inj{Low{}, Top{}}(low{}())");
  });

  test("an overload is the least that fits", () => {
    expect(printed("X:Top{} = boxTop{}(inj{Left{}, Top{}}(left{}()))")).toBe("inj{Left{}, Top{}}(boxLeft{}(left{}()))");
  });

  test("a fresh variable has a sort, and a name of its own", () => {
    expect(printed("inj{Left{}, Top{}}(VarFresh1:Left{}) = inj{Right{}, Top{}}(Y:Right{})")).toBe(
      "inj{Low{}, Left{}}(VarFresh2:Low{})",
    );
  });

  test("collections are nested in twos", () => {
    expect(printed(kore`L:List{} = \right-assoc{}(list{}(A:List{}, B:List{}, noList{}(), C:List{}))`)).toBe(
      "list{}(list{}(A:List{}, B:List{}), C:List{})",
    );
  });

  test("strings are printable ASCII", () => {
    expect(printed(kore`S:String{} = \dv{String{}}("\t\"\\\x1bé\u202e\U0001d4b3")`)).toBe(
      kore`\dv{String{}}("\t\"\\\x1b\xe9\u202e\U0001d4b3")`,
    );
  });
});

describe("the readable notation", () => {
  const definition = designWith(kore`
    symbol Lbl'Hash'at'UndsXor-'x'03bb001b'{}(E{}) : E{} [constructor{}()]
    symbol plus{}(E{}, E{}) : E{} [constructor{}(), format{}("%1 %c+%r %2")]
    symbol call{}(E{}, E{}) : E{} [constructor{}(), format{}("%ccall%r %c(%r %1 %c,%r %2 %c)%r")]
    symbol Lbl'-LT-'top'-GT-'{}(E{}, E{}) : E{} [constructor{}(), format{}("%1")]`);

  test.each([
    ["Lbl'Hash'at'UndsXor-'x'03bb001b'{}(VarY'Apos':E{})", kore`#at Y' ^xλ\u001b`],
    ["plus{}(a{}(), plus{}(b{}(), call{}(plus{}(a{}(), b{}()), c{}())))", "a + (b + call(a + b, c))"],
    ["Lbl'-LT-'top'-GT-'{}(a{}(), b{}())", "<top> a b </top>"],
  ])("%s", (pattern, text) => {
    expect(solve(`X:E{} = ${pattern}`, definition)).toEqual([`X = ${text}`]);
  });
});

describe("definitions", () => {
  test.each([
    ["", '1:1: expected "module", but the text ends'],
    ["[] module M\n  sorts A{} []", "2:3: sorts does not start a KORE sentence; did you mean sort?"],
    ["module M sort A{} []\nsymbol a{}() : AA{} [] endmodule", "2:1: unknown sort AA{}; did you mean A{}?"],
    ["module M sort A{} []\nsort A{} [] endmodule", "2:1: A is already declared, on line 1"],
    [kore`module M axiom{} \not{A{}}(a{}() [] endmodule`, '1:34: expected ")", not "["'],
    ["module M /* endmodule", "1:10: this comment is not closed"],
    [
      "module M sort A{} []\nalias x{}() : A{} where x{}() := x{}() [] endmodule",
      "2:1: the alias x is defined by itself",
    ],
    [kore`module M sort A{} [] axiom{} \rewrites{A{}}(a{}(), X:A{}) [] endmodule`, "1:45: unknown symbol a"],
    [
      kore`module M sort A{} [] sort B{} [] axiom{} \top{A{}}() [subsort{A{}, B{}}()]
axiom{} \top{A{}}() [subsort{B{}, A{}}()] endmodule`,
      "2:1: subsort cycle: B{} < A{}, which is already below it",
    ],
  ])("%s is refused", (text, message) => {
    expect(refusal(text)).toBe(message);
  });

  test("a timeout stops the reading", () => {
    expect(refusal(sample("design.kore"), { timeout: 0 })).toMatch(/time ran out/);
  });

  test("parametric sorts and symbols", () => {
    const definition = designWith(kore`
      sort W8{} [] hooked-sort Word{W} [hasDomainValues{}()]
      symbol neg{W}(Word{W}) : Word{W} [constructor{}()]
      symbol byte{}() : Word{W8{}} [constructor{}()]
      axiom{W, R} \top{R}() [subsort{Word{W}, Top{}}()]`);
    const value = kore`inj{Word{W8{}}, Top{}}(neg{W8{}}(\dv{Word{W8{}}}("1p8")))`;
    expect(printed(`X:Top{} = ${value}`, definition)).toBe(value);
  });

  test("aliases that multiply are refused at a limit", () => {
    const aliases = Array.from({ length: 40 }, (_, i) => {
      const inner = i === 0 ? "s" : `d${i - 1}`;
      return `alias d${i}{}(E{}) : E{} where d${i}{}(X:E{}) := ${inner}{}(${inner}{}(X:E{})) []`;
    });
    const [{ error }] = read("d39{}(a{}()) = X:E{}", designWith(aliases.join("\n")));
    expect(error.code).toBe("limit");
  });
});

describe("function equations", () => {
  const owise = kore`axiom{R} \implies{R}(\top{R}(), \equals{E{}, R}(f{}(X:E{}), c{}())) [owise{}()]`;
  const value = (argument, axioms) => solve(`V:E{} = f{}(${argument})`, designWith(`${axioms}\n${owise}`));

  test.each([
    ["with no premise", kore`\equals{E{}, R}(f{}(s{}(X:E{})), X:E{})`],
    [
      "with the arguments in place",
      kore`\implies{R}(\top{R}(), \and{R}(\equals{E{}, R}(f{}(s{}(X:E{})), X:E{}), \top{R}()))`,
    ],
    [
      "with a flat \\and",
      kore`\implies{R}(\and{R}(\top{R}(), \in{E{}, R}(X0:E{}, s{}(X:E{})), \top{R}()), \equals{E{}, R}(f{}(X0:E{}), X:E{}))`,
    ],
    ["with #as", kore`\equals{E{}, R}(f{}(s{}(\and{E{}}(a{}(), X:E{}))), X:E{})`],
    ["with #Or", kore`\equals{E{}, R}(f{}(\or{E{}}(s{}(X:E{}), twice{}(X:E{}))), X:E{})`],
    [
      "with a condition",
      kore`\implies{R}(\equals{Bool{}, R}(eq{}(X:E{}, s{}(a{}())), \dv{Bool{}}("true")), \equals{E{}, R}(f{}(X:E{}), a{}()))`,
    ],
  ])("%s", (_, axiom) => {
    expect(value("s{}(a{}())", `axiom{R} ${axiom} []`)).toEqual(["V = a"]);
    expect(value("b{}()", `axiom{R} ${axiom} []`)).toEqual(["V = c"]);
  });

  test("a lower priority number goes first", () => {
    const axioms = kore`axiom{R} \equals{E{}, R}(f{}(X:E{}), a{}()) [] axiom{R} \equals{E{}, R}(f{}(X:E{}), b{}()) [priority{}("40")]`;
    expect(value("a{}()", axioms)).toEqual(["V = b"]);
  });

  test.each([
    ["a new variable", kore`\equals{E{}, R}(f{}(a{}()), Y:E{})`, /variable that its left side lacks/],
    [
      "an ensures clause",
      kore`\equals{E{}, R}(f{}(X:E{}), \and{E{}}(b{}(), \ceil{E{}, E{}}(hash{}(X:E{}))))`,
      /ensures/,
    ],
    ["a choice of results", kore`\equals{E{}, R}(f{}(a{}()), \or{E{}}(a{}(), b{}()))`, /connective/],
    ["a quantifier", kore`\forall{R}(X:E{}, \equals{E{}, R}(f{}(X:E{}), b{}()))`, /quantified/],
    ["an unknown symbol", kore`\equals{E{}, R}(f{}(a{}()), nothing{}())`, /unknown symbol nothing/],
  ])("an equation with %s is reported, and holds up owise", (_, axiom, warning) => {
    expect(value("a{}()", `axiom{R} ${axiom} []`)).toEqual(["V = f(a)"]);
    expect(designWith(`axiom{R} ${axiom} []\n${owise}`).warnings.map(located).join()).toMatch(warning);
  });

  test("an ensures clause before the equation holds up owise too", () => {
    const both = kore`\and{R}(\equals{E{}, R}(hash{}(X:E{}), a{}()), \equals{E{}, R}(f{}(X:E{}), b{}()))`;
    expect(value("a{}()", kore`axiom{R} \implies{R}(\top{R}(), ${both}) []`)).toEqual(["V = f(a)"]);
  });

  test("an opaque condition holds up owise", () => {
    const axiom = kore`axiom{R} \implies{R}(\exists{R}(Y:E{}, \equals{E{}, R}(X:E{}, hash{}(Y:E{}))), \equals{E{}, R}(f{}(X:E{}), b{}())) []`;
    expect(value("a{}()", axiom)).toEqual(["V = f(a)"]);
  });

  test.each([
    ["is used if it shrinks", "f{}(f{}(X:E{})), f{}(X:E{})", "", "f(Y)"],
    ["is left out if it could loop", "f{}(f{}(X:E{})), f{}(f{}(s{}(X:E{})))", "", "f(f(Y))"],
    ["is left out if it is for concrete terms", "f{}(f{}(X:E{})), X:E{}", ", concrete{}()", "f(f(Y))"],
  ])("a simplification %s", (_, sides, more, result) => {
    const definition = designWith(
      kore`axiom{R} \implies{R}(\top{R}(), \equals{E{}, R}(${sides})) [simplification{}("")${more}]`,
    );
    expect(solve("V:E{} = f{}(f{}(Y:E{}))", definition)).toEqual([`V = ${result}`]);
  });
});

describe("mutated input gives a result or a located error", () => {
  test("definitions", () => {
    let refused = 0;
    for (const text of mutations(["design.kore", "calc.kore", "functions.kore"].map(sample), 1000)) {
      try {
        readDefinition(text);
      } catch (error) {
        if (!isEunifyError(error) || error.place === undefined) throw new Error(text, { cause: error });
        refused++;
      }
    }
    expect(refused).toBeGreaterThan(0);
  }, 900_000);

  test("problems, and what is read prints as KORE that reads back", () => {
    const { notation } = design;
    const write = ({ equations: [{ left, right }] }) =>
      [left, right].map((side) => notation.term(side, notation.names([]))).join(" = ");
    for (const text of mutations([sample("problems.kore")], 1000)) {
      for (const { error, problem } of read(text, design)) {
        if (error) expect(error.place, text).toBeDefined();
        else expect(write(problemOf(write(problem))), text).toBe(write(problem));
      }
    }
  }, 900_000);
});
