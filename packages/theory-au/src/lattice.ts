/** Two words in which no variable is repeated. Their letters are variables and elements. */
export interface LinearEquation {
  readonly leftVariable: readonly boolean[];
  readonly rightVariable: readonly boolean[];
  /** Whether variables may be empty. */
  readonly withUnit: boolean;
  /** Whether the letters at these positions, at least one of them an element, may overlap. */
  compatible(i: number, j: number): boolean;
}

/** The bits of a move. */
export const LEFT_ENDS = 1;
export const RIGHT_ENDS = 2;
/** The two letters have a piece in common: the element, or a new variable. */
export const SHARE = 4;
/** The variable that goes on must share another piece before it ends. */
const MUST_GROW = 8;

const BOTH_END = LEFT_ENDS | RIGHT_ENDS | SHARE;
const NONE: readonly number[] = [];
const ELEMENTS = [BOTH_END];
const VARIABLES = [BOTH_END, LEFT_ENDS | SHARE, RIGHT_ENDS | SHARE];
const LEFT_TAKES = [BOTH_END, RIGHT_ENDS | SHARE];
const RIGHT_TAKES = [BOTH_END, LEFT_ENDS | SHARE];
const UNIT_STAGGERED = [LEFT_ENDS | SHARE | MUST_GROW, RIGHT_ENDS | SHARE | MUST_GROW];
const UNIT_VARIABLES = [BOTH_END, ...UNIT_STAGGERED];
/** Indexed by 1 if the variable may end, plus 2 if it may take the element. */
const UNIT_LEFT = [NONE, [LEFT_ENDS], [RIGHT_ENDS | SHARE], [LEFT_ENDS, RIGHT_ENDS | SHARE]];
const UNIT_RIGHT = [NONE, [RIGHT_ENDS], [LEFT_ENDS | SHARE], [RIGHT_ENDS, LEFT_ENDS | SHARE]];

const STEPS_PER_PAUSE = 20_000;

/**
 * The solutions of a linear equation are paths through the grid of its two words: in the cell (i, j), the i-th letter
 * of one lies against the j-th of the other. Cells from which no path leads on are remembered, so the time between two
 * solutions is polynomial.
 *
 * With a unit, two variables end together only if neither is followed by a variable: otherwise that is the instance of a
 * staggered path in which a piece is empty. `MUST_GROW` keeps a path from ending them together in two moves.
 */
export class Lattice {
  /** The present path has this many moves. Move k is made in the cell (`rows[k]`, `columns[k]`). */
  length = 0;
  readonly moves = [0];
  readonly rows = [0];
  readonly columns = [0];
  /** How many moves at the start of the path are as they were in the last one. */
  unchanged = 0;
  private readonly options: (readonly number[])[];
  private readonly tried = [0];
  /** How many cells at the start of the path are known to lead to a solution. */
  private fruitful = 0;
  private dead: Set<number> | undefined = undefined;

  constructor(private readonly equation: LinearEquation) {
    this.options = [this.optionsAt(0, 0, 0)];
  }

  /** Moves to the next path. False at the end; undefined if it should be called again, having found none yet. */
  next(): boolean | undefined {
    const { moves, rows, columns, options, tried, equation } = this;
    if (this.fruitful > this.length) this.unchanged = this.length;
    for (let steps = 0; steps < STEPS_PER_PAUSE; steps++) {
      const top = this.length;
      if (tried[top] === options[top].length) {
        if (top === 0) return false;
        this.retreat(top);
        continue;
      }
      const move = options[top][tried[top]++];
      const i = rows[top] + (move & LEFT_ENDS);
      const j = columns[top] + ((move & RIGHT_ENDS) >> 1);
      const solved = i === equation.leftVariable.length && j === equation.rightVariable.length;
      const onward = solved || this.dead?.has(this.key(i, j, move)) ? NONE : this.optionsAt(i, j, move);
      if (onward === NONE && !solved) continue;
      moves[top] = move;
      rows[top + 1] = i;
      columns[top + 1] = j;
      options[top + 1] = onward;
      tried[top + 1] = 0;
      this.length = top + 1;
      if (solved) {
        this.fruitful = top + 2;
        return true;
      }
    }
    return undefined;
  }

  private retreat(top: number): void {
    this.length = top - 1;
    if (this.fruitful > top) this.fruitful = top;
    else (this.dead ??= new Set()).add(this.key(this.rows[top], this.columns[top], this.moves[top - 1]));
    if (this.unchanged >= top) this.unchanged = top - 1;
  }

  private key(i: number, j: number, arrival: number): number {
    return (i * (this.equation.rightVariable.length + 1) + j) * 3 + (arrival & MUST_GROW ? arrival & 3 : 0);
  }

  private optionsAt(i: number, j: number, arrival: number): readonly number[] {
    const { leftVariable, rightVariable, withUnit } = this.equation;
    const inside = i < leftVariable.length && j < rightVariable.length;
    const left = i < leftVariable.length && leftVariable[i];
    const right = j < rightVariable.length && rightVariable[j];
    if (left && right) {
      if (!withUnit) return VARIABLES;
      return leftVariable.at(i + 1) || rightVariable.at(j + 1) ? UNIT_STAGGERED : UNIT_VARIABLES;
    }
    const fits = inside && this.equation.compatible(i, j);
    if (!left && !right) return fits ? ELEMENTS : NONE;
    if (!withUnit) return fits ? (left ? LEFT_TAKES : RIGHT_TAKES) : NONE;
    const mustGrow = (arrival & MUST_GROW) !== 0 && (arrival & (left ? LEFT_ENDS : RIGHT_ENDS)) === 0;
    return (left ? UNIT_LEFT : UNIT_RIGHT)[(mustGrow ? 0 : 1) + (fits ? 2 : 0)];
  }
}
