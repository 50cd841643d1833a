import type { Context, PatternCompiler, Term } from "@eunify/core";
import { countFor, countOf, iterate } from "@eunify/core/iterated";

/** Takes the pattern's count off the subject's. For a variable count it tries each, the largest first. */
export function compileMatch(pattern: Term, register: number, compiler: PatternCompiler): true {
  const { op, args } = pattern;
  const { registers } = compiler;
  const inner = compiler.allocate();
  const takeOff = (count: bigint, { signature }: Context): boolean => {
    const subject = registers[register];
    const left = (countOf(subject) as bigint) - count;
    if (left >= 0n) registers[inner] = iterate(signature, op, left, subject.args[1]);
    return left >= 0n;
  };
  const own = countOf(pattern);
  if (own !== undefined) compiler.add({ first: (context) => registers[register].op === op && takeOff(own, context) });
  else {
    const outer = compiler.allocate();
    const below = countOf(args[1]) as bigint;
    const hasChoice = compiler.context.maySpread(op, args[1].args[1]);
    let count = 0n;
    const offer = (context: Context): boolean => {
      if (count < 1n) return false;
      registers[outer] = countFor(context.signature, op, count);
      return takeOff(count, context);
    };
    const first = (context: Context): boolean => {
      count = registers[register].op === op ? (countOf(registers[register]) as bigint) - below : 0n;
      return offer(context);
    };
    compiler.add({ first, next: (context) => hasChoice && count-- > 0n && offer(context) });
    compiler.match(args[0], outer);
  }
  compiler.match(args[1], inner);
  return true;
}
