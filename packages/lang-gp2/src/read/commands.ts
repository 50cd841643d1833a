import type { Name, Scanner } from "./scanner.js";

/** As much of a command sequence as says which rules compete. */
export interface Commands {
  /** The calls of rules and procedures, and each `break`, in order. */
  readonly calls: Name[];
  /** The stretches of `calls` that are rule sets. */
  readonly sets: [start: number, end: number][];
  /** The stretches of `calls` that are the bodies of outermost loops. */
  readonly loops: [start: number, end: number][];
}

/** The block that is being read: the first of a command, or the one after `if`, `try`, their `then`, or a last word. */
type Position = "first" | "if" | "try" | "then" | "last";

export function isProcedureName(name: string): boolean {
  return /^\p{Lu}/u.test(name);
}

export function readCommands(scanner: Scanner): Commands {
  const commands: Commands = { calls: [], sets: [], loops: [] };
  const open: { readonly position: Position; readonly start: number }[] = [];
  let position = startCommand(scanner);
  for (;;) {
    if (scanner.at("(")) {
      scanner.checkNesting(open.length);
      scanner.take();
      open.push({ position, start: commands.calls.length });
      position = startCommand(scanner);
      continue;
    }
    readSimpleBlock(scanner, commands);
    let next = afterBlock(scanner, position);
    while (next === undefined) {
      const outer = open.pop();
      if (outer === undefined) return commands;
      if (!scanner.accept(")")) throw scanner.expected('";" or ")"');
      readLoop(scanner, commands, outer.start);
      next = afterBlock(scanner, outer.position);
    }
    position = next;
  }
}

function startCommand(scanner: Scanner): Position {
  return scanner.accept("if") ? "if" : scanner.accept("try") ? "try" : "first";
}

/** Reads up to the next block, or gives undefined at the end of a command sequence. */
function afterBlock(scanner: Scanner, position: Position): Position | undefined {
  if (position === "if" && !scanner.at("then")) throw scanner.expected('"then" after the condition of if');
  if ((position === "if" || position === "try") && scanner.accept("then")) return "then";
  if ((position === "try" || position === "then") && scanner.accept("else")) return "last";
  if (position === "first" && scanner.accept("or")) return "last";
  if (scanner.at(",")) throw scanner.expected('";" between commands');
  return scanner.accept(";") ? startCommand(scanner) : undefined;
}

function readSimpleBlock(scanner: Scanner, commands: Commands): void {
  const { calls, sets } = commands;
  const start = calls.length;
  if (scanner.accept("skip") || scanner.accept("fail")) return;
  if (scanner.at("break")) {
    calls.push(scanner.take());
    return;
  }
  if (scanner.accept("{")) {
    do {
      if (scanner.sees("name") && isProcedureName(scanner.text)) throw scanner.expected("a rule, not a procedure");
      calls.push(scanner.name("the name of a rule"));
    } while (scanner.accept(","));
    if (!scanner.accept("}")) throw scanner.expected('"," or "}" in a rule set');
    sets.push([start, calls.length]);
  } else if (scanner.at("if") || scanner.at("try")) throw scanner.expected("a block", "; put it in parentheses");
  else calls.push(scanner.name("a command"));
  readLoop(scanner, commands, start);
}

function readLoop(scanner: Scanner, { calls, loops }: Commands, start: number): void {
  if (!scanner.accept("!")) return;
  while (loops.length > 0 && loops[loops.length - 1][0] >= start) loops.pop();
  loops.push([start, calls.length]);
}
