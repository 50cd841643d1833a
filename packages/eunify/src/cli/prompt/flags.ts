import { EunifyError } from "@eunify/core";
import { suggestion } from "@eunify/core/language";

/** The release of Maude whose replies these are. Tamarin accepts only those that it knows. */
export const MAUDE_VERSION = "3.2.2";

const DEFAULT_SECONDS = 30;

export const HELP = `Usage: eunify-maude [FLAG]... [FILE]...

Reads the files and then standard input, as Maude does, and answers unify, match,
reduce and the commands on variants. It can stand in for Maude under Tamarin:

  tamarin-prover --with-maude=eunify-maude --prove model.spthy

  -interactive     show the prompt even if the input is not a terminal
  -no-banner       do not greet
  -no-tecla        do not edit lines at a terminal (also -batch); -tecla does
  -no-advise       give no warnings, only errors; -always-advise gives them
  -no-wrap         accepted, as lines are never wrapped
  -no-ansi-color   accepted, as there is never colour
  --version        the version of Maude whose protocol this speaks
  --help           this text

  MAUDE_LIB              folders in which load looks for files
  EUNIFY_MAUDE_SECONDS   how long reduce or a search for variants may take (default ${DEFAULT_SECONDS})
`;

/** What the command line and the environment ask for. */
export interface Flags {
  readonly files: string[];
  interactive: boolean;
  banner: boolean;
  editing: boolean;
  warnings: boolean;
  /** How long a reduction or a search for variants may take. */
  readonly seconds: number;
}

const OBEYED = new Map<string, Partial<Flags>>([
  ["-interactive", { interactive: true }],
  ["-no-banner", { banner: false }],
  ["-tecla", { editing: true }],
  ["-no-tecla", { editing: false }],
  ["-batch", { editing: false }],
  ["-no-advise", { warnings: false }],
  ["-always-advise", { warnings: true }],
  ["-no-wrap", {}],
  ["-no-ansi-color", {}],
]);

const REFUSED = new Set(
  (
    "-no-prelude -no-mixfix -ansi-color -print-to-stderr -random-seed -xml-log -show-pid -erewrite-loop-mode " +
    "-allow-processes -allow-files -allow-dir -trust -assoc-unif-depth"
  ).split(" "),
);

export function parseFlags(args: readonly string[], environment: NodeJS.ProcessEnv): Flags | "help" | "version" {
  if (args.includes("--help")) return "help";
  if (args.includes("--version")) return "version";
  const seconds = Number(environment.EUNIFY_MAUDE_SECONDS || DEFAULT_SECONDS);
  if (!(seconds > 0)) throw new EunifyError("input", "EUNIFY_MAUDE_SECONDS must be a number above 0");
  const flags: Flags = { files: [], interactive: false, banner: true, editing: true, warnings: true, seconds };
  for (const arg of args) {
    if (!arg.startsWith("-")) flags.files.push(arg);
    else if (OBEYED.has(arg)) Object.assign(flags, OBEYED.get(arg));
    else throw new EunifyError("input", `${refusal(arg.split("=")[0])}; see eunify-maude --help`);
  }
  return flags;
}

function refusal(flag: string): string {
  if (OBEYED.has(flag)) return `${flag} takes no value`;
  if (REFUSED.has(flag)) return `Maude's flag ${flag} is not supported`;
  return `unknown flag ${flag}${suggestion(flag, [...OBEYED.keys(), "--help", "--version"])}`;
}
