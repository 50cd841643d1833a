import { isVariable, type Context, type Family, type Operator, type Term } from "@eunify/core";
import { narrowerPieceSort, needsUnit } from "@eunify/core/flat";
import { sorted } from "./cancel.js";
import { Covers } from "./covers.js";
import type { Vector } from "./diophantine.js";
import type { OperandSystem } from "./system.js";

/**
 * The value of each operand under each admissible subset of the basis.
 *
 * A subset is a cover of the atomic unknowns, and some free vectors: those with no atomic unknown. A vector of the cover
 * stands for one of its atomic operands, which the others then have to equal. A free one stands for a new variable. So
 * the atoms in their order, and then the free vectors in theirs, give a normal form with no term compared.
 */
export class Sums implements Family {
  readonly unit: Term | undefined;
  readonly left: readonly Term[];
  readonly pieces: Term[];
  readonly cells: number[] = [];
  readonly starts: number[] = [];
  readonly ends: number[] = [];

  private readonly covers: Covers;
  /** The vectors that are not free, and the atomic unknown that each stands for. */
  private readonly bound: Vector[] = [];
  private readonly atomOf: number[] = [];
  /** The unknown of each of the first pieces. */
  private readonly atoms: number[] = [];
  /** The free vectors. Each lists its unknowns, as often as it has them. */
  private readonly free: number[][] = [];
  /** For each unknown, how often all free vectors have it, and the last that does. */
  private readonly room: number[] = [];
  private readonly lastChance: number[] = [];
  /** The free vectors of the present subset that may yet be left out are the first `size` of these. */
  private readonly taken: number[] = [];
  private size = 0;
  /** If a vector's variable may be the unit, leaving the vector out is a mere instance of taking it. */
  private readonly withUnit: boolean;

  constructor(
    readonly op: Operator,
    system: OperandSystem,
    basis: readonly Vector[],
    context: Context,
  ) {
    const { operands, atomic } = system;
    const spreads: Term[] = [];
    const elements: Term[] = [];
    for (let unknown = 0; unknown < operands.length; unknown++) {
      (atomic[unknown] ? elements : spreads).push(operands[unknown]);
      this.starts.push(0);
      this.ends.push(0);
      this.room.push(0);
      this.lastChance.push(-1);
    }
    this.unit = context.unitOf(op);
    this.left = operands;
    this.withUnit = needsUnit(op, spreads, context);
    this.pieces = sorted(op, elements).slice();
    for (let i = 0; i < this.pieces.length; i++) this.atoms.push(system.unknownOf(this.pieces[i]));
    for (let i = 0; i < basis.length; i++) {
      const atom = atomOf(basis[i], system);
      if (atom < 0) this.addFree(basis[i], context);
      else {
        this.bound.push(basis[i]);
        this.atomOf.push(atom);
      }
    }
    this.covers = new Covers(this.bound, system, this.room);
  }

  /** Leaves out the last free vector that can be spared, and takes all after it. This never meets a dead end. */
  next(): boolean | undefined {
    const { starts, ends, lastChance } = this;
    while (this.size > 0) {
      const at = this.taken[--this.size];
      const unknowns = this.free[at];
      let needed = false;
      for (let i = 0; i < unknowns.length; i++) {
        const unknown = unknowns[i];
        if (--ends[unknown] === starts[unknown] && lastChance[unknown] === at) needed = true;
      }
      if (needed) continue;
      this.takeFrom(at + 1);
      return true;
    }
    return this.nextCover();
  }

  private takeFrom(first: number): void {
    const { free, cells, ends } = this;
    for (let at = first; at < free.length; at++) {
      const unknowns = free[at];
      const piece = this.atoms.length + at;
      for (let i = 0; i < unknowns.length; i++) cells[ends[unknowns[i]]++] = piece;
      this.taken[this.size++] = at;
    }
  }

  private nextCover(): boolean | undefined {
    const found = this.covers.next();
    if (found !== true) return found;
    const { atoms, cells, ends } = this;
    this.makeRoom();
    for (let piece = 0; piece < atoms.length; piece++) {
      const vector = this.standingFor(atoms[piece]);
      if (vector === undefined) continue;
      const { unknowns, values } = vector;
      for (let i = 0; i < unknowns.length; i++) {
        for (let copies = values[i]; copies > 0; copies--) cells[ends[unknowns[i]]++] = piece;
      }
    }
    this.takeFrom(0);
    if (this.withUnit) this.size = 0;
    return true;
  }

  /** Gives each unknown an empty stretch of cells, long enough for the present cover and all free vectors. */
  private makeRoom(): void {
    const { atoms, cells, starts, ends, room } = this;
    for (let unknown = 0; unknown < ends.length; unknown++) ends[unknown] = room[unknown];
    for (let piece = 0; piece < atoms.length; piece++) {
      const vector = this.standingFor(atoms[piece]);
      for (let i = 0; vector !== undefined && i < vector.unknowns.length; i++) {
        ends[vector.unknowns[i]] += vector.values[i];
      }
    }
    let total = 0;
    for (let unknown = 0; unknown < ends.length; unknown++) {
      const length = ends[unknown];
      starts[unknown] = ends[unknown] = total;
      total += length;
    }
    while (cells.length < total) cells.push(0);
  }

  /** The vector of the present cover that stands for an atomic unknown, if one does. */
  private standingFor(atom: number): Vector | undefined {
    const index = this.covers.vectorOf[atom];
    return index >= 0 && this.atomOf[index] === atom ? this.bound[index] : undefined;
  }

  private addFree({ unknowns, values }: Vector, context: Context): void {
    const repeated: number[] = [];
    let { sort } = this.left[unknowns[0]];
    for (let i = 0; i < unknowns.length; i++) {
      const unknown = unknowns[i];
      sort = narrowerPieceSort(this.op, sort, this.left[unknown].sort, this.withUnit, context);
      for (let copies = values[i]; copies > 0; copies--) repeated.push(unknown);
      this.room[unknown] += values[i];
      this.lastChance[unknown] = this.free.length;
    }
    this.free.push(repeated);
    this.taken.push(0);
    this.pieces.push(context.fresh(sort));
  }
}

/** The most telling atomic unknown of a vector, or -1. */
function atomOf({ unknowns }: Vector, { operands, atomic }: OperandSystem): number {
  let atom = -1;
  for (let i = 0; i < unknowns.length; i++) {
    const unknown = unknowns[i];
    if (atomic[unknown] && (atom < 0 || operands[unknown].ground || isVariable(operands[atom]))) atom = unknown;
  }
  return atom;
}
