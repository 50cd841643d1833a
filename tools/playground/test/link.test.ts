import { deflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { readLink, writeLink } from "../src/link.js";
import { BLANK } from "../src/state.js";
import { VERSION_1 } from "./links.js";

const linkOf = (value) => `#v1.${deflateSync(JSON.stringify(value)).toString("base64url")}`;

test("a link of version 1 reads", async () => {
  expect(await readLink(VERSION_1)).toEqual({
    state: {
      mode: "gp2",
      problems: "(a:atom; x,y:list) a:x = y:2 // é",
      rules: "",
      theories: ["free", "sorts", "au", "logic", "group"],
      minimal: true,
      derivation: true,
      ignoreConditions: false,
    },
  });
});

test("what is written reads back", async () => {
  const state = {
    ...BLANK,
    mode: "kore",
    problems: '名前 "\u0000\ud800😀"\r\n',
    rules: "x".repeat(100_000),
    theories: [],
  };
  const link = await writeLink(state);
  expect(link).toMatch(/^#v1\.[\w-]+$/);
  expect(await readLink(link)).toEqual({ state });
});

test.each([
  { mode: "gp2-check" },
  { mode: "gp2-rules", reflectRoots: true },
  { mode: "maude", reduce: true },
  { theories: ["xor"] },
])("a link that a page of version 1 would misread has version 2: %j", async (settings) => {
  const link = await writeLink({ ...BLANK, ...settings });
  expect([link.slice(0, 4), await readLink(link)]).toEqual(["#v2.", { state: { ...BLANK, ...settings } }]);
});

test.each([
  ["cut short", VERSION_1.slice(0, -9)],
  ["with one letter changed", VERSION_1.replace("jAQ", "jBQ")],
  ["with no payload", "#v1."],
  ["that is no base64", "#v1.%%%"],
  ["with no version", "#hello"],
  ["to nothing", linkOf(null)],
  ["with an unknown mode", linkOf({ ...BLANK, mode: "constructor" })],
  ["with an unknown theory", linkOf({ ...BLANK, theories: ["rings"] })],
  ["with a missing setting", linkOf({ ...BLANK, minimal: undefined })],
])("a link %s is damaged", async (_, link) => {
  expect((await readLink(link)).fault).toMatch(/^This link is damaged/);
});

test("a newer link, and one that is too large, each say so", async () => {
  expect((await readLink("#v3.anything")).fault).toMatch(/newer playground: it has version 3/);
  expect((await readLink(linkOf({ ...BLANK, rules: " ".repeat(2 ** 24) }))).fault).toMatch(/limit of 16 MiB/);
});
