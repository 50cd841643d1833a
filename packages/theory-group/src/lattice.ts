// Linear equations over the integers. Nothing here sees a term.

/** The entries that are not zero, by index. */
export type Vector = Map<number, bigint>;

/** A combination of the unknowns, with its image: what it adds to each equation. */
interface Column {
  readonly image: Vector;
  readonly unknowns: Vector;
}

/** Adds `factor` times `source` to `target`. */
function addMultiple(target: Vector, source: Iterable<readonly [number, bigint]>, factor: bigint): void {
  for (const [index, entry] of source) {
    const sum = (target.get(index) ?? 0n) + factor * entry;
    if (sum === 0n) target.delete(index);
    else target.set(index, sum);
  }
}

/** The integer combinations of some columns, in echelon form: no pivot has an entry above its own row. */
export class Lattice {
  private readonly pivots = new Map<number, Column>();

  constructor(private readonly tick: (work: number) => void) {}

  /**
   * Adds the column of one unknown. If it depends on the earlier ones, gives the combination that comes to zero;
   * together these are a basis of all such.
   */
  add(unknown: number, image: Vector): Vector | undefined {
    let column: Column = { image: new Map(image), unknowns: new Map([[unknown, 1n]]) };
    while (column.image.size > 0) {
      const row = this.firstRow(column.image);
      const pivot = this.pivots.get(row);
      if (pivot === undefined) {
        this.pivots.set(row, column);
        return undefined;
      }
      // One step of Euclid's algorithm: a remainder takes the pivot's place.
      if (this.reduce(column, pivot, row)) continue;
      this.pivots.set(row, column);
      column = pivot;
    }
    return column.unknowns;
  }

  /** Values for the unknowns at which their image cancels `constant`, or undefined if there are none. */
  cancel(constant: Vector): Vector | undefined {
    const column: Column = { image: new Map(constant), unknowns: new Map() };
    while (column.image.size > 0) {
      const row = this.firstRow(column.image);
      const pivot = this.pivots.get(row);
      if (pivot === undefined || !this.reduce(column, pivot, row)) return undefined;
    }
    return column.unknowns;
  }

  /** Takes as many pivots from the column as go into its entry at `row`. True if nothing is left there. */
  private reduce(column: Column, pivot: Column, row: number): boolean {
    const quotient = (column.image.get(row) ?? 0n) / (pivot.image.get(row) as bigint);
    this.tick(pivot.image.size + pivot.unknowns.size);
    addMultiple(column.image, pivot.image, -quotient);
    addMultiple(column.unknowns, pivot.unknowns, -quotient);
    return !column.image.has(row);
  }

  private firstRow(image: Vector): number {
    this.tick(image.size);
    let first = Infinity;
    for (const row of image.keys()) first = Math.min(first, row);
    return first;
  }
}
