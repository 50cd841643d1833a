import { equal, isSubsort, isVariable, type Move, type PatternCompiler, type Sort, type Term } from "@eunify/core";
import { applyFlat, isRope, operandsOf, type Rope } from "@eunify/core/flat";

/** What is left of the subject after some of the pattern's operands have taken their share from either end. */
interface Window {
  operands: readonly Term[] | Rope;
  start: number;
  end: number;
}

/**
 * Works inward from both ends for as long as one has an operand of known length, and otherwise tries each length for the
 * first. The last operand takes what is left.
 */
export function compileMatch({ op, args }: Term, register: number, compiler: PatternCompiler): true {
  const { context, registers } = compiler;
  const unit = context.unitOf(op);
  const vanishes = (part: Term): boolean => context.mayVanish(op, part);
  const isElement = (part: Term): boolean => !context.maySpread(op, part) && !vanishes(part);
  const whole: Window = { operands: [], start: 0, end: 0 };
  const fewest = args.filter((part) => !vanishes(part)).length;
  compiler.add({
    first() {
      const subject = registers[register];
      whole.operands = subject.op === op && isRope(subject) ? subject : operandsOf(op, subject, unit);
      return (whole.end = whole.operands.length) >= fewest;
    },
  });

  let outer = whole;
  for (const left = args.slice(); left.length > 0;) {
    const isKnown = (part: Term): boolean => compiler.isBound(part) || isElement(part);
    const atFront = isKnown(left[0]) || !isKnown(left[left.length - 1]);
    const part = (atFront ? left.shift() : left.pop()) as Term;
    const [before, after]: Window[] = [outer, { operands: [], start: 0, end: 0 }];
    /** Takes `count` operands off, and gives the index of the first; or -1. */
    const take = (count: number): number => {
      if (count > before.end - before.start) return -1;
      after.operands = before.operands;
      after.start = atFront ? before.start + count : before.start;
      after.end = atFront ? before.end : before.end - count;
      return isLast && after.start < after.end ? -1 : atFront ? before.start : after.end;
    };
    const isLast = left.length === 0;
    outer = after;
    if (compiler.isBound(part)) {
      const instance = compiler.instanceOf(part);
      compiler.add({
        first(now) {
          const wanted = operandsOf(op, instance(now), unit);
          const at = take(wanted.length);
          return at >= 0 && wanted.every((operand, i) => equal(operand, before.operands.at(at + i) as Term));
        },
      });
      continue;
    }
    const target = compiler.allocate();
    const put = (count: number): boolean => {
      const at = take(count);
      if (at < 0) return false;
      const { operands } = before;
      if (count === 1) registers[target] = operands.at(at) as Term;
      else if ("part" in operands) registers[target] = operands.part(at, at + count, unit);
      else registers[target] = applyFlat(op, operands.slice(at, at + count), unit);
      return true;
    };
    const least = vanishes(part) ? 0 : 1;
    if (isElement(part)) compiler.add({ first: () => put(1) });
    else if (isLast)
      compiler.add({ first: () => before.end - before.start >= least && put(before.end - before.start) });
    else {
      const piece = isVariable(part) ? context.pieceSort(op, part.sort, false) : undefined;
      const reserved = left.filter((other) => !vanishes(other)).length;
      const most = context.maySpread(op, part) ? Infinity : 1;
      const follower = isElement(left[0]) && !isVariable(left[0]) ? left[0] : undefined;
      compiler.add(lengths(before, { least, most, reserved, piece, follower }, put));
    }
    compiler.match(part, target);
  }
  return true;
}

interface Stretch {
  readonly least: number;
  readonly most: number;
  /** How many operands the rest of the pattern needs. */
  readonly reserved: number;
  /** A sort that each operand in it has. */
  readonly piece: Sort | undefined;
  /** The next element of the pattern. Looking for it first saves building the stretches that it does not follow. */
  readonly follower: Term | undefined;
}

/** The move that tries each length for a stretch at the front. */
function lengths(
  window: Window,
  { least, most, reserved, piece, follower }: Stretch,
  put: (count: number) => boolean,
): Move {
  let count = 0;
  const next: Move["first"] = (context) => {
    const { operands, start, end } = window;
    while (++count <= most && count + reserved <= end - start) {
      if (count > 0 && piece !== undefined && !isSubsort((operands.at(start + count - 1) as Term).sort, piece))
        return false;
      if (follower !== undefined && !mayMatch(follower, operands.at(start + count) as Term)) continue;
      context.tick(count);
      return put(count);
    }
    return false;
  };
  const first: Move["first"] = (context) => {
    count = least - 1;
    return next(context);
  };
  return { first, next };
}

function mayMatch(pattern: Term, subject: Term): boolean {
  if (pattern.ground) return equal(pattern, subject);
  if (!pattern.op.plain || pattern.op.kind !== "symbol") return true;
  return pattern.op === subject.op && pattern.args.every((arg, i) => mayMatch(arg, subject.args[i]));
}
