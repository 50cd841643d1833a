import { LOADS, MODULE_ENDS, MODULE_STARTS, PROBLEMS, QUITS, SHELL, startsCommand } from "./keywords.js";

const TOKEN = /(?:\*\*\*|---)(?:[ \t]*\(|.*)|[()[\]{},]|(?:"(?:[^"\\\n]|\\.)*"|`.|[^\s()[\]{},])+/g;
/** A line that starts with a word and ends with a period, and has no string or backquote. */
const PLAIN_LINE = /^([a-z]+) [^"`]*\.\r?\n$/;
const IN_COMMENT = /`.|[()]/g;

/** Gathers lines, as they are typed, into pieces that end where a module or a command does. */
export class Pieces {
  private text = "";
  private inside: "nothing" | "module" | "command" = "nothing";
  private isBlank = true;
  private depth = 0;
  private commentDepth = 0;

  /**
   * In Maude a period inside parentheses ends nothing. With `eager`, one that ends its line does, so that whoever forgot
   * a parenthesis gets an error and is not kept waiting.
   */
  constructor(private readonly eager: boolean) {}

  /** Whether some lines wait for their end. */
  get isOpen(): boolean {
    return this.text !== "";
  }

  /** Takes a line with its line break, and gives the piece that it completes, if any. Comments alone are no piece. */
  add(line: string): string | undefined {
    if (!this.isOpen && this.isWholeProblem(line)) return line;
    this.text += line;
    let last = "";
    for (let at = this.skipComment(line, 0); ;) {
      TOKEN.lastIndex = at;
      const token = TOKEN.exec(line)?.[0];
      if (token === undefined) break;
      at = TOKEN.lastIndex;
      if (token.startsWith("***") || token.startsWith("---")) {
        if (/^...[ \t]*\($/.test(token)) this.commentDepth = 1;
        at = this.skipComment(line, at);
      } else if (this.take((last = token), at === token.length)) break;
    }
    if (this.inside === "command" && last.endsWith(".") && (this.depth <= 0 || this.eager)) this.inside = "nothing";
    this.isBlank &&= last === "";
    if (this.inside !== "nothing" || this.commentDepth > 0) return undefined;
    const { isBlank } = this;
    const piece = this.rest();
    return isBlank ? undefined : piece;
  }

  /** Gives up the lines that wait. */
  rest(): string {
    const { text } = this;
    this.text = "";
    this.isBlank = true;
    this.inside = "nothing";
    this.depth = this.commentDepth = 0;
    return text;
  }

  /** The usual line of a program or a script, told without cutting it into tokens. */
  private isWholeProblem(line: string): boolean {
    const word = PLAIN_LINE.exec(line)?.[1] ?? "";
    if (!PROBLEMS.has(word) && word !== "reduce" && word !== "red") return false;
    return !line.includes("***") && !line.includes("---") && (this.eager || depthOf(line) <= 0);
  }

  /** True if the rest of the line needs no reading: it belongs to a command such as `load`, or is an error. */
  private take(token: string, startsLine: boolean): boolean {
    if (this.inside === "nothing") {
      this.depth = 0;
      if (MODULE_STARTS.has(token) || token === "view") this.inside = "module";
      else if (LOADS.has(token) || SHELL.has(token) || QUITS.has(token)) return true;
      else if (startsCommand(token) || token === "get") this.inside = "command";
      else return token !== ".";
    } else if (token === "(") this.depth++;
    else if (token === ")") this.depth--;
    else if (this.inside === "module" && (MODULE_ENDS.has(token) || token === "endv")) {
      if (this.depth <= 0 || startsLine) this.inside = "nothing";
    }
    return false;
  }

  /** Passes over what the line has of a comment in parentheses. */
  private skipComment(line: string, from: number): number {
    IN_COMMENT.lastIndex = from;
    while (this.commentDepth > 0) {
      const mark = IN_COMMENT.exec(line)?.[0];
      if (mark === undefined) return line.length;
      this.commentDepth += mark === "(" ? 1 : mark === ")" ? -1 : 0;
    }
    return IN_COMMENT.lastIndex;
  }
}

/** How many more parentheses a line opens than it closes. */
function depthOf(line: string): number {
  let depth = 0;
  for (let at = 0; at < line.length; at++) {
    const code = line.charCodeAt(at);
    depth += code === 40 ? 1 : code === 41 ? -1 : 0;
  }
  return depth;
}
