// Runs the examples of a Markdown page, in order, in one folder.
//
//   ```LANG file=NAME   a file that later examples need
//   ```console          commands after `$ `, each followed by all that it prints
//   ```js               a program, followed by an ```output block if it prints anything
//
// Other blocks are not run.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const PACKAGES = fileURLToPath(new URL("../../packages", import.meta.url));

/** The page that starts from an empty folder. The packaging checks run it against the tarballs. */
export const TUTORIAL = "docs/writing-a-theory.md";

export function fencedBlocks(markdown) {
  return Array.from(markdown.matchAll(/^( *)(`{3,})(\w*)(.*)\n([^]*?)^\1\2$/gm), (match) => {
    const [, indent, , lang, info, body] = match;
    return {
      lang,
      file: /\bfile=(\S+)/.exec(info)?.[1],
      text: body.replace(new RegExp(`^${indent}`, "gm"), ""),
      line: markdown.slice(0, match.index).split("\n").length,
    };
  });
}

/** The steps of a page. Each has `files` to write, and then a shell `command` with its `expected` output. */
export function examples(markdown) {
  const blocks = fencedBlocks(markdown);
  const steps = [];
  let files = {};
  const add = (step) => {
    steps.push({ ...step, files });
    files = {};
  };
  for (const [i, { lang, file, text, line }] of blocks.entries()) {
    if (file !== undefined) {
      files[file] = text;
    } else if (lang === "js") {
      files[`example-${line}.mjs`] = text;
      const expected = blocks[i + 1]?.lang === "output" ? blocks[i + 1].text : "";
      add({ line, command: `node example-${line}.mjs`, expected });
    } else if (lang === "console") {
      const [before, ...sessions] = text.split(/^\$ /m);
      if (before !== "") throw new Error(`line ${line}: a console block starts with "$ "`);
      for (const session of sessions) {
        const [, command, expected] = /^((?:.*\\\n)*.*)\n([^]*)$/.exec(session);
        add({ line, command, expected });
      }
    } else if (lang === "output" && (blocks[i - 1]?.lang !== "js" || blocks[i - 1].file !== undefined)) {
      throw new Error(`line ${line}: an output block follows a js block`);
    }
  }
  return steps;
}

export function writeFiles(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}

/** What a step prints, on standard output and standard error together. */
export function runExample({ files, command }, folder) {
  writeFiles(folder, files);
  const PATH = [join(folder, "node_modules/.bin"), dirname(process.execPath), process.env.PATH].join(delimiter);
  const { stdout, error } = spawnSync("bash", ["-c", `exec 2>&1\n${command}`], {
    cwd: folder,
    env: { PATH },
    stdio: ["ignore", "pipe", "ignore"],
    encoding: "utf8",
    timeout: 100_000,
  });
  if (error) throw error;
  return stdout;
}

/** A new temporary folder in which the checkout's built packages, and the command, are installed as links. */
export function linkedFolder() {
  const folder = mkdtempSync(join(tmpdir(), "eunify-examples-"));
  const link = (target, name) => {
    const path = join(folder, "node_modules", name);
    mkdirSync(dirname(path), { recursive: true });
    symlinkSync(join(PACKAGES, target), path);
  };
  for (const id of readdirSync(PACKAGES)) link(id, JSON.parse(readFileSync(join(PACKAGES, id, "package.json"))).name);
  for (const command of ["eunify", "eunify-maude"]) link(`eunify/bin/${command}.js`, `.bin/${command}`);
  return folder;
}
