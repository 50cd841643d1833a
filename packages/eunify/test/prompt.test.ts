// These run the built command, so build first. The recordings hold our own commands, with the replies of Maude 3.2.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { closeSync, existsSync, mkdirSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, describe, expect, test } from "vitest";
import { BIN, converse, essence, PROMPT } from "./conversation.js";

const near = (path) => fileURLToPath(new URL(path, import.meta.url));
const cwd = mkdtempSync(join(tmpdir(), "eunify prompt "));
afterAll(() => rmSync(cwd, { recursive: true }));

function run(args: string[], input = "", env = {}) {
  const options = { cwd, input, env: { ...process.env, ...env }, encoding: "utf8", timeout: 60_000 } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args], options);
  return { status, stdout, stderr };
}

const QUIET = "set show command off .\n";
const module = (name: string, body: string) => `fmod ${name} is sort S . ops a b : -> S . ${body} endfm\n`;
const TURN = module("TURN", "op f : S -> S . eq f(a) = b [variant] .");
/** The replies to `commands`, in a module with `body`. */
const ask = async (body: string, commands: string[], env = {}) =>
  (await converse([QUIET, module("M", body), ...commands.map((command) => `${command}\n`)], env)).slice(2);

describe("under Tamarin", () => {
  test("the probes pass", () => {
    expect(run(["--version"])).toEqual({ status: 0, stdout: "3.2.2\n", stderr: "" });
    expect(run([], "quit\n")).toMatchObject({ status: 0, stderr: "" });
  });

  test.each(["bags", "boxes"])("the replies are those of Maude: %s", async (name) => {
    const turns = readFileSync(near(`recordings/${name}.txt`), "utf8")
      .split(PROMPT)
      .slice(1)
      .map((turn) => /^(fmod .*endfm\n|[^\n]*\n)(.*)$/s.exec(turn));
    const replies = await converse(turns.map(([, message]) => message));
    expect(replies.map((reply, i) => [turns[i][1], essence(reply)])).toEqual(
      turns.map(([, message, reply]) => [message, essence(reply)]),
    );
  });

  test("the recorded runs of Tamarin are answered", { timeout: 180_000 }, ({ skip }) => {
    const replay = near("../../../../shared/tools/replay.py");
    if (!existsSync(replay) || !existsSync(near("../../../../shared/corpus/tamarin"))) skip("../shared is absent");
    if (spawnSync("python3", ["--version"]).status !== 0) skip("python3 is absent");
    const { stdout, status } = spawnSync("python3", [replay, `"${process.execPath}" "${BIN}"`], { encoding: "utf8" });
    expect(stdout).toMatch(/^(\d+)\/\1 replies are right/);
    expect(status).toBe(0);
  });

  test("a finite set of variants is whole, however wide or deep", async () => {
    const names = Array.from({ length: 151 }, (_, i) => `g${i}`);
    const chain = names.slice(1).map((name, i) => `eq ${names[i]}(f(X:S)) = ${name}(X:S) [variant] .`);
    const wide = [..."ABCDEFGH"].map((name) => `h(${name}:S)`).reduce((left, right) => `p(${left}, ${right})`);
    const replies = await ask(
      `ops f h ${names.join(" ")} : S -> S . op p : S S -> S . eq h(a) = b [variant] . ${chain.join(" ")}`,
      ["get variants g0(X:S) .", `get variants ${wide} .`],
    );
    expect(replies.map((reply) => reply.match(/^Variant/gm).length)).toEqual([151, 256]);
    for (const reply of replies) expect(reply).toMatch(/\nNo more variants\.\nrewrites: \d+\n$/);
  });

  test("an endless family gets a reason in place of a part of it", async () => {
    const replies = await ask(
      "ops f s : S -> S . op _;_ : S S -> S [assoc] . eq f(s(X:S)) = s(f(X:S)) [variant] .",
      ["get variants f(X:S) .", "unify a ; X:S =? X:S ; a .", "reduce f(s(a)) ."],
      { EUNIFY_MAUDE_SECONDS: "0.3" },
    );
    expect(replies[0]).toMatch(/^Error: .*variants.*EUNIFY_MAUDE_SECONDS.*\n$/);
    expect(replies[1]).toMatch(/^Error: .*may have been missed.*\n$/);
    expect(replies[2]).toBe("result S: s(f(a))\n");
  });

  test("equations that never end get a reason, for time or for memory", async () => {
    const body = "ops f s : S -> S . eq f(a) = f(a) . eq f(b) = s(f(b)) .";
    const [looping] = await ask(body, ["reduce f(a) ."], { EUNIFY_MAUDE_SECONDS: "0.2" });
    expect(looping).toMatch(/^Error: .*reduce did not end in 0.2 s/);
    const replies = await ask(body, ["reduce f(b) .", "reduce a ."], { NODE_OPTIONS: "--max-old-space-size=100" });
    expect(replies).toEqual([expect.stringMatching(/^Error: .*reduce ran out of memory/), "result S: a\n"]);
  });

  test("errors are replies, and never fill standard error", async () => {
    const bad = Array.from({ length: 4000 }, (_, i) => `unify a =? ${"c".repeat(40)}${i} .`);
    const replies = await ask("", [...bad, "reduce (a .", "rewrite a .", "rewrite a .", "reduce a ."]);
    expect(replies[3999]).toMatch(/^Error: <stdin>:4002:12: .*c{30}.*\n$/);
    expect(replies.slice(4000, -1).map((reply) => reply.slice(0, 6))).toEqual(["Error:", "Error:", "Error:"]);
    expect(replies.at(-1)).toBe("result S: a\n");
  });

  test("a repeated command is answered in the module and with the settings of its time", async () => {
    const replies = await converse(
      [
        ...[QUIET, TURN, "red f(a) .\n", module("TURN", "op f : S -> S ."), "red f(a) .\n"],
        ...[module("BACK", "op f : S -> S . eq f(a) = a ."), "red in TURN : f(a) .\n", "red f(a) .\n"],
        ...["red in BACK : f(a) .\n", "red f(a) .\n", "red in TURN : f(a) .\n", "red f(a) .\n"],
        ...["red in BACK : oops .\n", "red f(a) .\n", "set show command on .\n", "red f(a) .\n"],
      ].flat(),
    );
    expect(replies.flatMap((reply) => /result S: (.*)/.exec(reply)?.[1] ?? []).join(" ")).toBe(
      "b f(a) f(a) f(a) a a f(a) f(a) a a",
    );
    expect(replies.at(-1)).toBe("reduce in BACK : f(a) .\nresult S: a\n");
  });
});

describe("for a person", () => {
  test("a command may take several lines, and gets one prompt", async () => {
    const replies = await converse([QUIET, `***( a\nred a .\n)\n${TURN}`, "red f(\n  a) *** so far .\n. --- done\n"]);
    expect(replies).toEqual(["", "", "result S: b\n"]);
  });

  test("files come first, load is relative to its file or in MAUDE_LIB, and eof ends only its file", () => {
    mkdirSync(join(cwd, "lib"));
    writeFileSync(join(cwd, "lib/turn.maude"), TURN);
    writeFileSync(join(cwd, "lib/main.maude"), `load turn\n${QUIET}red f(a) .\neof\nred b .\n`);
    expect(run(["-no-banner", "lib/main"], "red a .\nquit\nred b .\n")).toEqual({
      status: 0,
      stdout: "result S: b\nresult S: a\nBye.\n",
      stderr: "",
    });
    const found = run(["-no-banner"], `${QUIET}load turn\nred f(a) .`, { MAUDE_LIB: join(cwd, "lib") });
    expect(found.stdout).toBe("result S: b\nBye.\n");
  });

  test("an error has its place, and the session goes on", () => {
    const { status, stdout, stderr } = run(["-no-banner", "absent"], `${QUIET}${TURN}red\n f(c) .\nred a .\nred b`);
    expect(stderr).toMatch(/^Error: cannot load absent.*\nError: <stdin>:4:4: .*\nError: <stdin>:6:6: missing period/);
    expect([status, stdout]).toEqual([2, "result S: a\nBye.\n"]);
  });

  test.each([
    ["-no-prelude", "Maude's flag -no-prelude is not supported"],
    ["-xml-log=log.xml", "Maude's flag -xml-log is not supported"],
    ["-no-baner", "unknown flag -no-baner"],
  ])("%s is refused", (flag, message) => {
    expect(run([flag])).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
  });

  test("a setting is obeyed or refused", () => {
    const { stdout, stderr } = run(
      ["-no-banner"],
      `${TURN}set show timing on .\nset trace on .\nset trace off .\nred a .`,
    );
    expect(stdout).toMatch(/^=+\nreduce in TURN : a \.\nresult S: a\ntime: \d+ms/);
    expect(stderr).toBe("Error: <stdin>:3:1: set trace on is not supported\n");
  });
});

describe("for a script", () => {
  test("answers, warnings and errors keep their order in one file", () => {
    const path = join(cwd, "both.txt");
    const file = openSync(path, "w");
    const lax = module("LAX", "eq oops = a .");
    const input = `${QUIET}${TURN}red f(a) .\nred oops .\nred a .\n${lax}red b .\n`;
    spawnSync(process.execPath, [BIN, "-no-banner"], { input, stdio: ["pipe", file, file] });
    closeSync(file);
    expect(readFileSync(path, "utf8").match(/^(result .*|Error|Warning|Bye)/gm)).toEqual([
      "result S: b",
      "Error",
      "result S: a",
      "Warning",
      "result S: b",
      "Bye",
    ]);
  });

  test("an answer does not wait for more input", async () => {
    const child = spawn(process.execPath, [BIN, "-no-banner"], { timeout: 60_000 });
    for (const [input, reply] of [
      [`${QUIET}${TURN}red a .\n`, "result S: a\n"],
      ["red f(a) .\nred f(", "result S: b\n"],
    ]) {
      child.stdin.write(input);
      expect(String(await once(child.stdout, "data"))).toBe(reply);
    }
    child.kill();
  });

  test("a period ends no command in a comment or in parentheses", () => {
    const dotted = module("DOT", "op _._ : S S -> S .");
    const { stdout, stderr } = run(["-no-banner"], `${QUIET}${dotted}red a --- not yet .\n.\nred (a .\nb) .\n`);
    expect([stdout, stderr]).toEqual(["result S: a\nresult S: a . b\nBye.\n", ""]);
  });
});
