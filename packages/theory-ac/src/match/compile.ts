import {
  ANY,
  equal,
  isSubsort,
  isVariable,
  TermMap,
  type Context,
  type Operator,
  type PatternCompiler,
  type Term,
} from "@eunify/core";
import { elsewhere, operandsOf } from "@eunify/core/flat";
import { distribute, type Unknown } from "./distribute.js";
import { lookUp, pick, share, takeRest, type Spread, type Sum } from "./moves.js";
import { Peel } from "./peel.js";
import { Pool } from "./pool.js";

/** More operands than a term can have. `Infinity` would make V8 count in floating point. */
const MANY = 0x3fffffff;

/** A distinct operand of the pattern. */
interface Part extends Spread {
  readonly term: Term;
  times: number;
}

type Waiting = PatternCompiler["waiting"];

const needed = (parts: readonly Part[]): number => parts.reduce((count, { times, least }) => count + times * least, 0);
const isSingle = (part: Part): boolean => part.least === 1 && part.most === 1;

/**
 * Whatever is known is looked up first. Then come the operands with a head, each of which may make more of them known; then
 * the variables for one operand; then those for any number, the repeated ones first. The last takes what is left. So
 * `X + neg(X) + R` costs one look-up for each `neg` in the subject.
 */
export function compileMatch(pattern: Term, register: number, compiler: PatternCompiler): true {
  const { context } = compiler;
  const parts = partsOf(pattern, context);
  if (compilePeel(pattern.op, parts, register, compiler)) return true;
  const sum = open(pattern, parts, register, compiler);
  const urgency = (part: Part): number => {
    if (compiler.isBound(part.term)) return part.term.ground ? 6 : 5;
    if (isSingle(part)) return isVariable(part.term) ? 3 : 4;
    return part.most === 1 ? 2 : isVariable(part.term) && part.times === 1 ? 0 : 1;
  };
  const goesBefore = (a: Part, b: Part): number =>
    urgency(b) - urgency(a) ||
    b.times - a.times ||
    b.term.size - a.term.size ||
    Number(isSubsort(b.piece, a.piece)) - Number(isSubsort(a.piece, b.piece));
  const isFree = ({ term, least, most }: Part): boolean =>
    least === 0 && most === MANY && isVariable(term) && !compiler.isBound(term);
  const sumsWith = elsewhere(pattern.op, compiler);
  let isSpent = false;
  while (parts.length > 0) {
    const linked = parts.length > 1 && parts.every(isFree) ? parts.flatMap(({ term }) => sumsWith(term)) : [];
    if (linked.length > 0) return compileSystem(sum, parts, [...new Set(linked)], compiler);
    const part = parts.reduce((best, each) => (goesBefore(each, best) < 0 ? each : best));
    const { term, times } = part;
    parts.splice(parts.indexOf(part), 1);
    if (compiler.isBound(term)) {
      compiler.add(lookUp(sum, compiler.instanceOf(term), times));
      continue;
    }
    const target = compiler.allocate();
    if (isSingle(part)) {
      compiler.add(pick(sum, headOf(term, context), times, target));
    } else if (parts.length > 0) {
      const later = parts.map(({ piece }) => piece);
      const others = sumsWith(term).map(([, source]) => source);
      compiler.add(share(sum, { ...part, elsewhere: others }, later, needed(parts), target));
    } else {
      compiler.add(takeRest(sum, part, target));
      isSpent = true;
    }
    compiler.match(term, target);
  }
  if (!isSpent) compiler.add({ first: () => sum.pool.total === 0 });
  return true;
}

/** For one operand and a variable that takes the rest. Says whether the parts are of that shape. */
function compilePeel(op: Operator, parts: readonly Part[], register: number, compiler: PatternCompiler): boolean {
  const { context, registers } = compiler;
  const one = parts.find(isSingle);
  const rest = parts.find(({ term, most }) => most === MANY && isVariable(term) && !compiler.isBound(term));
  if (parts.length !== 2 || one?.times !== 1 || rest?.times !== 1) return false;
  const peel = new Peel(op, context.unitOf(op), registers, register, rest.least);
  if (compiler.isBound(one.term)) compiler.add(peel.known(compiler.instanceOf(one.term)));
  else {
    const operand = compiler.allocate();
    compiler.add(peel.one(headOf(one.term, context), operand));
    compiler.match(one.term, operand);
  }
  if (compiler.isBound(rest.term)) compiler.add(peel.restIs(compiler.instanceOf(rest.term)));
  else {
    const others = compiler.allocate();
    compiler.add(peel.rest(others));
    compiler.match(rest.term, others);
  }
  return true;
}

/** The head that all instances of `term` have, if there is one. */
function headOf(term: Term, context: Context): Operator | undefined {
  return !isVariable(term) && ["free", "rigid"].includes(context.natureOf(term)) ? term.op : undefined;
}

function partsOf({ op, args }: Term, context: Context): Part[] {
  const parts: Part[] = [];
  for (const term of args) {
    if (parts.length > 0 && equal(parts[parts.length - 1].term, term)) parts[parts.length - 1].times++;
    else {
      parts.push({
        term,
        times: 1,
        least: context.mayVanish(op, term) ? 0 : 1,
        most: context.maySpread(op, term) ? MANY : 1,
        piece: isVariable(term) ? context.pieceSort(op, term.sort, false) : ANY,
      });
    }
  }
  return parts;
}

/** Adds the move that fills a new pool from `register`, for the `parts` of a pattern to empty. */
function open({ op, args }: Term, parts: readonly Part[], register: number, compiler: PatternCompiler): Sum {
  const { context, registers } = compiler;
  const unit = context.unitOf(op);
  const pool = new Pool();
  const fewest = needed(parts);
  const most = parts.some((part) => part.most === MANY) ? MANY : args.length;
  compiler.add({
    first() {
      const operands = operandsOf(op, registers[register], unit);
      if (operands.length < fewest || operands.length > most) return false;
      pool.fill(operands);
      return true;
    },
  });
  return { op, unit, pool, registers };
}

/** Shares `sum` out among its `parts`, in the ways that leave a way for the `linked` sums. */
function compileSystem(sum: Sum, parts: readonly Part[], linked: Waiting, compiler: PatternCompiler): true {
  const all = [{ sum, parts }];
  for (const [pattern, register] of linked) {
    const own = partsOf(pattern, compiler.context);
    all.push({ sum: open(pattern, own, register, compiler), parts: own });
  }
  const columns = new TermMap<number[]>();
  const unknowns: Unknown[] = [];
  all.forEach((each, k) => {
    for (const { term, times, piece } of each.parts) {
      if (compiler.isBound(term)) {
        compiler.add(lookUp(each.sum, compiler.instanceOf(term), times));
        continue;
      }
      let column = columns.get(term);
      if (column === undefined) {
        columns.set(term, (column = all.map(() => 0)));
        unknowns.push({ times: column, piece });
      }
      column[k] = times;
    }
  });
  // An unknown that is in one sum only takes whatever the others leave there, so it comes after them.
  const weight = ({ times }: Unknown): number => times.reduce((total, each) => total + each);
  for (const each of unknowns.splice(parts.length).sort((a, b) => weight(b) - weight(a))) unknowns.push(each);
  const targets = parts.map(() => compiler.allocate());
  const sums = all.map((each) => each.sum);
  compiler.add(distribute(sums, unknowns, targets));
  parts.forEach(({ term }, i) => compiler.match(term, targets[i]));
  return true;
}
