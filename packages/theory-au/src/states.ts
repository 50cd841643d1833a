import { applyMove, movesOf, simplify, type Alphabet, type End, type Move } from "./nielsen.js";
import type { System, Word } from "./word.js";

/** Keeps what moves ask of the symbols and a system does not show. Such a demand is a number, and the first is 0. */
export interface Refinement {
  /** The work done so far, counted in letters. */
  readonly cost: number;
  isSorted(demand: number, symbol: number): boolean;
  /** The demands of which one holds after `move` has led to `system`; none if the move is impossible. */
  after(demand: number, move: Move, system: System): readonly number[];
}

const FIRST = [0];
const UNREFINED: Refinement = { cost: 0, isSorted: () => false, after: () => FIRST };

interface State {
  readonly system: System;
  readonly demand: number;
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
  private hasLiveCycle = false;
  private readonly states: State[] = [];
  private readonly byHash = new Map<number, State>();
  private letters = 0;

  constructor(
    start: System,
    private readonly alphabet: Alphabet,
    private readonly refinement = UNREFINED,
    private readonly from: End = 0,
  ) {
    const system = simplify(start, alphabet);
    if (system !== undefined) this.intern(system, 0);
  }

  /** After `explore`: whether the paths are finitely many, and all there. */
  get isFinite(): boolean {
    return !this.truncated && !this.hasLiveCycle;
  }

  /** Explores breadth first until all states together have `budget` letters. It yields now and then. */
  *explore(budget: number): Generator<undefined, void> {
    const { alphabet, refinement } = this;
    const spent = refinement.cost;
    let work = 0;
    let pause = spent + LETTERS_PER_PAUSE;
    for (const state of this.states) {
      if (state.system.length === 0) continue;
      this.truncated = this.letters + refinement.cost - spent > budget;
      if (this.truncated) break;
      for (const move of movesOf(state.system, alphabet, this.from, (symbol) =>
        refinement.isSorted(state.demand, symbol),
      )) {
        const system = simplify(applyMove(state.system, move), alphabet);
        if (system === undefined) continue;
        for (const demand of refinement.after(state.demand, move, system)) {
          const target = this.intern(system, demand);
          state.edges.push({ move, target });
          target.sources.push(state);
        }
      }
      work += 8 * sizeOf(state.system);
      if (work + refinement.cost < pause) continue;
      pause = work + refinement.cost + LETTERS_PER_PAUSE;
      yield;
    }
    this.keepLiveEdges();
    this.hasLiveCycle = this.findLiveCycle();
  }

  /** Whether a cycle can reach the solved system, so that there are infinitely many paths. */
  private findLiveCycle(): boolean {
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

  /** All paths, as their moves. If the graph has a live cycle, they come shortest first and never end. */
  *paths(): Generator<readonly Move[]> {
    const start = this.states.at(0);
    if (start === undefined || start.distance === Infinity) return;
    if (!this.hasLiveCycle) yield* pathsFrom(start, 0, Infinity);
    else for (let length = start.distance; ; length++) yield* pathsFrom(start, length, length);
  }

  private intern(system: System, demand: number): State {
    let hash = demand;
    for (const word of system) for (const letter of word) hash = (Math.imul(hash, 1000003) + letter + word.length) | 0;
    const twin = this.byHash.get(hash);
    for (let state = twin; state !== undefined; state = state.twin) {
      if (state.demand === demand && sameSystem(state.system, system)) return state;
    }
    const state = { system, demand, edges: [], sources: [], distance: Infinity, twin };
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
  const stack = [{ steps: stepsFrom([start]), tried: 0 }];
  if (start.distance === 0) yield moves;
  while (stack.length > 0) {
    const top = stack[stack.length - 1];
    if (top.tried === top.steps.length) {
      stack.pop();
      moves.pop();
      continue;
    }
    const { move, targets, distance } = top.steps[top.tried++];
    if (stack.length + distance > longest) continue;
    moves.push(move);
    stack.push({ steps: stepsFrom(targets), tried: 0 });
    if (distance === 0 && moves.length >= shortest) yield moves;
  }
}

/** A move, all the states that it leads to, and the least of their distances. */
interface Advance {
  readonly move: Move;
  readonly targets: State[];
  distance: number;
}

/** States that differ only in their demands are walked together, so that no sequence of moves is given twice. */
function stepsFrom(states: readonly State[]): Advance[] {
  const steps: Advance[] = [];
  for (const { edges } of states) {
    for (const { move, target } of edges) {
      let step = steps.find((each) => each.move.letter === move.letter && sameWord(each.move.word, move.word));
      if (step === undefined) steps.push((step = { move, targets: [], distance: Infinity }));
      if (!step.targets.includes(target)) step.targets.push(target);
      step.distance = Math.min(step.distance, target.distance);
    }
  }
  return steps;
}

function sizeOf(system: System): number {
  return system.reduce((size, word) => size + word.length, 0);
}

function sameSystem(a: System, b: System): boolean {
  return a.length === b.length && a.every((word, side) => sameWord(word, b[side]));
}

function sameWord(a: Word, b: Word): boolean {
  return a.length === b.length && a.every((letter, i) => letter === b[i]);
}
