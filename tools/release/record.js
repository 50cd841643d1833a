// `node tools/release/record.js CHECKOUT` rewrites ./released from a built checkout of a release, with that release's code.
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { extname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { TUTORIAL, writeFiles } from "../config/examples.js";
import { commandOutcome, jobOutcome } from "./compatibility/outcomes.js";
import { packages, RELEASED } from "./workspace.js";

const checkout = resolve(process.argv[2]);
const INPUTS = join(RELEASED, "inputs");
const input = (name) => readFileSync(join(INPUTS, name), "utf8");
const named = (extension) => readdirSync(INPUTS).filter((name) => extname(name) === extension);

const COMMANDS = [
  ["--help"],
  ["-h"],
  ["--version"],
  ["-v"],
  ["-e", "X = a", "--text", "f(X) = g(X)", "--json"],
  ["solve", "-", "--json"],
  ["declarations.eun", "--json"],
  ["names.eun", "--json"],
  ["collections.eun"],
  ["composed.eun", "--count", "--json"],
  ["-e", "op + [assoc, comm]; X + X + Y = A + B", "--minimal", "--count", "--json"],
  ["-e", "[...X, ...Y] = [1, 2]", "--limit", "2", "--timeout", "60", "--count", "--json"],
  ["-e", "[...X, 1] = [1, ...X]", "--bound", "3", "--json"],
  ["-e", "f(X = a", "--json"],
  ["-e", "f(X, g(a)) = f(b, g(c))", "--explain", "--json"],
  ["clash.eun", "--dot", "out"],
  ["units.eun", "--plugin", "./plugin.mjs", "--json"],
  ["attributes.maude", "--json"],
  ["--lang", "gp2", "-e", "(a:atom; x,y:list) a:x = y:2", "--json"],
  ["counter-problems.kore", "--definition", "counter.kore", "--json"],
  ["overlaps", "counter.kore", "--json"],
  ["overlaps", "counter.kore", "--ignore-conditions", "--count", "--json"],
  ["overlaps", "walk.gp2", "--limit", "50", "--timeout", "60", "--json"],
  ["overlaps", "relax.gp2", "--rules", /(\w+)\s*\(.*\)\s*\[/.exec(input("relax.gp2"))[1], "--html", "out"],
];

function recordReports() {
  const reports = packages(checkout).flatMap(({ id, folder, manifest }) =>
    Object.keys(manifest.exports).map((subpath) => {
      const name = `${subpath.slice(2) || "index"}.api.md`;
      return [`api/${id}/${name}`, readFileSync(join(folder, "api", name), "utf8")];
    }),
  );
  rmSync(join(RELEASED, "api"), { recursive: true, force: true });
  writeFiles(RELEASED, Object.fromEntries(reports));
}

function recordCommands(folder) {
  const help = readFileSync(join(checkout, "packages/eunify/src/cli/help.ts"), "utf8");
  const unused = help.match(/--[a-z][a-z-]*/g).filter((flag) => !COMMANDS.flat().includes(flag));
  if (unused.length > 0) throw new Error(`Add a command for ${[...new Set(unused)].join(", ")}`);
  cpSync(INPUTS, folder, { recursive: true });
  symlinkSync(join(checkout, "tools/playground/node_modules"), join(folder, "node_modules"));
  const program = join(checkout, "packages/eunify/bin/eunify.js");
  return COMMANDS.map((args) => ({ args, outcome: commandOutcome(program, args, folder) }));
}

async function recordLinks(folder) {
  const outfile = join(folder, "playground.mjs");
  const contents = ["job", "link", "state"].map((name) => `export * from "./${name}.ts";`).join("");
  const stdin = { contents, resolveDir: join(checkout, "tools/playground/src") };
  buildSync({ stdin, outfile, bundle: true, format: "esm", packages: "external" });
  const { BLANK, Job, writeLink } = await import(pathToFileURL(outfile));
  const [rules, patterns] = [input("counter.kore"), input("counter-problems.kore")];
  const states = [
    ...named(".eun").map((name) => [name, { problems: input(name), theories: [...BLANK.theories, "group"] }]),
    ...named(".maude").map((name) => [name, { mode: "maude", problems: input(name) }]),
    ["minimal", { problems: input("composed.eun"), minimal: true }],
    ["few theories", { problems: "f(X) = f(a); [...X, b] = [a, b]", theories: ["free"] }],
    ["figure-8.gp2", { mode: "gp2", problems: input("figure-8.gp2"), derivation: true }],
    ["labels.gp2", { mode: "gp2", problems: input("labels.gp2") }],
    ["walk.gp2", { mode: "gp2-rules", rules: input("walk.gp2") }],
    ["relax.gp2", { mode: "gp2-rules", rules: input("relax.gp2"), ignoreConditions: true }],
    ["counter-problems.kore", { mode: "kore", rules, problems: patterns }],
    ["counter.kore", { mode: "kore-rules", rules }],
  ];
  const links = [];
  for (const [title, settings] of states) {
    const state = { ...BLANK, ...settings };
    links.push({ title, link: await writeLink(state), outcome: await jobOutcome(Job, state) });
  }
  return links;
}

const lines = (records) => records.map((record) => `${JSON.stringify(record)}\n`).join("");
const folder = mkdtempSync(join(tmpdir(), "eunify-record-"));
recordReports();
writeFiles(RELEASED, {
  "commands.jsonl": lines(recordCommands(folder)),
  "links.jsonl": lines(await recordLinks(folder)),
  "tutorial.txt": readFileSync(join(checkout, TUTORIAL), "utf8").split("\n## The contract")[0],
});
rmSync(folder, { recursive: true });
