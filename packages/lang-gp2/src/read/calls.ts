import type { Clock } from "@eunify/core";
import { suggestion, symbolsError, type Source } from "@eunify/core/language";
import { MAX_SYMBOLS } from "./limits.js";
import { loopsOf, type Loop } from "./loops.js";
import { isProcedureName, type Commands } from "./commands.js";
import type { Warning } from "./parameters.js";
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

/** A rule, a procedure, or else a `break` or the call of nothing. */
type Callee = number | Block | Name;

const MOST_ADVICE = 20;

/**
 * Resolves every call, and refuses a `break` that has no loop to leave. Like the compiler, it finds fault only with what
 * `Main` reaches. `blocks` are in the order of their headings.
 */
export function resolveCalls(source: Source, blocks: readonly Block[], clock: Clock, warnings: Warning[]): Contests {
  const callees = calleesOf(blocks);
  const reach = (from: readonly Callee[], inside: (block: Block) => readonly Callee[]): Set<Callee> => {
    const reached = new Set(from);
    for (const callee of reached) {
      clock.tick();
      if (typeof callee === "object" && "rules" in callee) for (const next of inside(callee)) reached.add(next);
    }
    return reached;
  };
  const all = (block: Block): Callee[] => callees.get(block) ?? [];
  const main = blocks.filter(({ name }) => name === "Main");
  const used = reach(main, all);
  for (const block of blocks) {
    for (const callee of all(block)) {
      if (!isName(callee) || callee.text === "break") continue;
      const message = whyUnresolved(callee, blocks, warnings.length < MOST_ADVICE || used.has(block));
      if (used.has(block) || main.length === 0) throw source.error(callee.offset, message);
      warnings.push({ message: `${message} (Main never calls ${block.name})`, place: source.place(callee.offset) });
    }
  }
  const among = (block: Block, kind: "bare" | "tested"): Callee[] => block.commands[kind].map((i) => all(block)[i]);
  const tested = blocks.flatMap((block) => (used.has(block) ? among(block, "tested") : []));
  for (const [from, message] of [
    [main, "break is not in a loop"],
    [tested, "break is in a condition, and not in a loop within it"],
  ] as const) {
    const stray = [...reach(from, (block) => among(block, "bare"))].find(isName);
    if (stray !== undefined) throw source.error(stray.offset, message);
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

function calleesOf(blocks: readonly Block[]): Map<Block, Callee[]> {
  const procedures = new Map(blocks.map((block) => [block.name, block]));
  const callees = new Map<Block, Callee[]>();
  /** For each name, the rules that the open blocks declare under it, innermost last. */
  const visible = new Map<string, number[]>();
  const resolve = (call: Name): Callee => {
    return (isProcedureName(call.text) ? procedures.get(call.text) : visible.get(call.text)?.at(-1)) ?? call;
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

function isName(callee: Callee): callee is Name {
  return typeof callee === "object" && "offset" in callee;
}

/** Advice takes a look at the whole program. */
function whyUnresolved({ text }: Name, blocks: readonly Block[], withAdvice: boolean): string {
  const what = `${isProcedureName(text) ? "procedure" : "rule"} ${text}`;
  if (!withAdvice) return `${what} is not declared here`;
  const owner = blocks.find(({ rules }) => rules.has(text));
  const known = blocks.flatMap(({ name, rules }) => [...rules.keys(), name]);
  return `${what} is ${owner ? `local to ${owner.name}` : `not declared${suggestion(text, known)}`}`;
}
