const words = (list: string): ReadonlySet<string> => new Set(list.split(" "));

export const MODULE_STARTS = words("fmod mod fth th smod sth omod oth obj");
export const MODULE_ENDS = words("endfm endm endfth endth endsm endsth endom endoth endo jbo endv");
export const IMPORTS = words("protecting pr extending ex including inc using us generated-by gb");
export const DECLARATIONS = words("sort sorts subsort subsorts op ops msg msgs var vars");
/** What a module may hold that plays no part in unification. */
export const STATEMENTS = words("eq ceq cq rl crl mb cmb strat strats sd csd");
export const STRATEGIES = words("strat strats sd csd");
export const CLASSES = words("class subclass subclasses");

export const PROBLEMS = words("unify irredundant irred match xmatch variant filtered get");
/** Commands that take no term, and so end at their first period. */
export const SETTINGS = words("set show select deselect do trace break print continue cont");
const COMPUTATIONS = words(
  "reduce red sreduce sred creduce cred rewrite rew frewrite frew erewrite erew srewrite srew dsrewrite dsrew " +
    "search smt-search narrow vu-narrow fvu-narrow check parse loop debug",
);
/** Commands that end with their line. */
export const LOADS = words("load sload in");
export const SHELL = words("ls ll cd pwd pushd popd");
export const QUITS = words("quit q eof");

/** Words that hardly anyone gives to an operator, so that a command may start with one in the middle of a line. */
export const SURE_STARTS = words("unify irredundant irred match xmatch variant fmod fth select");

const among =
  (...sets: readonly ReadonlySet<string>[]) =>
  (word: string): boolean =>
    sets.some((set) => set.has(word));

export const startsDeclaration = among(DECLARATIONS, STATEMENTS, IMPORTS, CLASSES, MODULE_ENDS);
export const startsCommand = among(MODULE_STARTS, PROBLEMS, SETTINGS, COMPUTATIONS, QUITS);
