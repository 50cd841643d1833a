import { applyMove, movesOf, simplify, type Alphabet, type Move, type System } from "./nielsen.js";

interface State {
  readonly system: System;
  edges: { readonly move: Move; readonly target: State }[];
  readonly sources: State[];
  /** The fewest moves to the solved system; infinite if there is no way. */
  distance: number;
  /** The next state with the same hash. */
  readonly twin: State | undefined;
}

const LETTERS_PER_PAUSE = 20_000;

/** The systems that Nielsen's moves lead to. Each solution is a path from the start to the solved, empty system. */
export class StateGraph {
  /** Whether some states were left unexplored. */
  truncated = false;
  private readonly states: State[] = [];
  private readonly byHash = new Map<number, State>();
  private letters = 0;

  constructor(
    start: System,
    private readonly alphabet: Alphabet,
  ) {
    this.intern(start);
  }

  /** Explores breadth first until all states together have `budget` letters. It yields now and then. */
  *explore(budget: number): Generator<undefined, void> {
    let work = 0;
    for (const state of this.states) {
      if (state.system.length === 0) continue;
      this.truncated = this.letters > budget;
      if (this.truncated) break;
      for (const move of movesOf(state.system, this.alphabet)) {
        const target = this.intern(applyMove(state.system, move));
        if (target === undefined) continue;
        state.edges.push({ move, target });
        target.sources.push(state);
      }
      work += 8 * sizeOf(state.system);
      if (work < LETTERS_PER_PAUSE) continue;
      work = 0;
      yield;
    }
    this.keepLiveEdges();
  }

  /** Whether a cycle can reach the solved system, so that there are infinitely many paths. */
  hasLiveCycle(): boolean {
    const live = this.states.filter((state) => state.distance < Infinity);
    const unfinished = new Map(live.map((state) => [state, state.edges.length]));
    const finished = live.filter((state) => state.edges.length === 0);
    for (const { sources } of finished) {
      for (const source of sources) {
        const left = (unfinished.get(source) as number) - 1;
        unfinished.set(source, left);
        if (left === 0) finished.push(source);
      }
    }
    return finished.length < live.length;
  }

  /** All paths. With `fair`, for a graph with a live cycle, they come shortest first and never end. */
  *paths(fair: boolean): Generator<readonly Move[]> {
    const start = this.states.at(0);
    if (start === undefined || start.distance === Infinity) return;
    if (!fair) yield* pathsFrom(start, 0, Infinity);
    else for (let length = start.distance; ; length++) yield* pathsFrom(start, length, length);
  }

  private intern(raw: System): State | undefined {
    const system = simplify(raw, this.alphabet);
    if (system === undefined) return undefined;
    let hash = 0;
    for (const word of system) for (const letter of word) hash = (Math.imul(hash, 1000003) + letter + word.length) | 0;
    const twin = this.byHash.get(hash);
    for (let state = twin; state !== undefined; state = state.twin) if (sameSystem(state.system, system)) return state;
    const state = { system, edges: [], sources: [], distance: Infinity, twin };
    this.byHash.set(hash, state);
    this.states.push(state);
    this.letters += sizeOf(system);
    return state;
  }

  private keepLiveEdges(): void {
    const reached = this.states.filter((state) => state.system.length === 0);
    for (const solved of reached) solved.distance = 0;
    for (const state of reached) {
      for (const source of state.sources) {
        if (source.distance < Infinity) continue;
        source.distance = state.distance + 1;
        reached.push(source);
      }
    }
    for (const state of reached) state.edges = state.edges.filter(({ target }) => target.distance < Infinity);
  }
}

function* pathsFrom(start: State, shortest: number, longest: number): Generator<readonly Move[]> {
  const moves: Move[] = [];
  const stack = [{ state: start, tried: 0 }];
  if (start.distance === 0) yield moves;
  while (stack.length > 0) {
    const top = stack[stack.length - 1];
    if (top.tried === top.state.edges.length) {
      stack.pop();
      moves.pop();
      continue;
    }
    const { move, target } = top.state.edges[top.tried++];
    if (stack.length + target.distance > longest) continue;
    moves.push(move);
    stack.push({ state: target, tried: 0 });
    if (target.distance === 0 && moves.length >= shortest) yield moves;
  }
}

function sizeOf(system: System): number {
  return system.reduce((size, word) => size + word.length, 0);
}

function sameSystem(a: System, b: System): boolean {
  const sameWord = (word: readonly number[], side: number): boolean =>
    word.length === b[side].length && word.every((letter, i) => letter === b[side][i]);
  return a.length === b.length && a.every(sameWord);
}
