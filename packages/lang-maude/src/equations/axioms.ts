import { variable, type Clock, type Operator, type Place, type Signature, type Term } from "@eunify/core";
import type { Module, Origin } from "../module/module.js";
import { lackBooleanWord, type StatementText } from "../module/origins.js";
import { isInputError } from "../text/errors.js";
import { has, isMembership, outlineOf, readAxiom, type Axiom, type Outline } from "./axiom.js";
import { mapCondition } from "./conditions.js";
import { Phrases } from "./phrases.js";

/** What reading the statements of a module needs from the command that asks for them. */
export interface Demand {
  readonly clock: Clock;
  /** Whether a statement that does not parse is left out, with a warning. Otherwise it is an error. */
  readonly drops: boolean;
  warn(message: string, place: Place | undefined): void;
}

/** The equations and memberships that hold in one module. Each is parsed when a command first needs it. */
export class Axioms {
  readonly hasMemberships: boolean;
  private lacksWord: boolean | undefined = undefined;
  private readonly parsed = new Map<Origin, Map<StatementText, Axiom | undefined>>();
  private readonly origins: readonly Origin[];
  private modulo: Signature | undefined = undefined;
  private heads: ReadonlySet<Operator> | undefined = undefined;
  private given: readonly Axiom[] | undefined = undefined;

  constructor(readonly module: Module) {
    this.origins = module.origins();
    this.hasMemberships = this.origins.some(({ statements }) => statements.some(isMembership));
  }

  get lacksBool(): boolean {
    const { grammar } = this.module;
    return (this.lacksWord ??= this.origins.some(({ statements }) => lackBooleanWord(statements, grammar)));
  }

  equations(demand: Demand): readonly Axiom[] {
    return this.select(false, () => true, demand);
  }

  memberships(demand: Demand): readonly Axiom[] {
    return (this.given ??= this.select(true, () => true, demand));
  }

  /** The module's signature with its variant equations. Its own has none, as `unify` and `match` disregard them. */
  variantSignature(demand: Demand): Signature {
    return (this.modulo ??= this.module.signature.withRules(
      this.select(false, (outline) => has(outline, "variant"), demand).map(({ left, right, line }) => ({
        left,
        right,
        line,
        variant: true,
      })),
    ));
  }

  /** The operators at the top of equations that are not marked `variant`. One that does not parse has none. */
  plainHeads(clock: Clock): ReadonlySet<Operator> {
    if (this.heads !== undefined) return this.heads;
    const isPlain = (outline: Outline): boolean => !has(outline, "variant");
    const equations = new Axioms(this.module).select(false, isPlain, { clock, drops: true, warn: () => undefined });
    return (this.heads = new Set(equations.map(({ left }) => left.op)));
  }

  private select(memberships: boolean, isWanted: (outline: Outline) => boolean, demand: Demand): Axiom[] {
    return this.origins.flatMap((origin) => {
      const known = this.parsed.get(origin) ?? new Map<StatementText, Axiom | undefined>();
      this.parsed.set(origin, known);
      return origin.statements.flatMap((statement) => {
        if (isMembership(statement) !== memberships) return [];
        demand.clock.tick(16);
        const outline = outlineOf(statement);
        if (has(outline, "nonexec") || !isWanted(outline)) return [];
        if (!known.has(statement)) known.set(statement, imported(statement, outline, origin, demand));
        return known.get(statement) ?? [];
      });
    });
  }
}

function imported(statement: StatementText, outline: Outline, origin: Origin, demand: Demand): Axiom | undefined {
  let axiom: Axiom;
  try {
    axiom = readAxiom(statement, outline, new Phrases(origin.module, statement.source, demand.clock));
  } catch (error) {
    if (!demand.drops || !isInputError(error)) throw error;
    demand.warn(`${error.message}; the statement is left out`, error.place);
    return undefined;
  }
  const carry = (term: Term): Term =>
    term.op.kind === "variable" && term.value === undefined
      ? variable(undefined, origin.sort(term.sort))
      : origin.term(term);
  const conditions = axiom.conditions.map((condition) => mapCondition(condition, carry));
  return { ...axiom, left: carry(axiom.left), right: carry(axiom.right), conditions };
}
