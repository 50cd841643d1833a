import { describe, expect, test } from "vitest";
import { design, kore, problemOf, solve, solver } from "./kore.js";

// Each test is a problem over samples/design.kore and its unifiers. "" is the empty unifier.
const check = (name, problem, ...answers) => test(name, () => expect(solve(problem)).toEqual(answers));

describe("K design: the priority queue", () => {
  const actions = (text) => {
    const steps = [];
    solver.solve(problemOf(text), { trace: ({ action }) => steps.push(action) }).count();
    return steps;
  };
  test("a deterministic clash is found before any branching", () => {
    const steps = actions(kore`pair{}(\or{E{}}(a{}(), b{}()), a{}()) = pair{}(X:E{}, b{}())`);
    expect(steps).toContain("fail");
    expect(steps).not.toContain("alternative");
  });
  check(
    "the map and set subproblems are multiplied",
    "both{}(map{}(to{}(K:E{}, c{}()), M:Map{}), set{}(has{}(X:E{}), S:Set{})) = both{}(map{}(to{}(a{}(), c{}()), to{}(b{}(), c{}())), set{}(has{}(a{}()), has{}(b{}())))",
    "K = a, M = b |-> c, X = a, S = has(b)",
    "K = a, M = b |-> c, X = b, S = has(a)",
    "K = b, M = a |-> c, X = a, S = has(b)",
    "K = b, M = a |-> c, X = b, S = has(a)",
  );
});

describe("K design: Aliases", () => {
  check("an alias is expanded", "twice{}(X:E{}) = pair{}(Y:E{}, a{}())", "X = a, Y = a");
  check(
    "on either side, nested, and with sort parameters",
    "s{}(X:E{}) = s{}(same{E{}}(twice{}(b{}())))",
    "X = pair(b, b)",
  );
});

describe("K design: Top and Bottom", () => {
  check("bottom fails", kore`s{}(\bottom{E{}}()) = s{}(X:E{})`);
  check("bottom fails even against top", kore`\bottom{E{}}() = \top{E{}}()`);
  check("top discharges", kore`pair{}(\top{E{}}(), X:E{}) = pair{}(s{}(Y:E{}), a{}())`, "X = a");
});

describe("K design: Constants", () => {
  check("equal values discharge", kore`\dv{Int{}}("7") = \dv{Int{}}("+007")`, "");
  check("unequal values fail", kore`\dv{Int{}}("9007199254740993") = \dv{Int{}}("9007199254740992")`);
});

describe("K design: Variables", () => {
  check("the same variable discharges", "X:E{} = X:E{}", "");
  check("two free variables are bound", "X:E{} = Y:E{}", "X = Y");
  check("a free variable against a bound one", "pair{}(X:E{}, Y:E{}) = pair{}(a{}(), X:E{})", "X = a, Y = a");
  check(
    "two bound variables decompose with their bindings",
    "pair{}(pair{}(X:E{}, Y:E{}), X:E{}) = pair{}(pair{}(s{}(Z:E{}), s{}(a{}())), Y:E{})",
    "X = s(a), Y = s(a), Z = a",
  );
  check("a free variable against a function-like pattern", "X:E{} = f{}(Y:E{})", "X = f(Y)");
  check(
    "a variable bound to a free variable, against a pattern",
    "pair{}(X:E{}, X:E{}) = pair{}(Y:E{}, a{}())",
    "X = a, Y = a",
  );
  check(
    "a variable bound to a pattern, against a pattern",
    "pair{}(X:E{}, X:E{}) = pair{}(s{}(Y:E{}), s{}(b{}()))",
    "X = s(b), Y = b",
  );
});

describe("K design: Constructors", () => {
  check("the same constructor decomposes", "pair{}(X:E{}, b{}()) = pair{}(a{}(), Y:E{})", "X = a, Y = b");
  check("the same injective function decomposes", "hash{}(X:E{}) = hash{}(a{}())", "X = a");
  check("different constructors fail", "s{}(X:E{}) = a{}()");
});

describe("K design: Injections", () => {
  check("s1 < s2", "inj{Low{}, Top{}}(low{}()) = inj{Left{}, Top{}}(X:Left{})", "X = low");
  check("s2 < s1", "inj{Left{}, Top{}}(X:Left{}) = inj{Low{}, Top{}}(Y:Low{})", "X = Y:Low");
  check("otherwise, fail", "inj{Left{}, Top{}}(X:Left{}) = inj{Apart{}, Top{}}(Y:Apart{})");
  check("an injection against a constructor fails", "inj{Left{}, Top{}}(X:Left{}) = top{}()");
});

describe("K design: Overloading", () => {
  check("an overloaded symbol against a constructor fails", "boxTop{}(X:Top{}) = top{}()");
  check("different overloaded symbols fail", "boxTop{}(X:Top{}) = bagTop{}(Y:Top{})");
  check(
    "an injected overload is coerced to the upper bound",
    "inj{Low{}, Top{}}(boxLow{}(low{}())) = boxTop{}(X:Top{})",
    "X = low",
  );
  check("any other injection against an overloaded symbol fails", "inj{Left{}, Top{}}(left{}()) = boxTop{}(X:Top{})");
});

describe("K design: Map", () => {
  check("normalising may give bottom", "map{}(to{}(a{}(), b{}()), to{}(a{}(), c{}())) = M:Map{}");
  check(
    "subterms of both maps are removed",
    "map{}(someMap{}(a{}()), to{}(a{}(), V:E{})) = map{}(to{}(a{}(), b{}()), someMap{}(a{}()))",
    "V = b if #Ceil((a |-> b) someMap(a))",
  );
  check(
    "case 1: no variables or functions",
    "map{}(to{}(J:E{}, a{}()), to{}(K:E{}, b{}())) = map{}(to{}(b{}(), b{}()), to{}(c{}(), a{}()))",
    "J = c, K = b",
  );
  check(
    "case 2: elements and a variable against elements",
    "map{}(to{}(K:E{}, V:E{}), M:Map{}) = map{}(to{}(a{}(), b{}()), to{}(b{}(), c{}()))",
    "K = a, V = b, M = b |-> c",
    "K = b, V = c, M = a |-> b",
  );
  check(
    "case 3: a variable against elements (AC binding)",
    "M:Map{} = map{}(to{}(a{}(), X:E{}), to{}(b{}(), c{}()))",
    "M = (a |-> X) (b |-> c)",
  );
  check("case 4: otherwise a constraint", "someMap{}(X:E{}) = to{}(a{}(), b{}())", "if someMap(X) = a |-> b");
  check("AC unification: both empty", "noMap{}() = map{}(noMap{}(), noMap{}())", "");
  check("AC unification: one empty", "noMap{}() = map{}(to{}(K:E{}, V:E{}), M:Map{})");
  check(
    "AC subproblems: equations that share a variable are solved jointly",
    "pair{}(both{}(map{}(to{}(K:E{}, c{}()), M:Map{}), noSet{}()), both{}(map{}(to{}(c{}(), c{}()), M:Map{}), noSet{}())) = pair{}(both{}(map{}(to{}(a{}(), c{}()), to{}(b{}(), c{}())), noSet{}()), both{}(map{}(to{}(J:E{}, c{}()), to{}(b{}(), c{}())), noSet{}()))",
    "K = a, M = b |-> c, J = c",
  );
});

describe("K design: Set", () => {
  check(
    "an element is a key with no value",
    "set{}(has{}(X:E{}), S:Set{}) = set{}(has{}(a{}()), has{}(b{}()))",
    "X = a, S = has(b)",
    "X = b, S = has(a)",
  );
});

describe("K design: List", () => {
  const abc = kore`\left-assoc{}(list{}(item{}(a{}()), item{}(b{}()), item{}(c{}())))`;
  check(
    "case 1: two prefixes",
    kore`list{}(item{}(X:E{}), L:List{}) = \right-assoc{}(list{}(item{}(a{}()), item{}(b{}()), M:List{}))`,
    "X = a, L = item(b) M",
  );
  check(
    "case 2: two suffixes",
    kore`list{}(L:List{}, item{}(X:E{})) = \left-assoc{}(list{}(M:List{}, item{}(a{}()), item{}(b{}())))`,
    "L = M item(a), X = b",
  );
  check(
    "case 3: closed lists of one length",
    "list{}(item{}(X:E{}), item{}(b{}())) = list{}(item{}(a{}()), item{}(Y:E{}))",
    "X = a, Y = b",
  );
  check("case 3: closed lists of different lengths", `list{}(item{}(X:E{}), item{}(Y:E{})) = ${abc}`);
  check(
    "case 4: a closed list against a prefix",
    `${abc} = list{}(item{}(X:E{}), L:List{})`,
    "X = a, L = item(b) item(c)",
  );
  check("case 4: a prefix that is too long", `item{}(a{}()) = list{}(${abc}, L:List{})`);
  check(
    "case 4: a closed list against a suffix",
    `${abc} = list{}(L:List{}, item{}(X:E{}))`,
    "L = item(a) item(b), X = c",
  );
  check("case 4: a suffix that is too long", `item{}(c{}()) = list{}(L:List{}, ${abc})`);
  check("case 5: otherwise a constraint", "someList{}(X:E{}) = item{}(a{}())", "if someList(X) = item(a)");
});

describe("K design: Fallback", () => {
  check("a function against a constructor", "f{}(X:E{}) = a{}()", "if f(X) = a");
  check("a function is not decomposed", "f{}(X:E{}) = f{}(a{}())", "if f(X) = f(a)");
  check("a symbol that is not marked is a function", "unmarked{}(X:E{}) = a{}()", "if unmarked(X) = a");
  test("the constraint is written \\equals", () => {
    const [{ constraints }] = solver.solve(problemOf("f{}(X:E{}) = a{}()"));
    const { notation } = design;
    expect(notation.constraint(constraints[0], notation.names([]))).toBe(kore`\equals{E{}, E{}}(f{}(X:E{}), a{}())`);
  });
});

describe("beyond K: no occurs check", () => {
  check("fails under a constructor", "X:E{} = s{}(X:E{})");
  check("is a constraint under a function", "X:E{} = f{}(X:E{})", "if X = f(X)");
  check("may have solutions under a unit", "L:List{} = list{}(L:List{}, M:List{})", "M = .List");
});

describe("beyond K: injections from the same sort", () => {
  check("decompose", "inj{Left{}, Top{}}(X:Left{}) = inj{Left{}, Top{}}(left{}())", "X = left");
  check(
    "nested injections collapse first",
    "inj{Left{}, Top{}}(inj{Low{}, Left{}}(X:Low{})) = inj{Right{}, Top{}}(inj{Low{}, Right{}}(low{}()))",
    "X = low",
  );
});

describe("beyond K: injections from unrelated sorts", () => {
  check(
    "meet in a common subsort",
    "inj{Left{}, Top{}}(X:Left{}) = inj{Right{}, Top{}}(Y:Right{})",
    "X = Fresh1:Low, Y = Fresh1:Low",
  );
});

describe("beyond K: an overloaded symbol against an injected variable", () => {
  check(
    "narrows the variable to the overload that fits",
    "boxTop{}(X:Top{}) = inj{Left{}, Top{}}(Y:Left{})",
    "X = Fresh1:Left, Y = boxLeft(Fresh1)",
  );
  check("fails where none fits", "boxTop{}(X:Top{}) = inj{Apart{}, Top{}}(Y:Apart{})");
});

describe("beyond K: two injected overloads", () => {
  check(
    "are lifted to their common overload",
    "inj{Left{}, Top{}}(boxLeft{}(X:Left{})) = inj{Right{}, Top{}}(boxRight{}(inj{Low{}, Right{}}(low{}())))",
    "X = low",
  );
});

describe("beyond K: maps with a variable on both sides", () => {
  check(
    "are solved",
    "map{}(to{}(J:E{}, V:E{}), M:Map{}) = map{}(to{}(K:E{}, W:E{}), N:Map{})",
    "M = (K |-> W) Fresh1, N = (J |-> V) Fresh1 if #Ceil((J |-> V) (K |-> W) Fresh1)",
    "M = N, K = J, W = V if #Ceil((J |-> V) N)",
  );
  check(
    "also with different keys",
    "map{}(to{}(a{}(), V:E{}), M:Map{}) = map{}(to{}(b{}(), W:E{}), N:Map{})",
    "M = (b |-> W) Fresh1, N = (a |-> V) Fresh1 if #Ceil((a |-> V) (b |-> W) Fresh1)",
  );
});

describe("beyond K: all subsets of the Diophantine basis", () => {
  test("only the subsets that give each element one vector are built", () => {
    const keys = Array.from({ length: 40 }, (_, i) => `to{}(${"s{}(".repeat(i)}a{}()${")".repeat(i)}, b{}())`);
    const problem = problemOf(kore`map{}(to{}(K:E{}, V:E{}), M:Map{}) = \left-assoc{}(map{}(${keys.join(", ")}))`);
    expect(solver.solve(problem).count()).toBe(40);
  });
});

describe("beyond K: what makes a map defined", () => {
  check(
    "a certain clash of keys drops the unifier",
    "map{}(to{}(K:E{}, K:E{}), to{}(a{}(), b{}())) = map{}(to{}(J:E{}, a{}()), to{}(a{}(), b{}()))",
  );
  check(
    "a possible clash adds a constraint",
    "M:Map{} = map{}(to{}(K:E{}, c{}()), to{}(a{}(), c{}()))",
    "M = (a |-> c) (K |-> c) if #Ceil((a |-> c) (K |-> c))",
  );
  check(
    "cancelling keeps definedness",
    "map{}(to{}(a{}(), b{}()), M:Map{}) = map{}(to{}(a{}(), b{}()), M:Map{})",
    "if #Ceil((a |-> b) M)",
  );
  check("a variable spread twice is empty", "map{}(M:Map{}, M:Map{}) = N:Map{}", "M = .Map, N = .Map");
  check("a union of sets is disjoint", "set{}(has{}(X:E{}), has{}(Y:E{})) = has{}(a{}())");
});

describe("beyond K: a prefix against a suffix", () => {
  check(
    "is solved by the GP 2 rules",
    "list{}(item{}(a{}()), L:List{}) = list{}(M:List{}, item{}(b{}()))",
    "L = Fresh1 item(b), M = item(a) Fresh1",
  );
  check(
    "a function leaves a constraint after the ends are unified",
    kore`\left-assoc{}(list{}(item{}(X:E{}), someList{}(c{}()), item{}(Y:E{}))) = \left-assoc{}(list{}(item{}(a{}()), item{}(c{}()), item{}(b{}())))`,
    "X = a, Y = b if someList(c) = item(c)",
  );
});

describe("beyond K: #if", () => {
  check(
    "a decided condition takes its branch",
    kore`if{E{}}(\dv{Bool{}}("false"), a{}(), s{}(X:E{})) = s{}(b{}())`,
    "X = b",
  );
  check(
    "otherwise each branch is unified under the condition",
    "if{E{}}(B:Bool{}, s{}(X:E{}), s{}(Y:E{})) = s{}(b{}())",
    "B = false, Y = b",
    "B = true, X = b",
  );
});

describe("beyond K: equality with false", () => {
  check("no unifier discharges", kore`eq{}(s{}(X:E{}), a{}()) = \dv{Bool{}}("false")`, "");
  check("the empty unifier fails", kore`eq{}(s{}(X:E{}), s{}(X:E{})) = \dv{Bool{}}("false")`);
  check("otherwise the two are kept distinct", kore`eq{}(X:E{}, a{}()) = \dv{Bool{}}("false")`, "if X != a");
  check("equality with true decomposes", kore`eq{}(s{}(X:E{}), s{}(a{}())) = \dv{Bool{}}("true")`, "X = a");
});

describe("beyond K: substitute, simplify and evaluate", () => {
  check("integers", kore`add{}(\dv{Int{}}("2"), \dv{Int{}}("3")) = N:Int{}`, "N = 5");
  check("truth values", kore`not{}(\dv{Bool{}}("true")) = B:Bool{}`, "B = false");
  check("strings", kore`join{}(\dv{String{}}("a"), \dv{String{}}("b")) = S:String{}`, 'S = "ab"');
  check("a constraint fails once its variable is bound", "pair{}(pred{}(X:E{}), X:E{}) = pair{}(a{}(), s{}(b{}()))");
  check("a constraint vanishes", "pair{}(pred{}(X:E{}), X:E{}) = pair{}(c{}(), a{}())", "X = a");
  check(
    "a constraint turns into a pair",
    "pair{}(pred{}(X:E{}), X:E{}) = pair{}(a{}(), s{}(Y:E{}))",
    "X = s(a), Y = a",
  );
  check("owise waits while another equation may apply", "pred{}(X:E{}) = c{}()", "if pred(X) = c");
});

describe("beyond K: \\and and \\or", () => {
  check("\\and unifies with both parts", kore`\and{E{}}(s{}(X:E{}), Y:E{}) = s{}(a{}())`, "X = a, Y = s(a)");
  check("\\or branches", kore`\or{E{}}(s{}(a{}()), b{}(), s{}(c{}())) = s{}(X:E{})`, "X = a", "X = c");
});
