import { EunifyError, isVariable, type Context, type Family, type Operator, type Term } from "@eunify/core";
import { narrowerPieceSort, needsUnit } from "@eunify/core/flat";
import { sorted } from "./normal-form.js";
import { Covers } from "./covers.js";
import type { Vector } from "./diophantine.js";
import type { Nesting } from "./nesting.js";
import type { OperandSystem } from "./system.js";

const MOST_OPERANDS = 20_000_000;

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
  solved = true;

  private readonly covers: Covers;
  /** The vectors that are not free, and the atomic unknown that each stands for. */
  private readonly bound: Vector[] = [];
  private readonly atomOf: number[] = [];
  /** The unknown of each of the first pieces. */
  private readonly atoms: number[] = [];
  /** The present cover is the first `coverSize` of these vectors, with their pieces in rising order. */
  private readonly cover: Vector[] = [];
  private readonly coverPieces: number[] = [];
  private coverSize = 0;
  /** Whether the cover has yet to give its first member. */
  private held = false;
  /** The free vectors. Each lists its unknowns, as often as it has them. */
  private readonly free: number[][] = [];
  /** For each unknown, how often all free vectors have it, and the last that does. */
  private readonly room: number[] = [];
  private readonly lastChance: number[] = [];
  private allRoom = 0;
  /** The free vectors of the present subset that may yet be left out are the first `size` of these. */
  private readonly taken: number[] = [];
  private size = 0;
  /** If a vector's variable may be the unit, leaving the vector out is a mere instance of taking it. */
  private readonly withUnit: boolean;

  /** Without `nesting`, the operands are elementary. */
  constructor(
    readonly op: Operator,
    system: OperandSystem,
    basis: readonly Vector[],
    private readonly nesting: Nesting | undefined,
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
      context.tick();
      const atom = atomOf(basis[i], system);
      if (atom < 0) this.addFree(basis[i], context);
      else if (nesting?.judge([basis[i]], 1) !== "cyclic") {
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
    if (!this.held) {
      const found = this.covers.next();
      if (found !== true) return found;
      this.readCover();
      const verdict = this.nesting?.judge(this.cover, this.coverSize) ?? "solved";
      if (verdict === "cyclic") return undefined;
      this.held = this.solved !== (verdict === "solved");
      this.solved = verdict === "solved";
      if (this.held) return undefined;
    }
    this.held = false;
    this.layOutCover();
    this.takeFrom(0);
    if (this.withUnit) this.size = 0;
    return true;
  }

  private readCover(): void {
    const { atoms } = this;
    this.coverSize = 0;
    for (let piece = 0; piece < atoms.length; piece++) {
      const index = this.covers.vectorOf[atoms[piece]];
      if (index < 0 || this.atomOf[index] !== atoms[piece]) continue;
      this.cover[this.coverSize] = this.bound[index];
      this.coverPieces[this.coverSize++] = piece;
    }
  }

  /** Gives each unknown a stretch of cells that has the pieces of the cover, and then room for all free vectors. */
  private layOutCover(): void {
    const { cover, coverSize, cells, starts, ends, room } = this;
    for (let unknown = 0; unknown < ends.length; unknown++) ends[unknown] = room[unknown];
    for (let k = 0; k < coverSize; k++) {
      const { unknowns, values } = cover[k];
      for (let i = 0; i < unknowns.length; i++) ends[unknowns[i]] += values[i];
    }
    let total = 0;
    for (let unknown = 0; unknown < ends.length; unknown++) {
      const length = ends[unknown];
      starts[unknown] = ends[unknown] = total;
      total += length;
    }
    while (cells.length < total) cells.push(0);
    for (let k = 0; k < coverSize; k++) {
      const { unknowns, values } = cover[k];
      for (let i = 0; i < unknowns.length; i++) {
        for (let copies = values[i]; copies > 0; copies--) cells[ends[unknowns[i]]++] = this.coverPieces[k];
      }
    }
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
    if ((this.allRoom += repeated.length) > MOST_OPERANDS) {
      throw new EunifyError("limit", "a unifier of an AC equation has more than the limit of 20,000,000 operands");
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
