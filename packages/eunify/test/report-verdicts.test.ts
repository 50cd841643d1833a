import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { check } from "eunify";
import { VerdictReport } from "eunify/report";
import { afterAll, describe, expect, test } from "vitest";

const RULES = `
to_red() [ (a, 0) | ] => [ (a, 0 # red) | ] interface = {a}
to_blue() [ (a, 0) | ] => [ (a, 0 # blue) | ] interface = {a}
mend() [ (a, 0 # red) | ] => [ (a, 0 # blue) | ] interface = {a}
least(m, n: int) [ (a, m) | (e, a, a, n) ] => [ (a, n) | (e, a, a, n) ] interface = {a} where n < m`;

function report(text, options, search = { lang: "gp2" }) {
  const found = check(text, search);
  const made = new VerdictReport(options);
  for (const verdict of found) made.add(verdict);
  return made.fragment(found);
}

const all = (markup, pattern) => [...markup.matchAll(pattern)].map((match) => match[1]);
const words = (markup) => markup.replace(/<[^>]*>/g, " ").replace(/\s+/g, " ");
const captions = (markup) => all(markup, /<figcaption>(.*?)</g);
const pictures = (markup) => all(markup, /<svg[^>]*aria-label="([^"]*)"/g);

describe("the report of check", () => {
  test("lists the verdicts, the troubled first, and the loops that have none", () => {
    expect(words(report(`Main = to_red!; {to_red, to_blue}!; (to_red; mend)!${RULES}`))).toMatch(
      /^ 2 verdicts: 1 not-confluent, 1 confluent\. not-confluent \{to_red, to_blue\} line 1 · 1 conflict confluent to_red .* not judged \(to_red; mend\)! /,
    );
  });

  test("draws a witness between its results, and flags where they differ", () => {
    const markup = report(`Main = {to_red, to_blue}!${RULES}`);
    expect(captions(markup)).toEqual(["after to_red", "start", "after to_blue"]);
    expect(pictures(markup)).toEqual(["[ (0, 0 # red) | ]", "[ (0, 0) | ]", "[ (0, 0 # blue) | ]"]);
    expect(all(markup, /<svg(.*?)<\/svg>/g).map((svg) => svg.includes('class="flag"'))).toEqual([true, false, true]);
  });

  test("draws the steps of a join from the overlay, on each side", () => {
    const markup = report(`Main = {to_red, to_blue, mend}!${RULES}`);
    expect(captions(markup)).toEqual(["overlay", "after to_red", "after mend", "overlay", "after to_blue"]);
    expect(pictures(markup)[2]).toBe(pictures(markup)[4]);
  });

  test("draws each case of a join, up to its bound", () => {
    const cases = (options) => all(report(`Main = least!${RULES}`, options), /<div class="(case)"/g).length;
    expect([cases() > 1, cases({ total: 1 })]).toEqual([true, 1]);
    expect(words(report(`Main = least!${RULES}`, { total: 1 }))).toMatch(/\d more cases? not shown/);
  });

  test("writes terms out, and counts the witnesses beyond its bound", () => {
    const markup = report("rule a = b; rule a = c; rule a = d", { total: 2 }, {});
    expect(all(markup, /class="frame"><code>(.*?)</g)).toEqual(["b", "a", "c", "b", "a", "d"]);
    expect(words(markup)).toContain("1 more pair of rules not shown");
  });

  test("says why a pair is open, and that a check did not end", () => {
    const endless = "spin() [ (a, 0 # any) | ] => [ (a, 0 # any) | ] interface = {a}";
    const markup = report(
      `Main = {to_red, to_blue, spin}!; to_red!${RULES}\n${endless}`,
      {},
      { lang: "gp2", limit: 1 },
    );
    expect(words(markup)).toMatch(
      /stopped at the limit.* Left open Rules to_red \(line 2\) to_blue \(line 3\) Why on \[/,
    );
  });
});

describe("eunify check on a GP 2 program", () => {
  const folder = mkdtempSync(join(tmpdir(), "eunify verdicts "));
  afterAll(() => rmSync(folder, { recursive: true }));
  const run = (main, ...args) => {
    writeFileSync(join(folder, "p.gp2"), main + RULES);
    const command = fileURLToPath(new URL("../bin/eunify.js", import.meta.url));
    return spawnSync(process.execPath, [command, "check", "p.gp2", ...args], { cwd: folder, encoding: "utf8" });
  };

  test("names a compound loop, which has no verdict and leaves the exit status alone", () => {
    expect(run("Main = (to_red; mend)!")).toMatchObject({
      status: 0,
      stdout: "(to_red; mend)! (line 1): not judged; its body is more than a rule or a rule set\nNo verdict.\n",
    });
    expect(JSON.parse(run("Main = (to_red; mend)!", "--json").stdout)).toEqual({
      count: 0,
      status: "complete",
      notJudged: [{ subject: "(to_red; mend)!", line: 1 }],
    });
  });

  test("writes the report, keeps the exit status, and does not overwrite its input", () => {
    const { status, stdout } = run("Main = {to_red, to_blue}!", "--html", "r.html");
    expect([status, stdout]).toEqual([1, "1 verdict: 1 not-confluent.\n"]);
    expect(pictures(readFileSync(join(folder, "r.html"), "utf8"))).toHaveLength(3);
    expect(run("Main = to_red!", "--html", "p.gp2")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("overwrite"),
    });
  });
});
