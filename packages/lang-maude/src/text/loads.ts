import { EunifyError, isEunifyError } from "@eunify/core";
import type { ReadOptions } from "@eunify/core/language";
import { shown } from "./cursor.js";
import { TextFile, type NamedText } from "./sources.js";
import type { Statement } from "./statement.js";

export interface MaudeReadOptions extends ReadOptions {
  /** Gives `reduce` commands as entries. Otherwise they are passed over with a warning. */
  readonly reduce?: boolean;
  /** Leaves out an equation or membership that does not parse, with a warning. Otherwise the commands that need it fail. */
  readonly dropBadStatements?: boolean;
  /**
   * Finds the text for `load NAME`, or gives undefined. `from` is the `name` that it gave for the loading text, and is
   * undefined for the text that `read` was given. One file must always have one `name`. Without this, no file is read.
   */
  readonly load?: (name: string, from: string | undefined) => NamedText | undefined;
  /** Gives a prelude to use in place of the one that is built in. It is called when a text first needs a prelude. */
  readonly prelude?: () => NamedText | undefined;
  /**
   * Is offered the words of each setting or command that would be passed over, and says whether it has obeyed them. If it
   * has not, the command is an error.
   */
  readonly obey?: (words: readonly string[]) => boolean;
}

const DEEPEST = 200;
/** What a load counts, so that files which each load the next twice come to an end. */
const WEIGHT = 500;

/** Takes the reader into the texts that are loaded, and back. */
export class Loads {
  /** The texts that wait for one that they load, each with the offset at which it goes on. */
  private readonly waiting: { readonly file: TextFile; readonly at: number; readonly folders: string[] }[] = [];
  /** Where `cd` and `pushd` have led in the present text, the latest last. */
  private folders = [""];
  private readonly loaded = new Map<string, TextFile>();

  /** `builtIn` gives the files that need not be found. */
  constructor(
    private readonly statement: Statement,
    private readonly load: MaudeReadOptions["load"],
    private readonly builtIn: (name: string) => NamedText | undefined,
  ) {}

  /** Starts on a text of the caller's. */
  begin(text: string, firstLine: number): void {
    this.waiting.length = 0;
    this.statement.open(new TextFile(text, undefined, firstLine));
  }

  /** Obeys `load`, `sload` or `in`, which the scanner has just given. Throws if it cannot. */
  enter(keyword: string): void {
    const { scanner } = this.statement;
    const { source, budget, start, at } = scanner;
    const { current } = source;
    scanner.skipLine();
    const name = fileName(scanner.text.slice(at, scanner.at));
    if (name === "") throw source.error(start, `${keyword} needs the name of a file`);
    budget.spend(WEIGHT, start);
    const found = this.find(name, start);
    const known = this.loaded.get(found.name);
    if (keyword === "sload" && known?.text === found.text) return;
    if (current.name === found.name || this.waiting.some(({ file }) => file.name === found.name)) {
      throw source.error(
        start,
        `${shown(found.name)} is being loaded already: files cannot load each other in a circle`,
      );
    }
    if (this.waiting.length >= DEEPEST) throw source.error(start, `files may load each other only ${DEEPEST} deep`);
    const file = known?.text === found.text ? known : new TextFile(found.text, found.name);
    this.loaded.set(found.name, file);
    this.waiting.push({ file: current, at: scanner.at, folders: this.folders });
    this.folders = [""];
    this.statement.open(file);
  }

  /** Obeys `cd`, `pushd` or `popd`, and passes over `ls` and the like. A move lasts to the end of its file. */
  move(keyword: string): void {
    const { scanner } = this.statement;
    const { at } = scanner;
    scanner.skipLine();
    const folder = this.inFolder(fileName(scanner.text.slice(at, scanner.at)));
    if (keyword === "cd" || (keyword === "popd" && this.folders.length > 1)) this.folders.pop();
    if (keyword === "cd" || keyword === "pushd") this.folders.push(folder.replace(/([^/])$/, "$1/"));
  }

  private inFolder(name: string): string {
    return /^[/~]/.test(name) ? name : this.folders[this.folders.length - 1] + name;
  }

  /** Goes back to the text that loaded the present one. False if there is none. */
  leave(): boolean {
    const outer = this.waiting.pop();
    if (outer === undefined) return false;
    this.statement.open(outer.file, outer.at);
    this.folders = outer.folders;
    return true;
  }

  private find(name: string, at: number): NamedText {
    const { source } = this.statement.scanner;
    let found: NamedText | undefined;
    try {
      for (const each of new Set([this.inFolder(name), name])) found ??= this.load?.(each, source.current.name);
      found ??= this.builtIn(name);
    } catch (error) {
      throw isEunifyError(error) ? new EunifyError("input", error.message, source.place(at)) : error;
    }
    if (found !== undefined) return found;
    const cause = this.load === undefined ? "no file is read without the option load" : "there is no such file";
    throw source.error(at, `cannot load ${shown(name)}: ${cause}`);
  }
}

/** The name on the rest of a line: in quotes, or else up to a comment or a lone period. */
function fileName(line: string): string {
  const quoted = /^\s*"([^"]*)"/.exec(line);
  if (quoted !== null) return quoted[1];
  const words = line.trim().split(/\s/);
  const end = words.findIndex((word) => word === "." || word.startsWith("***") || word.startsWith("---"));
  return words
    .slice(0, end < 0 ? undefined : end)
    .join(" ")
    .trimEnd()
    .replaceAll("\\ ", " ");
}
