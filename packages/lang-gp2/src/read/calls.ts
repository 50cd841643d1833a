import type { Clock } from "@eunify/core";
import { suggestion, symbolsError, type Source } from "@eunify/core/language";
import { MAX_SYMBOLS } from "./limits.js";
import { loopsOf, type Loop } from "./loops.js";
import { isProcedureName, type Commands } from "./commands.js";
import type { Name } from "./scanner.js";

/** A procedure, or the whole program, with the rules that it declares. */
export interface Block {
  readonly name: string;
  readonly parent: Block | undefined;
  /** Indices into the rules of the program. */
  readonly rules: Map<string, number>;
  commands: Commands;
}

/** The groups of rules that compete. A loop holds the rules that its body calls, through procedures too. */
export interface Contests {
  readonly sets: readonly ReadonlySet<number>[];
  readonly loops: readonly ReadonlySet<number>[];
  /** Every loop, inner ones too, in the order of the text. */
  readonly everyLoop: readonly Loop[];
}

/** A rule, a procedure, or the `break` that stands at a place. */
type Callee = number | Block | Name;

/** Resolves every call, and refuses a `break` outside all loops. `blocks` are in the order of their headings. */
export function resolveCalls(source: Source, blocks: readonly Block[], clock: Clock): Contests {
  const callees = calleesOf(source, blocks);
  const reach = (from: readonly Callee[], inside: (block: Block) => readonly Callee[]): Set<Callee> => {
    const reached = new Set(from);
    for (const callee of reached) {
      clock.tick();
      if (typeof callee === "object" && "rules" in callee) for (const next of inside(callee)) reached.add(next);
    }
    return reached;
  };
  const all = (block: Block): Callee[] => callees.get(block) ?? [];
  const unlooped = (block: Block): Callee[] => {
    const looped = new Uint8Array(block.commands.calls.length);
    for (const [start, end] of block.commands.loops) looped.fill(1, start, end);
    return all(block).filter((_, i) => !looped[i]);
  };
  const main = blocks.filter(({ name }) => name === "Main");
  for (const callee of reach(main, unlooped)) {
    if (typeof callee === "object" && "offset" in callee) throw source.error(callee.offset, "break is not in a loop");
  }
  let members = 0;
  const groups = (kind: "sets" | "loops"): Set<number>[] =>
    blocks.flatMap((block) =>
      block.commands[kind].map(([start, end]) => {
        const reached = [...reach(all(block).slice(start, end), all)];
        if ((members += reached.length) > MAX_SYMBOLS) {
          const place = source.place(block.commands.calls[start].offset);
          throw symbolsError(MAX_SYMBOLS, place, "program, with the procedures of its loops written out,");
        }
        return new Set(reached.filter((callee) => typeof callee === "number"));
      }),
    );
  return { sets: groups("sets"), loops: groups("loops"), everyLoop: loopsOf(source, callees, clock) };
}

function calleesOf(source: Source, blocks: readonly Block[]): Map<Block, Callee[]> {
  const procedures = new Map(blocks.map((block) => [block.name, block]));
  const callees = new Map<Block, Callee[]>();
  /** For each name, the rules that the open blocks declare under it, innermost last. */
  const visible = new Map<string, number[]>();
  const resolve = (call: Name): Callee => {
    if (call.text === "break") return call;
    const kind = isProcedureName(call.text) ? "procedure" : "rule";
    const callee = kind === "rule" ? visible.get(call.text)?.at(-1) : procedures.get(call.text);
    if (callee !== undefined) return callee;
    const owner = blocks.find(({ rules }) => rules.has(call.text));
    const near = suggestion(call.text, [...visible.keys(), ...procedures.keys()]);
    throw source.error(
      call.offset,
      `${kind} ${call.text} is ${owner ? `local to ${owner.name}` : `not declared${near}`}`,
    );
  };
  let innermost: Block | undefined;
  for (const block of blocks) {
    for (; innermost !== undefined && innermost !== block.parent; innermost = innermost.parent) {
      for (const name of innermost.rules.keys()) visible.get(name)?.pop();
    }
    innermost = block;
    for (const [name, rule] of block.rules) {
      if (!visible.has(name)) visible.set(name, []);
      visible.get(name)?.push(rule);
    }
    callees.set(block, block.commands.calls.map(resolve));
  }
  return callees;
}
