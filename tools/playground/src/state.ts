import type { Language } from "eunify";

interface ModeInfo {
  readonly title: string;
  readonly lang: Language;
  /** What the editor of rules holds, in a mode that has one. */
  readonly rules?: string;
  /** What the editor of problems holds. */
  readonly problems?: string;
  /** What it does with the text of its one editor, unless it solves problems. */
  readonly analysis?: "overlaps" | "check";
}

// Links store the names of modes and theories, and the members of `State`: see link.ts before changing any.
export type Mode = "eun" | "maude" | "gp2" | "gp2-rules" | "kore" | "kore-rules" | `${Language}-check`;

export const MODES: Readonly<Record<Mode, ModeInfo>> = {
  eun: { title: "Native notation", lang: "eun", problems: "Problems" },
  "eun-check": { title: "Native confluence", lang: "eun", problems: "Rules and equations", analysis: "check" },
  maude: { title: "Maude", lang: "maude", problems: "Modules and commands" },
  "maude-check": { title: "Maude confluence", lang: "maude", problems: "Modules", analysis: "check" },
  gp2: { title: "GP 2 labels", lang: "gp2", problems: "Label equations" },
  "gp2-rules": { title: "GP 2 critical pairs", lang: "gp2", rules: "Program", analysis: "overlaps" },
  "gp2-check": { title: "GP 2 confluence", lang: "gp2", rules: "Program", analysis: "check" },
  kore: { title: "KORE patterns", lang: "kore", rules: "Definition", problems: "Problems" },
  "kore-rules": { title: "KORE overlaps", lang: "kore", rules: "Definition", analysis: "overlaps" },
  "kore-check": { title: "KORE confluence", lang: "kore", rules: "Definition", analysis: "check" },
};

export const THEORIES = {
  free: "constructors",
  sorts: "subsorts",
  ac: "bags, maps, sets",
  au: "lists, words",
  comm: "commutativity, units",
  logic: "functions",
  idem: "unions",
  iter: "Maude's numerals",
  variant: "variant equations",
  group: "abelian groups",
  xor: "exclusive or",
} as const;

export type TheoryName = keyof typeof THEORIES;

export const FLAGS = ["minimal", "derivation", "ignoreConditions"] as const;

/** The switches that links of version 1 do not have: `reflectRoots` is for GP 2 programs, and `reduce` for Maude. */
export const LATER_FLAGS = ["reflectRoots", "reduce"] as const;

/** Everything that the user chooses. */
export interface State
  extends
    Readonly<Record<(typeof FLAGS)[number], boolean>>,
    Readonly<Partial<Record<(typeof LATER_FLAGS)[number], boolean>>> {
  readonly mode: Mode;
  readonly problems: string;
  /** A GP 2 program or a KORE definition. */
  readonly rules: string;
  readonly theories: readonly TheoryName[];
}

export type Pane = "problems" | "rules";

export const BLANK: State = {
  mode: "eun",
  problems: "",
  rules: "",
  theories: ["free", "sorts", "ac", "au", "comm", "logic", "idem", "iter", "variant"],
  minimal: false,
  derivation: false,
  ignoreConditions: false,
};
