// These load the built page and run the built command, so build first.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { PAGE, serve } from "../scripts/server.js";
import { GALLERY } from "../src/gallery.js";
import { BROWSER, launch, misplacedLabels } from "./browser.js";
import { VERSION_1 } from "./links.js";

const near = (path) => fileURLToPath(new URL(path, import.meta.url));
const MARKUP = "<img src=x onerror=alert(1)>";
const PROGRAM = `Main = {tag, drop}!
tag(x: list) [ (n, x) | (e, n, n, "${MARKUP}") ] => [ (n, "</text></svg>${MARKUP}") | ] interface = {n}
drop() [ (n, "${MARKUP}") | ] => [ (n, "名前 😀 ⊕ ${"w".repeat(60)}") | (e, n, n, 1) (f, n, n, 2) ] interface = {n}`;

if (BROWSER === undefined) console.warn("The browser tests are skipped: there is no chromium on PATH.");

describe.skipIf(BROWSER === undefined)("in a browser", () => {
  let browser, site, folder;
  /** What no page may do: log an error, open a dialog, or ask for anything but itself. */
  const incidents = [];

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), "eunify pages "));
    [browser, site] = await Promise.all([launch(), serve(0)]);
  });
  afterEach(async () => {
    for (const context of browser.contexts()) await context.close();
    expect(incidents.splice(0)).toEqual([]);
  });
  afterAll(async () => {
    await browser?.close();
    site?.server.close();
    rmSync(folder, { recursive: true });
  });

  async function visit(url, options = {}) {
    const page = await browser.newPage(options);
    page.setDefaultTimeout(60_000);
    page.on("pageerror", (error) => incidents.push(error.message));
    page.on("console", (message) => message.type() === "error" && incidents.push(message.text()));
    page.on("dialog", (dialog) => (incidents.push("a dialog"), dialog.dismiss()));
    page.on("request", (request) => {
      if (!request.isNavigationRequest() && !/^(blob|data):/.test(request.url())) incidents.push(request.url());
    });
    await page.goto(url);
    return page;
  }

  const settled = (page) => page.waitForSelector("#results[aria-busy=false]").then(() => page);
  const open = async (url = site.url, options = {}) => settled(await visit(url, options));
  const texts = (page, selector) => page.locator(selector).allTextContents();
  const overflows = (page) => page.evaluate(() => document.documentElement.scrollWidth > innerWidth);

  async function enter(page, text, pane = "problems") {
    await page.focus(`#${pane} .cm-content`);
    await page.keyboard.press("ControlOrMeta+A");
    await page.keyboard.insertText(text);
    await page.keyboard.press("ControlOrMeta+Enter");
    return page;
  }

  function report(...args) {
    const path = join(folder, "report.html");
    rmSync(path, { force: true });
    spawnSync(process.execPath, [near("../../../packages/eunify/bin/eunify.js"), ...args, "--html", path]);
    return pathToFileURL(path).href;
  }

  test("solves a problem as it is typed", async () => {
    const page = await open();
    await page.focus("#problems .cm-content");
    await page.keyboard.press("ControlOrMeta+A");
    await page.keyboard.type("f(X, g(a)) = f(b, Y)");
    await page.getByText("X = b, Y = g(a)").waitFor();
    expect(await texts(await settled(page), ".problem header p")).toEqual(["1 unifier complete"]);
  });

  test("works from a file, with no network", async () => {
    const page = await settled(await enter(await open(PAGE.href, { offline: true }), "[A, ...X] = [...Y, 2]"));
    expect(await texts(page, ".answers li")).toEqual(["A = 2, X = [], Y = []", "X = [..._1, 2], Y = [A, ..._1]"]);
  });

  test("underlines an error in place, goes to it, and takes the line away once it is mended", async () => {
    const page = await settled(await enter(await open(), "X = a\nf(X::Lst) = a"));
    expect(await texts(page, ".cm-lintRange-error")).toEqual(["Lst"]);
    expect(await texts(page, ".faults li")).toEqual([expect.stringMatching(/^Error at 2:6 unknown sort Lst/)]);
    await page.click(".faults button");
    await page.keyboard.press("ArrowRight");
    await page.keyboard.type("i");
    await page.waitForSelector(".faults li", { state: "detached" });
    expect(await texts(await settled(page), ".cm-lintRange-error")).toEqual([]);
  });

  test("stops an endless problem, keeps what it found, and solves the next", async () => {
    const page = await open();
    await page.selectOption("#gallery", { label: "34 billion unifiers" });
    await page.waitForSelector(".latest");
    const size = await page.locator("#results *").count();
    const count = await page.textContent(".count");
    await page.waitForFunction((before) => document.querySelector(".count").textContent !== before, count);
    await page.click("#stop");
    await settled(page);
    expect(await page.textContent(".ending")).toBe("stopped, there may be more");
    expect(await page.locator(".answers li").count()).toBe(100);
    expect(await page.locator("#results *").count()).toBe(size);
    expect(await texts(await settled(await enter(page, "X = a")), ".answers li")).toEqual(["X = a"]);
  });

  test("draws a derivation of the greatest depth", async () => {
    const page = await open();
    await page.check("#derivation");
    await settled(await enter(page, `f(${Array(600).fill("_")}) = f(${Array(600).fill("a")})`));
    expect(await texts(page, ".faults li")).toEqual([]);
    expect(await page.locator(".step").count()).toBeGreaterThan(500);
  });

  test("is used by keyboard alone", async () => {
    const page = await open();
    await page.keyboard.press("Tab");
    await page.keyboard.type("34");
    await page.waitForSelector(".latest");
    await page.keyboard.press("Escape");
    expect(await texts(await settled(page), "#status")).toEqual(["Stopped"]);
    const stops = [];
    for (let i = 0; i < 19; i++) {
      await page.keyboard.press("Tab");
      stops.push(await page.evaluate(({ id, name, ariaLabel } = document.activeElement) => id || name || ariaLabel));
    }
    expect(stops.join(" ")).toBe(
      "mode share Problems free sorts ac au comm logic idem iter variant group xor minimal derivation run stop Unifiers",
    );
  });

  test("switches a theory on and off", async () => {
    const page = await settled(await enter(await open(), "op * [group]; U * U = m * m"));
    expect(await page.textContent(".faults")).toContain("no theory knows the attribute group");
    await page.check("[name=group]");
    expect(await texts(await settled(page), ".answers li")).toEqual(["U = m"]);
    await page.uncheck("[name=free]");
    expect(await texts(await settled(page), ".faults")).toEqual([
      expect.stringContaining("no theory claims the operator m"),
    ]);
  });

  test("answers the examples of idem, xor, variant equations, variants and reduce", async () => {
    const page = await open();
    for (const [label, count, answer] of [
      ["Unions that overlap", "2 unifiers", "X = b"],
      ["Exclusive or", "1 unifier", "Key = message + cipher"],
      ["A theory by equations", "1 unifier", "X = enc(m, k)"],
      ["Variants of a term", "2 variants", "dec(X, Y)"],
      ["Reduce: a simplifier", "1 normal form", "b"],
      ["Reduce: sorting", "1 normal form", "1 ; 1 ; 2 ; 3 ; 4 ; 5 ; 9"],
    ]) {
      await page.selectOption("#gallery", { label });
      expect((await texts(await settled(page), ".count"))[0], label).toBe(count);
      expect(await texts(page, ".answers li"), label).toContain(answer);
    }
    await page.uncheck("#reduce");
    expect([await texts(await settled(page), ".count"), await page.textContent(".faults")]).toEqual([
      [],
      expect.stringContaining("reduce"),
    ]);
  });

  test("restores the problem and the settings from the link that it copies", async () => {
    const page = await open(site.url, { permissions: ["clipboard-read", "clipboard-write"] });
    await enter(page, "op + [comm]; X + é = a + Y");
    await page.uncheck("[name=ac]");
    await page.check("#derivation");
    await page.click("#share");
    await page.waitForFunction(async () => (await navigator.clipboard.readText()) === location.href);
    const other = await open(await page.evaluate(() => navigator.clipboard.readText()));
    expect(await other.textContent("#problems .cm-content")).toBe("op + [comm]; X + é = a + Y");
    expect([await other.isChecked("[name=ac]"), await other.isChecked("#derivation")]).toEqual([false, true]);
    expect(await texts(other, ".answers li")).toEqual(["X = a, Y = é"]);
  });

  test("restores a link of version 1, and explains one that is damaged or newer", async () => {
    const page = await open(site.url + VERSION_1);
    expect([await page.inputValue("#mode"), await page.textContent(".count")]).toEqual(["gp2", "2 unifiers"]);
    await page.goto(`${site.url}#v7.abc`);
    await page.getByRole("alert").getByText("from a newer playground").waitFor();
    expect(await page.textContent("#problems .cm-content")).toContain("a:x = y:2");
    expect(await (await open(site.url + VERSION_1.slice(0, 60))).textContent("#notice")).toContain("damaged");
  });

  test("keeps markup as text in answers, trees, errors and pictures", async () => {
    const page = await open();
    await page.check("#derivation");
    await settled(await enter(page, `X = "${MARKUP}"\nop f [builtin "${MARKUP}"]`));
    for (const part of [".answers", ".tree", ".faults"]) expect(await page.textContent(part)).toContain("<img");
    expect(await page.locator("#results img").count()).toBe(0);
    await page.selectOption("#mode", "gp2-rules");
    await settled(await enter(page, PROGRAM, "rules"));
    expect(await page.textContent(".picture")).toContain("<img");
    expect(await page.locator("#results img").count()).toBe(0);
  });

  test("keeps markup as text in the reports of both languages", async () => {
    const page = await visit(report("overlaps", "--lang", "gp2", "-e", PROGRAM));
    expect(await page.textContent(".picture")).toContain("<img");
    expect(await page.locator("img").count()).toBe(0);
    expect(await page.evaluate(misplacedLabels)).toEqual([]);
    const definition = readFileSync(near("../examples/counter.kore"), "utf8").replace("decrement", MARKUP);
    const other = await visit(report("overlaps", "--lang", "kore", "-e", definition));
    expect(await other.textContent("h2")).toContain(MARKUP);
    expect(await other.locator("img").count()).toBe(0);
  });

  test("shows the report without script, with each result beside its overlay", async () => {
    const page = await visit(report("overlaps", near("../examples/walk.gp2")), { javaScriptEnabled: false });
    const frames = await page.locator(".overlap").first().locator(".frame").all();
    const [left, middle, right] = await Promise.all(frames.map((frame) => frame.boundingBox()));
    expect([left.y, right.y, left.x < middle.x, middle.x < right.x]).toEqual([middle.y, middle.y, true, true]);
  });

  test.each([
    ["Check: laws of groups", ["not-confluent"], /mul\(inv\(/],
    ["Check: two modules", ["not-confluent", "confluent"], /^larger\(next\(/],
    ["Check: three loops", ["not-confluent", "confluent", "confluent"], /#blue/],
    ["Check: two functions", ["not-confluent", "confluent"], /^sign\(0\)$/],
  ])("%s: gives the verdicts, and the start of a witness between its results", async (label, verdicts, start) => {
    const page = await open();
    await page.selectOption("#gallery", { label });
    await page.waitForURL(/#v2\./);
    const other = await open(page.url());
    expect(await texts(other, ".verdict")).toEqual(verdicts);
    expect((await texts(other, ".frame"))[1].trim()).toMatch(start);
  });

  test("checks a program under both meanings of roots", async () => {
    const page = await open();
    await page.selectOption("#mode", "gp2-check");
    const program = `Main = drop!
      drop() [ (a, 1) (b, 1) | (e(B), a, b, 0) ] => [ (a, 1) | ] interface = {a}`;
    expect(await texts(await settled(await enter(page, program, "rules")), ".verdict")).toEqual(["not-confluent"]);
    await page.check("#reflectRoots");
    expect(await texts(await settled(page), ".verdict")).toEqual(["confluent"]);
    expect(await page.locator(".derivation .picture").count()).toBe(4);
  });

  test("keeps markup as text in the reports of check", async () => {
    const page = await visit(
      report(
        "check",
        "--lang",
        "gp2",
        "-e",
        `${PROGRAM}
      other(x: list) [ (n, x) | (e, n, n, "${MARKUP}") ] => [ (n, 1) | ] interface = {n}`,
        "--rules",
        "tag,other",
      ),
    );
    expect(await page.textContent(".picture")).toContain("<img");
    expect([await page.locator("img").count(), await page.evaluate(misplacedLabels)]).toEqual([0, []]);
    const other = await visit(report("check", "-e", `rule a = "${MARKUP}"; rule a = b`));
    expect(await other.textContent(".steps")).toContain(MARKUP);
    expect(await other.locator("img").count()).toBe(0);
  });

  test("follows a cell of the matrix without losing the link", async () => {
    const page = await open();
    await page.selectOption("#gallery", { label: "Conflicts: fares" });
    await page.waitForURL(/#v1\./);
    await (await settled(page)).locator(".matrix a").last().click();
    expect(await page.textContent(":focus h2")).toBe("prune and prune");
    expect(page.url()).toContain("#v1.");
  });

  test.each([
    ["a desktop, in light", 1280, "light", "rgb(247, 248, 250)"],
    ["a phone, in dark", 360, "dark", "rgb(16, 19, 24)"],
  ])("clips no label of any example on %s", async (_, width, colorScheme, background) => {
    const page = await open(site.url, { viewport: { width, height: 720 }, colorScheme });
    expect(await page.evaluate(() => getComputedStyle(document.body).backgroundColor)).toBe(background);
    for (const { title, state } of Object.values(GALLERY).flat()) {
      if (title.includes("billion")) continue;
      await page.selectOption("#gallery", { label: title });
      if (!/rules|check/.test(state.mode)) await page.check("#derivation");
      await settled(page);
      expect(await page.locator(".picture, .sides, .frame").count(), title).toBeGreaterThan(0);
      expect([await page.evaluate(misplacedLabels), await overflows(page)], title).toEqual([[], false]);
    }
  });
});
