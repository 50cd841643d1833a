import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { explain, overlaps } from "eunify";
import { derivationToSvg, OverlapReport } from "eunify/report";
import { afterAll, describe, expect, test } from "vitest";
import { DEFINITION, ENDLESS, PROGRAM } from "./texts.js";

const WALK = `Main = {move, cut}!
move(x, y: list) [ (a(R), x # red) (b, y) | (e(B), a, b, 1) (l, a, a, 2) ]
  => [ (a, x) (b(R), y) (c, 3) | (e(B), a, b, 1 # dashed) (n, b, c, 4) ] interface = {a, b}
cut(x: list) [ (a, x # red) | (l, a, a, 2) ] => [ (a, x # red) | ] interface = {a}`;

/** Rules that all change the label of one node. */
const counters = (count) =>
  Array.from({ length: count }, (_, i) => `r${i}(n: int) [ (v, n) | ] => [ (v, ${i}) | ] interface = {v}`).join("\n");

function report(text, options = {}, search = {}) {
  const { lang = "gp2" } = options;
  const found = overlaps(text, { lang, ...search });
  const made = new OverlapReport({ lang, ...options });
  for (const overlap of found) made.add(overlap);
  return made.fragment(found);
}

const all = (markup, pattern) => [...markup.matchAll(pattern)].map((match) => match[1]);
const words = (markup) => markup.replace(/<[^>]*>/g, " ").replace(/\s+/g, " ");
const cards = (markup) => markup.split("<article").slice(1);

describe("a report", () => {
  test("opens with the counts, rule by rule, each a link to its section", () => {
    const markup = report(WALK);
    expect(words(markup)).toMatch(/^ 8 critical pairs among 2 rules\. move cut move 6 2 cut 2 A count/);
    expect(all(markup, /href="#([^"]*)"/g)).toEqual(["rules-1", "rules-2", "rules-2"]);
    expect(all(markup, /<section id="([^"]*)"/g)).toEqual(["rules-1", "rules-2"]);
  });

  test("has each node in the same place in the overlay and in both results", () => {
    for (const card of cards(report(WALK))) {
      const places = all(card, /<g class="node [^>]*data-id="b">.*?<rect class="outline"([^>]*)>/g);
      expect(places).toEqual([places[0], places[0], places[0]]);
    }
  });

  test("shows marks, roots, both heads of a bidirectional edge, and what is contested", () => {
    const card = cards(report(WALK)).find((each) => words(each).includes("cut deletes edge l"));
    const [moved, overlay, cut] = card.split("<svg").slice(1);
    const item = (picture, kind, id) =>
      picture
        .split(/(?=<g class="(?:node|edge|tag) )/)
        .find((g) => new RegExp(`^<g class="${kind} [^>]*"${id}"`).test(g));
    expect(item(overlay, "node", "a")).toMatch(/class="root".*a #red/);
    expect(item(overlay, "node", "b")).not.toMatch(/class="(root|flag)"/);
    expect(item(moved, "node", "b")).toContain('class="root"');
    expect(item(overlay, "edge", "e").match(/class="head"/g)).toHaveLength(2);
    expect(item(overlay, "edge", "l").match(/class="head"/g)).toHaveLength(1);
    expect(item(overlay, "tag", "l")).toContain('class="flag"');
    expect(item(moved, "edge", "e")).toContain("mark-dashed");
    expect(item(cut, "edge", "l")).toBeUndefined();
  });

  test("draws a bounded number, shared among the pairs of rules, and keeps the counts exact", () => {
    expect(cards(report(WALK, { perPair: 3 }))).toHaveLength(5);
    const text = words(report(WALK, { total: 3 }));
    expect(text).toMatch(/^ 8 critical pairs .* Shown below: 3 of 8\./);
    expect(all(text, /(\d critical pairs, \d shown)/g)).toEqual([
      "6 critical pairs, 2 shown",
      "2 critical pairs, 1 shown",
    ]);
  });

  test("lists the counts that neither the matrix nor the pictures have room for", () => {
    const markup = report(counters(70), { total: 5 });
    expect(words(markup)).toMatch(/^ 2,415 critical pairs .* shows 60 of the 70 rules .* 2,410 more pairs of rules/);
    expect(markup).toContain("r68 (line 69) and r69 (line 70): 1</pre>");
    expect(all(markup, /href="#([^"]*)"/g)).toHaveLength(10);
  });

  test("writes out a graph that is too large to draw", () => {
    const nodes = Array.from({ length: 130 }, (_, i) => `(n${i}, ${i})`).join(" ");
    const markup = report(`grow() [ (v, 1) | ] => [ (v, 2) ${nodes} | ] interface = {v}\n${counters(1)}`);
    expect(markup).not.toContain("<svg");
    expect(markup).toContain("(n129, 129)");
  });

  test("says when the search did not end, and when it found nothing", () => {
    expect(words(report(WALK, {}, { limit: 1 }))).toContain("stopped at the limit, so there may be more");
    expect(words(report(counters(1)))).toBe(" No critical pairs found among 1 rule. ");
  });

  test("has K's two rules side by side, and keeps their names as text", () => {
    const markup = report(DEFINITION.replace('"any"', '"<img src=x onerror=\\"f()\\">"'), { lang: "kore" });
    expect(words(markup)).toMatch(/#1 axiom on line 6 .* Rule s\(N#1\) =&#62; z.* #2 .* Rule s\(z/);
    expect(markup).not.toMatch(/<img|"f\(\)/);
    expect(markup).toContain("&#60;img src=x onerror=&#34;f()&#34;&#62;");
  });

  test("refuses bad options", () => {
    expect(() => new OverlapReport({ lang: "maude" })).toThrow("gp2 or kore");
    expect(() => new OverlapReport({ lang: "gp2", total: 0 })).toThrow("1 or more");
  });
});

describe("a derivation", () => {
  test("has the branches of Figure 8 from left to right, and its five solved leaves", () => {
    const svg = derivationToSvg(explain("(a:atom; x,y:list) y:2 = a:x", { lang: "gp2" }));
    const rules = [...svg.matchAll(/<g class="rule">.*?<text class="term" x="([\d.]+)"[^>]*>(\w+)/g)].slice(0, 3);
    expect(rules.sort((a, b) => a[1] - b[1]).map((rule) => rule[2])).toEqual(["Decomp1", "Subst2", "Subst3"]);
    expect(svg.match(/class="step solved"/g)).toHaveLength(5);
  });

  test.each([
    ["deep", `f(${Array.from({ length: 600 }, (_, i) => `X${i}`)}) = f(${Array(600).fill("a")})`],
    ["wide", ENDLESS],
  ])("is drawn when it is as %s as they come", (_, problem) => {
    const svg = derivationToSvg(explain(problem));
    expect(svg).toContain('class="step omitted"');
    expect(svg).not.toMatch(/NaN|Infinity|undefined/);
  });
});

// These run the built command, so build first.
describe("--html", () => {
  const near = (path) => fileURLToPath(new URL(path, import.meta.url));
  const cwd = mkdtempSync(join(tmpdir(), "eunify report "));
  afterAll(() => rmSync(cwd, { recursive: true }));
  writeFileSync(join(cwd, "a&b.gp2"), PROGRAM);
  const read = (name) => readFileSync(join(cwd, name), "utf8");
  const eunify = (...args) => {
    const { status, stdout, stderr } = spawnSync(process.execPath, [near("../bin/eunify.js"), "overlaps", ...args], {
      cwd,
      encoding: "utf8",
    });
    return { status, stdout, stderr };
  };

  test("writes one file that needs nothing else, and prints the count", () => {
    expect(eunify("a&b.gp2", "--html", "out.html")).toEqual({ status: 0, stdout: "1 overlap.\n", stderr: "" });
    expect(read("out.html")).toMatch(/^<!doctype html>.*<h1>a&#38;b.gp2<\/h1>.*<svg/s);
    expect(read("out.html")).not.toMatch(/<script|<link|src=|url\(|http:|https:/);
  });

  test("leaves --json as it is", () => {
    expect(eunify("a&b.gp2", "--json", "--html", "json.html")).toEqual(eunify("a&b.gp2", "--json"));
    expect(read("json.html")).toContain("1 critical pair");
  });

  test("writes nothing for bad input, never over the input, and says why it cannot write", () => {
    expect(eunify("--lang", "gp2", "-e", "Main = ", "--html", "none.html").status).toBe(2);
    expect(existsSync(join(cwd, "none.html"))).toBe(false);
    const refused = (stderr) => ({ status: 2, stdout: "", stderr: `eunify: ${stderr}\n` });
    expect(eunify("a&b.gp2", "--html", "./a&b.gp2")).toEqual(refused("--html would overwrite the input, ./a&b.gp2"));
    expect(read("a&b.gp2")).toBe(PROGRAM);
    expect(eunify("a&b.gp2", "--html", "no/r.html")).toEqual(
      refused("cannot write no/r.html: no such file or directory"),
    );
  });

  test("is in no bundle but its own", () => {
    const folder = near("../dist/bundles");
    const holds = (name) => /ranksep|prefers-color-scheme/.test(readFileSync(join(folder, name), "utf8"));
    expect(readdirSync(folder).filter(holds)).toEqual(["html.cjs"]);
  });
});

test("an overlap of K rules that is set aside is counted under its heading, and not drawn", () => {
  const markup = report(DEFINITION.replace('label{}("any")', 'label{}("any"), non-executable{}()'), { lang: "kore" });
  expect(words(markup)).toContain("Set aside: non-executable rules (1 pair)");
  expect(markup).not.toMatch(/<table|<article/);
});
