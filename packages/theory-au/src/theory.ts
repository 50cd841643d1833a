import {
  branch,
  decompose,
  equal,
  isVariable,
  TermMap,
  type Context,
  type Operator,
  type Step,
  type Term,
  type Theory,
} from "@eunify/core";
import { applyFlat, concatenate, flatten, isElementary, reduceOperands, ropeAmong } from "@eunify/core/flat";
import { alignments } from "./align.js";
import { pairFronts } from "./direct.js";
import { compileMatch } from "./match.js";
import { isElement, overlapElements } from "./overlap.js";
import { solveRepeated } from "./repeated.js";
import { splitAgainstElements } from "./split.js";

/** Lists and words: associative operators that are not commutative, with or without a unit. */
export function au(): Theory {
  return {
    name: "au",
    contract: 1,
    claim({ attributes }) {
      const { assoc, comm, unit, unitSide, custom } = attributes;
      if (!assoc || comm || (unit && unitSide) || attributes.function || custom?.size) return undefined;
      return unit ? "collapsing" : "rigid";
    },
    normalize(op, args, context) {
      const unit = context.unitOf(op);
      return ropeAmong(op, args) ? concatenate(op, args, unit) : applyFlat(op, flatten(op, args, unit), unit);
    },
    step,
    matcher: compileMatch,
    direct: { step: pairFronts },
    solve: (op, equations, context) => branch(solveRepeated(op, equations, context), "Nielsen"),
  };
}

/** Pairs off both ends for as long as that takes no choice, in linear time. */
function step(first: Term, second: Term, context: Context): Step {
  const { op } = first;
  const left = operandsIn(op, first, context);
  const right = operandsIn(op, second, context);
  const pairedLeft: Term[] = [];
  const pairedRight: Term[] = [];
  const shorter = Math.min(left.length, right.length);
  // So many operands are paired off at the front, and at the back.
  let start = 0;
  let end = 0;
  for (let isFront = true; start + end < shorter;) {
    const a = left[isFront ? start : left.length - 1 - end];
    const b = right[isFront ? start : right.length - 1 - end];
    if (!equal(a, b)) {
      if (!isElement(op, a, context) || !isElement(op, b, context)) {
        if (!isFront) break;
        isFront = false;
        continue;
      }
      // The pair that has no unifier is enough to fail, and tells why.
      if (isFreeLeaf(a, context) && isFreeLeaf(b, context) && !context.mayUnify(a, b))
        return decompose([a], [b], "pair ends");
      pairedLeft.push(a);
      pairedRight.push(b);
    }
    if (isFront) start++;
    else end++;
  }
  const restLeft = start + end === 0 ? left : left.slice(start, left.length - end);
  const restRight = start + end === 0 ? right : right.slice(start, right.length - end);

  const reduced = reduceOperands(op, restLeft, restRight, context);
  if (pairedLeft.length === 0) {
    return reduced ?? overlapElements(op, restLeft, restRight, context) ?? search(op, restLeft, restRight, context);
  }
  if (reduced?.kind === "fail") return reduced;
  if (reduced?.kind === "decompose") {
    for (let i = 0; i < reduced.left.length; i++) {
      pairedLeft.push(reduced.left[i]);
      pairedRight.push(reduced.right[i]);
    }
    return decompose(pairedLeft, pairedRight, "pair ends", reduced.constraints);
  }
  pairedLeft.push(context.build(op, restLeft));
  pairedRight.push(context.build(op, restRight));
  return decompose(pairedLeft, pairedRight, "pair ends");
}

/** A pair of these is decided at once. Any other might become a constraint, and then all pairs are needed. */
function isFreeLeaf(term: Term, context: Context): boolean {
  return term.args.length === 0 && context.natureOf(term) === "free";
}

/** A flat list of values and unbound variables is not copied. */
function operandsIn(op: Operator, term: Term, context: Context): readonly Term[] {
  if (term.op !== op) return context.operands(op, term);
  const unit = context.unitOf(op);
  for (let i = 0; i < term.args.length; i++) {
    const arg = term.args[i];
    const isFinal = isVariable(arg)
      ? context.deref(arg) === arg
      : arg.concrete && arg.op !== op && !(unit && equal(arg, unit));
    if (!isFinal) return context.operands(op, term);
  }
  return term.args;
}

function search(op: Operator, left: readonly Term[], right: readonly Term[], context: Context): Step {
  const operands = left.concat(right);
  if (!hasRepeats(operands.filter((operand) => context.maySpread(op, operand)))) {
    const solved = isElementary(op, operands, context);
    // Without a unit, an instance keeps the order of all borders between operands, and that tells alignments apart.
    const irredundant = solved && op.attributes.unit === undefined;
    return {
      kind: "branch",
      alternatives: alignments(op, left, right, solved, context),
      solved,
      irredundant,
      rule: "align",
    };
  }
  if (right.every((operand) => isElement(op, operand, context))) return splitAgainstElements(op, left, right, context);
  if (left.every((operand) => isElement(op, operand, context))) return splitAgainstElements(op, right, left, context);
  return { kind: "defer", last: true };
}

function hasRepeats(terms: readonly Term[]): boolean {
  if (terms.length < 3) return terms.length === 2 && equal(terms[0], terms[1]);
  const seen = new TermMap<true>();
  for (const term of terms) {
    if (seen.get(term)) return true;
    seen.set(term, true);
  }
  return false;
}
