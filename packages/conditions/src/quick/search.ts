import type { Choice, Fact, Inquiry } from "../facts.js";
import { extend, type Branch } from "./branch.js";
import { examine, type Opening } from "./consistency.js";

/** A branch, and facts to add to it. */
export interface Case {
  readonly branch: Branch;
  readonly facts: readonly Fact[];
  /** How many calls and variables have been split on the way here. */
  readonly depth: number;
  readonly source?: Choice;
}

/** A branch that could not be refuted. */
export interface Leaf extends Opening {
  readonly branch: Branch;
}

/** Cases that together cover a branch with no choices left, or undefined if there is nothing more to try. */
export type Refinement = (branch: Branch, depth: number) => readonly Case[] | undefined;

/** The open branches, depth first. Each instance that meets the facts is in one, so with none they are refuted. */
export function* leaves(start: Case, inquiry: Inquiry, refine?: Refinement): Generator<Leaf, void> {
  const stack = [start];
  for (let next = stack.pop(); next !== undefined; next = stack.pop()) {
    const { depth, source } = next;
    const branch = extend(next.branch, next.facts, inquiry);
    const opening = branch && examine(branch.literals, inquiry);
    if (branch === undefined || opening === undefined) {
      if (source !== undefined) source.failures++;
      continue;
    }
    const choice = likeliestToFail(branch.choices) ?? opening.choice;
    let cases: readonly Case[] | undefined;
    if (!inquiry.spend(8)) cases = undefined;
    else if (choice === undefined) cases = refine?.(branch, depth);
    else {
      const rest = { ...branch, choices: branch.choices.filter((each) => each !== choice) };
      cases = choice.cases.map((facts) => ({ branch: rest, facts, depth, source: choice }));
    }
    if (cases === undefined) yield { ...opening, branch };
    else for (let i = cases.length - 1; i >= 0; i--) stack.push(cases[i]);
  }
}

/** A choice whose cases have failed elsewhere goes first, so that those that do not matter are not multiplied out. */
function likeliestToFail(choices: readonly Choice[]): Choice | undefined {
  let best = choices.at(0);
  for (const choice of choices) if (best === undefined || choice.failures > best.failures) best = choice;
  return best;
}
