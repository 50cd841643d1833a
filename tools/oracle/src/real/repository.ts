// A folder of other people's Maude files, copied so that nothing but their modules can run.
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { blank, outline, replaceSpans, type Part, type Token } from "./outline.js";

/** The files of Maude's library that declare no external object. No copy loads one; the survey does, ahead of the copy. */
const LIBRARY = ["model-checker", "term-order", "machine-int", "linear", "smt"];

export const digest = (text: string): string => createHash("sha256").update(text).digest("hex").slice(0, 24);

export interface RealModule {
  readonly name: string;
  /** From the repository's folder. */
  readonly file: string;
  readonly lines: readonly [first: number, last: number];
  readonly text: string;
  readonly tokens: readonly Token[];
}

/** The text to put before commands about a module, in a file of the given folder. */
export interface Setting {
  readonly file: string;
  readonly folder: string;
  readonly text: string;
  /** The number of lines in `text` before those of `file`. */
  readonly shift: number;
}

interface Copy {
  readonly text: string;
  /** Its modules, and the names of the sibling files that it loads, in order. */
  readonly contents: readonly (RealModule | string)[];
  readonly libraries: readonly string[];
}

export class Repository {
  /** Changes with the text of any copy. */
  readonly digest: string;
  private readonly copies = new Map<string, Copy>();

  /** Writes the copies into `target`. */
  constructor(
    source: string,
    private readonly target: string,
  ) {
    const files = readdirSync(source, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile() && entry.name.endsWith(".maude"))
      .map((entry) => relative(source, join(entry.parentPath, entry.name)))
      .sort();
    for (const file of files) {
      const copy = copyOf(file, readFileSync(join(source, file), "utf8"), files);
      this.copies.set(file, copy);
      mkdirSync(dirname(join(target, file)), { recursive: true });
      writeFileSync(join(target, file), copy.text);
    }
    this.digest = digest([...this.copies].map(([file, { text }]) => file + text).join());
  }

  /** Each different text once, in an order that depends on nothing but a hash of it. */
  modules(): RealModule[] {
    const all = [...this.copies.values()].flatMap(({ contents }) =>
      contents.filter((each) => typeof each !== "string"),
    );
    const distinct = new Map(all.toReversed().map((each) => [digest(each.tokens.map((t) => t.text).join(" ")), each]));
    return [...distinct].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, module]) => module);
  }

  /** The module's own file; then, as that may rely on being loaded by another, the one that loads it with most else. */
  settings(module: RealModule): Setting[] {
    const defining = [...this.copies.keys()]
      .map((file) => ({ file, ...this.loaded(file) }))
      .filter(({ modules }) => modules.findLast(({ name }) => name === module.name) === module);
    const own = defining.filter(({ file }) => file === module.file);
    const others = defining.filter(({ file }) => file !== module.file).sort((a, b) => b.files.size - a.files.size);
    return [...own, ...others.slice(0, 1)].map(({ file, files }) => {
      const libraries = new Set([...files].flatMap((each) => this.copies.get(each)?.libraries ?? []));
      const text = `${[...libraries].map((name) => `load ${name}\n`).join("")}${this.copies.get(file)?.text ?? ""}\n`;
      return { file, folder: dirname(join(this.target, file)), text, shift: libraries.size };
    });
  }

  private loaded(file: string, files = new Set<string>()): { files: Set<string>; modules: RealModule[] } {
    const contents = files.has(file) ? [] : (this.copies.get(file)?.contents ?? []);
    files.add(file);
    const modules = contents.flatMap((each) => (typeof each === "string" ? this.loaded(each, files).modules : each));
    return { files, modules };
  }
}

function copyOf(file: string, original: string, files: readonly string[]): Copy {
  const { parts, kept } = outline(original);
  const contents: (RealModule | string)[] = [];
  const libraries: string[] = [];
  const lineOf = (at: number): number => kept.slice(0, at).split("\n").length;
  const visit = (text: string, part: Part): string => {
    if (part.kind === "module") {
      contents.push({
        name: part.name,
        file,
        lines: [lineOf(part.start), lineOf(part.end)],
        text,
        tokens: part.tokens,
      });
    }
    if (part.kind !== "load") return text;
    const path = join(dirname(file), part.target);
    const sibling = /^[/~$]/.test(part.target) ? undefined : files.find((f) => f === path || f === `${path}.maude`);
    const library = basename(part.target, ".maude");
    if (sibling !== undefined) contents.push(sibling);
    else if (LIBRARY.includes(library)) libraries.push(library);
    return sibling === undefined ? blank(text) : text;
  };
  const lines = replaceSpans(kept, parts, visit, (rest) => rest).split("\n");
  return { text: lines.map((line) => line.trimEnd()).join("\n"), contents, libraries };
}
