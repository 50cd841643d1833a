import { EunifyError } from "@eunify/core";

/** A homogeneous system of linear equations over the natural numbers. */
export interface LinearSystem {
  /** Each row has a coefficient for every unknown, and must sum to zero. */
  readonly rows: readonly (readonly number[])[];
  /** The unknowns that may be at most 1. */
  readonly atomic: readonly boolean[];
  /** Atomic unknowns of which no two may be non-zero together. Saying so here spares `conflict` the pairs. */
  readonly isolated: readonly boolean[];
  /** Whether two unknowns, at least one of them atomic, may not be non-zero together. */
  conflict(a: number, b: number): boolean;
}

/** The non-zero part of a solution. */
export interface Vector {
  readonly unknowns: readonly number[];
  readonly values: readonly number[];
}

const STEPS_PER_PAUSE = 20_000;
const LARGEST_BASIS = 2_000_000;

function checkSize(basis: readonly Vector[]): void {
  if (basis.length <= LARGEST_BASIS) return;
  throw new EunifyError(
    "limit",
    "the operands of an AC equation can be paired in more than the limit of 2,000,000 ways",
  );
}

/** The minimal non-zero solutions within the bounds. It yields now and then, so that the caller can stop. */
export function minimalSolutions(system: LinearSystem): Generator<undefined, Vector[]> {
  const { rows } = system;
  return rows.length === 1 && rows[0].every((each) => each === 1 || each === -1) ? pairs(system) : complete(system);
}

/** Where each unknown occurs once, a minimal solution is one from each side. */
function* pairs(system: LinearSystem): Generator<undefined, Vector[]> {
  const { atomic, isolated } = system;
  const row = system.rows[0];
  const negative: number[] = [];
  for (let j = 0; j < row.length; j++) if (row[j] < 0) negative.push(j);
  const sociable = negative.filter((j) => !isolated[j]);
  const ones = [1, 1];
  const basis: Vector[] = [];
  let steps = 0;
  for (let i = 0; i < row.length; i++) {
    if (row[i] < 0) continue;
    for (const j of isolated[i] ? sociable : negative) {
      if (!((atomic[i] || atomic[j]) && system.conflict(i, j))) basis.push({ unknowns: [i, j], values: ones });
      if (++steps % STEPS_PER_PAUSE !== 0) continue;
      checkSize(basis);
      yield;
    }
  }
  return basis;
}

function* complete(system: LinearSystem): Generator<undefined, Vector[]> {
  const completion = new Completion(system);
  while (!completion.run(STEPS_PER_PAUSE)) yield;
  return completion.basis;
}

interface Found {
  readonly vector: Vector;
  /** Its unknowns, as bits modulo 32. */
  readonly mask: number;
}

/**
 * Contejean and Devie's algorithm, depth first. A vector grows by 1 in an unknown that moves its defect towards zero.
 *
 * Invariant: below a child, the unknowns of its earlier siblings are frozen, and later siblings are searched first. So
 * no vector is met twice, and a solution is found before any that lies above it.
 */
class Completion {
  readonly basis: Vector[] = [];
  private readonly values: Int32Array;
  private readonly frozen: Uint8Array;
  private readonly defect: number[] = [];
  /** The non-zero unknowns, in the order in which they became so. */
  private readonly support: number[] = [];
  /** The unknown that was raised at each level, and the children that each level has yet to search. */
  private readonly path: number[] = [];
  private readonly children: number[] = [];
  private readonly firstChild: number[] = [0];
  /** The solutions found, by an unknown and its value in them. */
  private readonly byValue: (Found[] | undefined)[][] = [];

  constructor(private readonly system: LinearSystem) {
    const count = system.atomic.length;
    this.values = new Int32Array(count);
    this.frozen = new Uint8Array(count).fill(1);
    while (this.defect.length < system.rows.length) this.defect.push(0);
    for (let unknown = 0; unknown < count; unknown++) {
      this.byValue.push([undefined]);
      this.children.push(unknown);
    }
  }

  /** Works for about `steps` steps; true when finished. */
  run(steps: number): boolean {
    const { children, firstChild, path, frozen } = this;
    while (steps > 0) {
      if (children.length === firstChild[firstChild.length - 1]) {
        if (path.length === 0) return true;
        firstChild.pop();
        this.change(path.pop() as number, -1);
        continue;
      }
      const unknown = children.pop() as number;
      frozen[unknown] = 0;
      this.change(unknown, 1);
      path.push(unknown);
      firstChild.push(children.length);
      const rivals = this.byValue[unknown][this.values[unknown]];
      steps -= 1 + (frozen.length >> 2) + ((rivals?.length ?? 0) >> 3);
      if (rivals !== undefined && this.liesAbove(rivals)) continue;
      if (this.isSolution()) this.record();
      else this.expand();
    }
    return false;
  }

  private change(unknown: number, by: number): void {
    const { rows } = this.system;
    if (by > 0 && this.values[unknown] === 0) this.support.push(unknown);
    if ((this.values[unknown] += by) === 0) this.support.pop();
    for (let row = 0; row < rows.length; row++) this.defect[row] += by * rows[row][unknown];
  }

  private isSolution(): boolean {
    for (let row = 0; row < this.defect.length; row++) if (this.defect[row] !== 0) return false;
    return true;
  }

  private mask(): number {
    let mask = 0;
    for (let i = 0; i < this.support.length; i++) mask |= 1 << this.support[i];
    return mask;
  }

  private liesAbove(solutions: readonly Found[]): boolean {
    const absent = ~this.mask();
    for (let s = solutions.length - 1; s >= 0; s--) {
      if ((solutions[s].mask & absent) !== 0) continue;
      const { unknowns, values } = solutions[s].vector;
      let i = 0;
      while (i < unknowns.length && values[i] <= this.values[unknowns[i]]) i++;
      if (i === unknowns.length) return true;
    }
    return false;
  }

  private record(): void {
    const unknowns = this.support.slice();
    const values = unknowns.slice();
    const found = { vector: { unknowns, values }, mask: this.mask() };
    for (let i = 0; i < unknowns.length; i++) {
      values[i] = this.values[unknowns[i]];
      (this.byValue[unknowns[i]][values[i]] ??= []).push(found);
    }
    this.basis.push(found.vector);
    checkSize(this.basis);
  }

  private expand(): void {
    const { rows } = this.system;
    const { frozen, defect } = this;
    for (let unknown = 0; unknown < frozen.length; unknown++) {
      if (frozen[unknown] === 1) continue;
      let product = 0;
      for (let row = 0; row < rows.length; row++) product += defect[row] * rows[row][unknown];
      if (product >= 0 || !this.admits(unknown)) continue;
      frozen[unknown] = 1;
      this.children.push(unknown);
    }
  }

  private admits(unknown: number): boolean {
    const { system } = this;
    const { atomic, isolated } = system;
    if (this.values[unknown] > 0) return !atomic[unknown];
    for (let i = 0; i < this.support.length; i++) {
      const other = this.support[i];
      if (!atomic[unknown] && !atomic[other]) continue;
      if ((isolated[unknown] && isolated[other]) || system.conflict(unknown, other)) return false;
    }
    return true;
  }
}
