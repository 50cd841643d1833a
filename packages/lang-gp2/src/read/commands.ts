import type { Name, Scanner } from "./scanner.js";

/** As much of a command sequence as says which rules compete. */
export interface Commands {
  /** The calls of rules and procedures, and each `break`, in order. */
  readonly calls: Name[];
  /** The stretches of `calls` that are rule sets. */
  readonly sets: [start: number, end: number][];
  /** The stretches of `calls` that are the bodies of outermost loops. */
  readonly loops: [start: number, end: number][];
  /** The indices of the calls that are in no loop and no condition. */
  readonly bare: number[];
  /** Those of the calls in the condition of an `if` or a `try`, and in no loop within it. */
  readonly tested: number[];
  /** Every loop, inner ones too. */
  readonly repetitions: Repetition[];
  /** How many calls, rule sets, keywords and `!` it has. With 1, it is just one call or one rule set. */
  parts: number;
}

/** Where a block starts: in the text, among the calls and among the parts. */
interface Start {
  readonly offset: number;
  readonly start: number;
  readonly parts: number;
}

export interface Repetition {
  /** Where its body starts in the text, and where its `!` stands. */
  readonly offsets: readonly [number, number];
  /** The stretch of `calls` that is its body, if that is just one call or one rule set. */
  readonly only: readonly [start: number, end: number] | undefined;
}

export function noCommands(): Commands {
  return { calls: [], sets: [], loops: [], bare: [], tested: [], repetitions: [], parts: 0 };
}

/** The block that is being read: the first of a command, or the one after `if`, `try`, their `then`, or a last word. */
type Position = "first" | "if" | "try" | "then" | "last";

export function isProcedureName(name: string): boolean {
  return /^\p{Lu}/u.test(name);
}

export function readCommands(scanner: Scanner): Commands {
  const commands = noCommands();
  const open: (Start & { readonly position: Position })[] = [];
  let position = startCommand(scanner);
  for (;;) {
    if (position !== "first") commands.parts++;
    if (scanner.at("(")) {
      scanner.checkNesting(open.length);
      open.push({ position, ...startOf(scanner, commands) });
      scanner.take();
      position = startCommand(scanner);
      continue;
    }
    const start = commands.calls.length;
    readSimpleBlock(scanner, commands);
    endCondition(commands, position, start);
    let next = afterBlock(scanner, position);
    while (next === undefined) {
      const outer = open.pop();
      if (outer === undefined) return commands;
      if (!scanner.accept(")")) throw scanner.expected('";" or ")"');
      readLoop(scanner, commands, outer);
      endCondition(commands, outer.position, outer.start);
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

function endCondition({ bare, tested }: Commands, position: Position, start: number): void {
  if (position !== "if" && position !== "try") return;
  while ((bare.at(-1) ?? -1) >= start) tested.push(bare.pop() as number);
}

function startOf({ offset }: Scanner, { calls, parts }: Commands): Start {
  return { offset, start: calls.length, parts };
}

function readSimpleBlock(scanner: Scanner, commands: Commands): void {
  const { calls, sets, bare } = commands;
  const call = (name: Name): void => void bare.push(calls.push(name) - 1);
  const from = startOf(scanner, commands);
  commands.parts += ["skip", "fail", "break"].some((keyword) => scanner.at(keyword)) ? 2 : 1;
  if (scanner.accept("skip") || scanner.accept("fail")) return;
  if (scanner.at("break")) {
    call(scanner.take());
    return;
  }
  if (scanner.accept("{")) {
    do {
      if (scanner.sees("name") && isProcedureName(scanner.text)) throw scanner.expected("a rule, not a procedure");
      call(scanner.name("the name of a rule"));
    } while (scanner.accept(","));
    if (!scanner.accept("}")) throw scanner.expected('"," or "}" in a rule set');
    sets.push([from.start, calls.length]);
  } else if (scanner.at("if") || scanner.at("try")) throw scanner.expected("a block", "; put it in parentheses");
  else call(scanner.name("a command"));
  readLoop(scanner, commands, from);
}

function readLoop(scanner: Scanner, commands: Commands, { offset, start, parts }: Start): void {
  const { calls, loops, bare, repetitions } = commands;
  if (!scanner.at("!")) return;
  const only = commands.parts++ - parts === 1 ? ([start, calls.length] as const) : undefined;
  repetitions.push({ offsets: [offset, scanner.take().offset], only });
  while (loops.length > 0 && loops[loops.length - 1][0] >= start) loops.pop();
  while ((bare.at(-1) ?? -1) >= start) bare.pop();
  loops.push([start, calls.length]);
}
