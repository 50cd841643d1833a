import { EunifyError, type Constraint, type Theory } from "@eunify/core";
import { ac } from "@eunify/theory-ac";
import { au } from "@eunify/theory-au";
import { comm } from "@eunify/theory-comm";
import { free } from "@eunify/theory-free";
import { idem } from "@eunify/theory-idem";
import { iter } from "@eunify/theory-iter";
import { logic } from "@eunify/theory-logic";
import { sorts } from "@eunify/theory-sorts";
import { variant } from "@eunify/theory-variant";
import { requiredSmt } from "./smt.js";

/** Gives constraints that mean the same as `constraints`, or false if they cannot all hold. */
export type Simplifier = (constraints: readonly Constraint[]) => readonly Constraint[] | false;

export interface TheoryOptions {
  /** Theories to add. */
  readonly plugins?: readonly Theory[];
  /** The theories to use in place of `defaultTheories()`. */
  readonly theories?: readonly Theory[];
  /** A simplifier of your own, such as an SMT solver, for the constraints that equations and built-ins leave. */
  readonly simplify?: Simplifier;
  /** Has the package `@eunify/smt` decide those constraints. It is an error if that is not installed. */
  readonly smt?: boolean;
}

/** The theories free, sorts, ac, au, comm, logic, idem, iter and variant. */
export function defaultTheories({ simplify }: Pick<TheoryOptions, "simplify"> = {}): Theory[] {
  return [free(), sorts(), ac(), au(), comm(), logic({ simplify }), idem(), iter(), variant()];
}

export function chooseTheories({ plugins = [], theories, simplify, smt }: TheoryOptions): Theory[] {
  if (smt && (theories ?? simplify) !== undefined) {
    throw new EunifyError(
      "setup",
      "smt is the simplifier of the default theories, so it goes with neither theories nor simplify",
    );
  }
  if (theories !== undefined && simplify !== undefined) {
    throw new EunifyError("setup", "simplify belongs to the default theories: pass it to defaultTheories instead");
  }
  return [...(theories ?? defaultTheories({ simplify: smt ? requiredSmt().simplify : simplify })), ...plugins];
}
