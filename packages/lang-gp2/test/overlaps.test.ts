import { formatOverlaps, overlaps, readProgram } from "@eunify/lang-gp2";
import { describe, expect, test } from "vitest";
import { between, pairs, rule, solver } from "./notation.js";

const kinds = (p, q) => between(p, q).map((pair) => pair.kinds.join("+"));
const remove = (label) => `p(x: list) [ (n, ${label}) | ] => [ | ] interface = {}\n`;

describe("what is a conflict", () => {
  const look = rule("q", "(n, y) |");
  test.each([
    ["(n, x) |", "(n, x:1) |", ["relabel"]],
    ["(n, x) |", "(n, x # red) |", ["mark"]],
    ["(n, x) |", "(n(R), x) |", ["root"]],
    ["(n(R), x) |", "(n, x) |", ["root"]],
    ["(n, x) |", "(n, empty:x) (m, 1) | (e, n, m, 2)", []],
  ])("%s => %s", (left, right, expected) => expect(kinds(rule("p", left, right), look)).toEqual(expected));

  test("deleting a node", () => expect(kinds(remove("x"), look)).toEqual(["delete"]));

  test("a node cannot be deleted while the other rule matches an edge at it", () => {
    expect(kinds(remove("x"), rule("q", "(n, y) | (e, n, n, z)"))).toEqual([]);
  });

  test("a change that the unifier makes void is none", () => {
    expect(kinds(rule("p", "(n, i) |", "(n, 0) |"), rule("q", "(n, 0) |"))).toEqual([]);
    expect(kinds(rule("p", "(n, x # any) |", "(n, x # red) |"), rule("q", "(n, y # red) |"))).toEqual([]);
    expect(kinds(rule("p", "(n, x) |", "(n(R), x) |"), rule("q", "(n(R), y) |"))).toEqual([]);
  });

  test.each([
    ["(e, m, n, x)", []],
    ["(f, m, n, x)", ["delete"]],
    ["(e, n, m, x)", ["delete"]],
    ["(e, m, n, x:0)", ["relabel"]],
    ["(e, m, n, x # dashed)", ["mark"]],
  ])("an edge (e, m, n, x) that becomes %s", (edge, expected) => {
    const left = "(m, 1) (n, 2) | (e, m, n, x)";
    expect(kinds(rule("p", left, `(m, 1) (n, 2) | ${edge}`), rule("q", left))).toEqual(expected);
  });

  test.each([
    ["any", "red", "[ (n, x # red) | ]"],
    ["any", "any", "[ (n, x # any) | ]"],
    ["any", "", undefined],
    ["red", "blue", undefined],
  ])("the marks %s and %s", (first, second, overlay) => {
    const [pair] = between(remove(`x # ${first}`), rule("q", `(n, y ${second && `# ${second}`}) |`));
    expect(pair?.overlay).toBe(overlay);
  });

  test("a bidirectional edge meets a directed one either way round, and takes its direction", () => {
    const cut = rule("p", "(m, x) (n, y) | (e(B), m, n, 0)", "(m, x) (n, y) |");
    expect(between(cut, rule("q", "(m, 1) (n, 2) | (e, m, n, 0)")).map(({ overlay }) => overlay)).toEqual([
      "[ (m, 1) (n, 2) | (e, m, n, 0) ]",
      "[ (m, 2) (n, 1) | (e, n, m, 0) ]",
    ]);
  });
});

describe("labels", () => {
  test("an overlay gives one pair for each minimal unifier", () => {
    const found = between(rule("p", "(n, a:x) |", "(n, x) |"), rule("q", "(n, y:2) |"));
    expect(found.map(({ overlay, results }) => `${overlay} => ${results[0]}`).sort()).toEqual([
      "[ (n, 2) | ] => [ (n, empty) | ]",
      "[ (n, a:x_part:2) | ] => [ (n, x_part:2) | ]",
    ]);
  });

  test("the labels of an overlay are one system", () => {
    const cut = rule("p", "(m, i) (n, i) | (e, m, n, 0)", "(m, i) (n, i) |");
    expect(kinds(cut, rule("q", "(m, 1) (n, 2) | (e, m, n, 0)"))).toEqual([]);
    expect(kinds(cut, rule("q", "(m, 1) (n, j) | (e, m, n, 0)"))).toEqual(["delete"]);
  });

  test("unifiers that are mirror images of each other count once", () => {
    const cut = rule("p", "(m, a:x) (n, y:b) | (e(B), m, n, 0)", "(m, a:x) (n, y:b) |");
    const swapped = pairs(cut).filter(({ shared }) => shared.edges.length === 1);
    expect(swapped).toHaveLength(3);
  });

  test("infinitely many unifiers end as incomplete", () => {
    const cut = rule("p", "(m, x:1) (n, 1:x) | (e, m, n, 0)", "(m, x:1) (n, 1:x) |");
    const stream = overlaps(readProgram(cut + rule("q", "(m, y) (n, y) | (e, m, n, 0)")), solver);
    expect([...stream].length).toBeGreaterThan(2);
    expect(stream.status).toBe("incomplete");
  });

  test("results are evaluated, but for the length of a list that may be one string", () => {
    const measure = rule("p", "(n, x) | (e, n, n, s)", "(n, length(x):length(s):2 * 3) |");
    const [pair] = between(measure, rule("q", '(n, "abc":y) | (e, n, n, "abc")')).filter(
      ({ shared }) => shared.edges.length,
    );
    expect(pair.results[0]).toBe('[ (n, length("abc":y_2):3:6) | ]');
  });

  test("the names of the second rule never meet those of the first", () => {
    const text =
      "p(x, x_2, __proto__: list) [ (1, x) (n1_2, x_2) | (1, 1, 1, __proto__) ] => [ (1, x) | ] interface = {1}";
    for (const { overlay } of overlaps(readProgram(text), solver)) {
      expect(new Set(overlay.nodes.map(({ id }) => id)).size).toBe(overlay.nodes.length);
    }
    const [pair] = between(text, rule("q", "(n, 1) | (e, n, n, 2)")).filter(({ shared }) => shared.edges.length);
    expect(Object.entries(pair.bindings)).toEqual([
      ["x", "1"],
      ["__proto__", "2"],
    ]);
  });
});

describe("conditions", () => {
  const remaining = (first, condition, second, other, options) =>
    between(
      rule("p", `(n, ${first}) |`, "(n, 99:99:99:99) |", condition),
      rule("q", `(n, ${second}) |`, undefined, other),
      options,
    ).map(({ constraints }) => constraints.join("; "));

  test.each([
    ["i", "i > 0", "j", "j < 9", ["i > 0; i < 9"]],
    ["i", "i > 0", "5", "", [""]],
    ["i", "i > 5", "5", "", []],
    ["i", "i > 5 or i * i = 4", "j", "", ["i > 5 or i*i = 4"]],
    ["i:j", "i < j", "i:j", "i >= j", []],
    ["i:j", "i < j", "i:i", "", []],
    ["i", "i >= 3 and i != 3", "j", "j <= 3", []],
    ["i", "i > 0 and i < 2", "j", "j = 1", ["i > 0; i < 2; i = 1"]],
    ["x", "x = 1:2", "y", "y = 1:3", []],
    ["x", "x != 1", "y", "y = 1", []],
    ["c", 'c != ""', "s", "", [""]],
    ["x", "int(x)", "i", "", [""]],
    ["x", "int(x)", "s", "", []],
    ["x", "atom(x)", "a:b", "", []],
    ["x", "char(x)", "s", "", ["char(s_2)"]],
    ["x", "int(x)", "y", "string(y)", []],
    ["x", "int(x)", "y", "not atom(y)", []],
    ["x", "not string(x)", "a", "", ["not string(a_2)"]],
    ["x", "length(x) < 2", "a:b:y", "", []],
    ["x", "length(x) = 3", '"abc"', "", [""]],
    ["x", "length(x) = 1", '"abc"', "", []],
    ["x", "length(x) = 3", "s:y", "", ["length(s_2:y_2) = 3"]],
    ["x", "length(x) = 0", "1:y", "", []],
    ["x", "length(x) = 0", "a:y", "", ["length(a_2:y_2) = 0"]],
    ["x", "length(x) > 1", "y", "int(y)", []],
    ["i:j:x", "i < j and j < length(x)", "i:j:x", "length(x) < i", []],
    ["i", "6 / i > 1", "j", "", ["i != 0; 6/i > 1"]],
    ["i", "i = 0 or 6 / i > 1", "0", "", []],
    ["x", "indeg(n) = 0", "y", "edge(n, n, 5 # red)", []],
    ["x", "indeg(n) = 0", "y", "indeg(n) > 0", []],
    ["x", "edge(n, n)", "y", "not edge(n, n)", []],
  ])("%s where %s, against %s where %s", (...row) => expect(remaining(...row.slice(0, 4))).toEqual(row[4]));

  test("ignoreConditions leaves them out", () => {
    expect(remaining("i", "i > 5", "5", "", { ignoreConditions: true })).toEqual([""]);
  });

  test.each([
    ["(e, m, n, 0)", "edge(m, n)", [""]],
    ["(e, m, n, 0)", "not edge(m, n)", []],
    ["(e, m, n, 0)", "not edge(n, m)", ["not edge(n, m)"]],
    ["(e, m, n, 0)", "not edge(m, n, 0)", []],
    ["(e, m, n, 0)", "not edge(m, n, 0 # red)", ["not edge(m, n, 0 # red)"]],
    ["(e(B), m, n, 0)", "not edge(m, n)", ["not edge(m, n)"]],
    ["(e(B), m, n, 0)", "not (edge(m, n) or edge(n, m))", []],
    ["(e, m, n, 0)", "indeg(n) = 0", []],
    ["(e, m, n, 0)", "indeg(n) = 1 and outdeg(m) > 0", ["indeg(n) = 1"]],
  ])("over the edge %s, %s", (edge, condition, expected) => {
    const paint = rule("p", `(m, 1) (n, 2) | ${edge}`, `(m, 1 # red) (n, 2 # red) | ${edge}`);
    const found = between(paint, rule("q", "(m, 1) (n, 2) |", undefined, condition));
    expect(
      found.filter(({ shared }) => shared.nodes.length === 2).map(({ constraints }) => constraints.join()),
    ).toEqual(expected);
  });

  test("the degree of a node that the other step deletes is known", () => {
    expect(kinds(remove("x"), rule("q", "(n, y) |", undefined, "outdeg(n) > 0"))).toEqual([]);
    expect(between(remove("x"), rule("q", "(n, y) |", undefined, "outdeg(n) = 0"))[0].constraints).toEqual([]);
  });
});

describe("conflicts over what a step reads", () => {
  const nodes = "(m, 1) (n, 2) |";
  const link = rule("p", nodes, `${nodes} (e, m, n, 0)`);
  test.each([
    ["not edge(m, n)", ["edge"]],
    ["not edge(n, m)", []],
    ["edge(m, n)", []],
    ["not edge(m, n, 0)", ["edge"]],
    ["not edge(m, n, 5)", []],
    ["indeg(n) < 3", ["indeg", "indeg"]],
    ["outdeg(m) < 3", ["outdeg", "outdeg"]],
    ["outdeg(n) < 3", []],
  ])("adding an edge, against %s", (condition, expected) => {
    expect(kinds(link, rule("q", nodes, nodes, condition))).toEqual(expected);
  });

  test("deleting an edge that a test may need", () => {
    expect(kinds(rule("p", `${nodes} (e, m, n, 0)`, nodes), rule("q", nodes, nodes, "edge(m, n)"))).toEqual(["edge"]);
  });

  test("a degree in a right-hand label", () => {
    const [pair] = between(link, rule("q", "(k, 2) |", "(k, 2) (new, indeg(k)) |"));
    expect([pair.kinds, pair.results[1]]).toEqual([["indeg"], "[ (m, 1) (n, 2) (new_2, indeg(n)) | ]"]);
  });

  test("replacing an edge leaves the degrees as they were", () => {
    const renew = rule("p", `${nodes} (e, m, n, 0)`, `${nodes} (f, m, n, 1)`);
    expect(kinds(renew, rule("q", "(n, 2) |", undefined, "indeg(n) < 3"))).toEqual([]);
  });
});

describe("the stream", () => {
  const paint = (name, mark) => rule(name, "(n, x) |", `(n, x # ${mark}) |`);
  const program = readProgram(
    `Main = one; (two; Rest)!\nRest = {three, four}\n${paint("one", "red")}${paint("two", "green")}${paint("three", "blue")}${paint("four", "grey")}`,
  );
  const names = (stream) => Array.from(stream, ({ rules, competes }) => `${rules} ${competes}`);
  const grid = Array.from({ length: 12 }, (_, i) => `(n${i}, 0)`).join(" ");
  const endless = readProgram(rule("p", `${grid} |`, `${grid.replaceAll("0)", "1)")} |`));

  test("rules of one set come first, then those of one loop", () => {
    const stream = overlaps(program, solver);
    expect(stream.status).toBe("running");
    expect(names(stream)).toEqual([
      "three,four set",
      "two,three loop",
      "two,four loop",
      "one,two none",
      "one,three none",
      "one,four none",
    ]);
    expect([stream.status, stream.rules]).toEqual(["complete", 4]);
  });

  test("rules narrows it, and progress counts the pairs of rules", () => {
    const reports = [];
    const stream = overlaps(program, solver, {
      rules: ["four", "one"],
      progress: (done, total) => reports.push(`${done}/${total}`),
    });
    expect([names(stream), stream.rules, reports]).toEqual([["one,four none"], 2, ["1/3", "2/3", "3/3"]]);
    expect(() => overlaps(program, solver, { rules: ["fuor"] })).toThrow(
      "the program has no rule fuor; did you mean four?",
    );
  });

  test("a limit and a deadline stop billions of pairs", () => {
    const limited = overlaps(endless, solver, { limit: 5 });
    expect([[...limited].length, limited.status]).toEqual([5, "limit"]);
    const timed = overlaps(endless, solver, { deadline: Date.now() + 50 });
    for (const pair of timed) expect(pair.constraints).toEqual([]);
    expect(timed.status).toBe("timeout");
  });

  test("for await lets a timer abort it", async () => {
    const stream = overlaps(endless, solver, { signal: AbortSignal.timeout(30) });
    for await (const pair of stream) expect(pair.rules).toEqual(["p", "p"]);
    expect(stream.status).toBe("aborted");
  });

  test("50 rules of 7 nodes are pruned to the overlays that conflict", () => {
    const nodes = Array.from({ length: 7 }, (_, i) => `(n${i}, x${i})`).join(" ");
    const path = Array.from({ length: 5 }, (_, i) => `(e${i}, n${i}, n${i + 1}, empty)`).join(" ");
    const rules = Array.from({ length: 50 }, (_, k) => {
      const header = `r${k}(x0, x1, x2, x3, x4, x5, x6: list)`;
      return `${header} [ ${nodes} | ${path} (e, n5, n6, ${k}) ] => [ ${nodes} | ${path} ] interface = {n0, n1, n2, n3, n4, n5, n6}`;
    });
    // Only a rule and itself share the deleted edge. The other 1,225 pairs have 130,922 gluings of their nodes each.
    const counts = new Map();
    for (const {
      rules: [first, second],
    } of overlaps(readProgram(rules.join("\n")), solver)) {
      if (first !== second) expect.fail(`${first} and ${second} do not conflict`);
      counts.set(first, (counts.get(first) ?? 0) + 1);
    }
    expect([counts.size, new Set(counts.values()).size]).toEqual([50, 1]);
  });
});

describe("what a pair shows", () => {
  const program = readProgram(`Main = {cut, walk}!
cut(x, y: list) [ (m, x # red) (n, y) | (e, m, n, 0) ] => [ (m, x # red) (n, y) | ] interface = {m, n}
walk(i: int) [ (1(R), i # any) (2, "b") | (1(B), 1, 2, 0) ] => [ (1, i # any) (2, "b") | (1(B), 1, 2, 0) ] interface = {1, 2} where i > 0`);
  const pair = [...overlaps(program, solver)].find(
    ({ rules, shared }) => rules[1] === "walk" && shared.edges.length > 0,
  );

  test("plain graphs, with the contested items", () => {
    expect(pair.overlay).toEqual({
      nodes: [
        { id: "m", label: "i_2", mark: "red", root: true, contested: true },
        { id: "n", label: '"b"', mark: "none", root: false, contested: false },
      ],
      edges: [{ id: "e", source: "m", target: "n", label: "0", mark: "none", bidirectional: false, contested: true }],
    });
    expect(pair.results.map(({ nodes, edges }) => [nodes[0].root, edges.length])).toEqual([
      [true, 0],
      [false, 1],
    ]);
  });

  test("the report", () => {
    expect([...formatOverlaps(program, [pair])].join("\n")).toBe(`rules      critical pairs  compete
cut, walk               1  in a rule set

1 critical pair in a program of 2 rules.

cut (line 2) and walk (line 3): 1 of 1
  overlay   [ (m(R), i_2 # red) (n, "b") | (e, m, n, 0) ]
  shared    nodes m = n1_2, n = n2_2; edges e = e1_2
  unifier   x = i_2, y = "b"
  where     i_2 > 0
  conflict  cut deletes edge e
  conflict  walk re-roots node m
  result 1  [ (m(R), i_2 # red) (n, "b") | ]
  result 2  [ (m, i_2 # red) (n, "b") | (e, m, n, 0) ]`);
    expect([...formatOverlaps(program, [])]).toEqual(["No critical pairs found in a program of 2 rules."]);
  });
});
