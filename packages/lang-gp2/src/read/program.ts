import { Clock, type StopOptions } from "@eunify/core";
import { MAX_NESTING, nestingError, Source } from "@eunify/core/language";
import { resolveCalls, type Block, type Contests } from "./calls.js";
import { ExpressionReader } from "./expression.js";
import { checkSymbols } from "./limits.js";
import type { Warning } from "./parameters.js";
import { isProcedureName, noCommands, readCommands } from "./commands.js";
import { readRule, type ProgramReader } from "./rule.js";
import type { Rule } from "../rule.js";
import { Scanner } from "./scanner.js";
import { Vocabulary } from "../vocabulary.js";

/** A GP 2 program that has passed the compiler's checks. */
export interface Program {
  /** In the order of the text. Local rules that share a name with another are called `Procedure.rule`. */
  readonly rules: readonly { readonly name: string; readonly line: number }[];
  readonly warnings: readonly Warning[];
  /** @internal */
  readonly schemata: readonly Rule[];
  /** @internal */
  readonly contests: Contests;
  /** @internal */
  readonly vocabulary: Vocabulary;
}

/** Reads a whole program. Throws an `EunifyError`, with its place, at the first fault. */
export function readProgram(text: string, options: StopOptions = {}): Program {
  const source = new Source(text);
  const vocabulary = new Vocabulary();
  const clock = new Clock(options);
  checkSymbols(source, 0, text.length, "program", clock);
  const scanner = new Scanner(source, clock);
  const warnings: Warning[] = [];
  if (scanner.at("(")) throw scanner.expected("a rule or a procedure", "; label equations are for eunify solve");
  const { blocks, rules } = readDeclarations({
    scanner,
    vocabulary,
    warnings,
    expressions: new ExpressionReader(vocabulary),
  });
  const contests = resolveCalls(source, blocks, scanner.clock, warnings);
  if (!blocks.some(({ name }) => name === "Main")) {
    warnings.unshift({ message: "the program has no Main", place: source.place(0) });
  }

  const uses = new Map<string, number>();
  for (const { name } of rules) uses.set(name, (uses.get(name) ?? 0) + 1);
  for (const block of blocks.slice(1)) {
    for (const [name, i] of block.rules)
      if (uses.get(name) !== 1) rules[i] = { ...rules[i], name: `${block.name}.${name}` };
  }
  return { rules: rules.map(({ name, line }) => ({ name, line })), warnings, schemata: rules, contests, vocabulary };
}

function readDeclarations(reader: ProgramReader): { blocks: Block[]; rules: Rule[] } {
  const { scanner } = reader;
  const { source } = scanner;
  const rules: Rule[] = [];
  const blocks: Block[] = [];
  /** For each name, the blocks that declare a procedure with it. */
  const procedures = new Map<string, Set<Block>>();
  const declare = (name: string, parent?: Block): Block => {
    blocks.push({ name, parent, rules: new Map(), commands: noCommands() });
    return blocks[blocks.length - 1];
  };
  const open = [declare("")];
  do {
    const block = open[open.length - 1];
    if (open.length > 1 && scanner.accept("]")) {
      block.commands = readCommands(scanner);
      open.pop();
      continue;
    }
    const what = open.length > 1 ? 'a rule, a procedure or "]"' : "a rule or a procedure";
    const name = open.length === 1 && scanner.at("Main") ? scanner.take() : scanner.name(what);
    if (!isProcedureName(name.text)) {
      if (scanner.at("=")) throw source.error(name.offset, "the name of a procedure starts with a capital letter");
      if (block.rules.has(name.text)) throw source.error(name.offset, `rule ${name.text} is declared twice`);
      block.rules.set(name.text, rules.push(readRule(reader, name)) - 1);
      continue;
    }
    if (scanner.at("(")) throw source.error(name.offset, "the name of a rule starts with a small letter");
    const owners = procedures.get(name.text) ?? new Set();
    if (owners.has(block)) throw source.error(name.offset, `procedure ${name.text} is declared twice`);
    procedures.set(name.text, owners.add(block));
    if (owners.size > 1) {
      const message = `there is an earlier procedure ${name.text}, and the compiler takes every call for that one`;
      reader.warnings.push({ message, place: source.place(name.offset) });
    }
    scanner.expect("=", "after the name of a procedure");
    const procedure = declare(owners.size > 1 ? `${name.text}.${owners.size}` : name.text, block);
    if (!scanner.accept("[")) procedure.commands = readCommands(scanner);
    else if (open.push(procedure) > MAX_NESTING) throw nestingError(source.place(name.offset));
  } while (open.length > 1 || !scanner.sees("end"));
  return { blocks, rules };
}
