import { parseArgs } from "node:util";
import { EunifyError } from "@eunify/core";
import { suggestion } from "@eunify/core/language";
import { languageNamed, LANGUAGES, type Language } from "../languages/language.js";

export type Command = "solve" | "overlaps" | "check";

const COMMANDS: readonly Command[] = ["solve", "overlaps", "check"];

interface Option {
  readonly type: "string" | "boolean";
  readonly short?: string;
  /** The one command that takes it. `check` takes those of `overlaps` too. */
  readonly only?: Command;
}

const OPTIONS = {
  text: { type: "string", short: "e" },
  lang: { type: "string" },
  definition: { type: "string", only: "solve" },
  json: { type: "boolean" },
  count: { type: "boolean" },
  minimal: { type: "boolean" },
  limit: { type: "string" },
  timeout: { type: "string" },
  bound: { type: "string", only: "solve" },
  steps: { type: "string", only: "solve" },
  reduce: { type: "boolean", only: "solve" },
  explain: { type: "boolean", only: "solve" },
  dot: { type: "string", only: "solve" },
  plugin: { type: "string" },
  smt: { type: "boolean" },
  "ignore-conditions": { type: "boolean", only: "overlaps" },
  "reflect-roots": { type: "boolean", only: "overlaps" },
  self: { type: "boolean", only: "overlaps" },
  rules: { type: "string", only: "overlaps" },
  html: { type: "string", only: "overlaps" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const satisfies Record<string, Option>;

type Name = keyof typeof OPTIONS;

/** What the command line asks for. */
export interface Request {
  readonly command: Command;
  /** The text of `-e`, or else a path, `-` or nothing. */
  readonly input: { readonly text: string } | { readonly path: string | undefined };
  readonly language: Language;
  /** Given exactly when KORE patterns are to be solved. */
  readonly definition: string | undefined;
  readonly json: boolean;
  readonly count: boolean;
  readonly minimal: boolean;
  readonly limit: number | undefined;
  /** In milliseconds. */
  readonly timeout: number | undefined;
  readonly bound: number | undefined;
  readonly steps: number | undefined;
  readonly reduce: boolean;
  readonly explain: boolean;
  readonly dot: string | undefined;
  readonly plugins: readonly string[];
  readonly smt: boolean;
  readonly ignoreConditions: boolean;
  readonly reflectRoots: boolean;
  readonly self: boolean;
  readonly rules: readonly string[] | undefined;
  readonly html: string | undefined;
}

export function usageError(message: string): EunifyError {
  return new EunifyError("input", message);
}

export function parseArguments(args: string[]): Request | "help" | "version" {
  const { values, positionals } = tokenize(args);
  if (values.has("help")) return "help";
  if (values.has("version")) return "version";
  const command = COMMANDS.find((each) => each === positionals[0]) ?? "solve";
  const paths = positionals.slice(positionals[0] === command ? 1 : 0);
  for (const name of values.keys()) {
    const { only = command }: Option = OPTIONS[name];
    if (only === command || (only === "overlaps" && command === "check")) continue;
    throw usageError(`--${name} is an option of eunify ${only}`);
  }
  const text = values.get("text")?.join("\n");
  if (paths.length + (text === undefined ? 0 : 1) > 1) {
    const near = suggestion(paths[0], COMMANDS);
    throw usageError(
      near ? `unknown command ${paths[0]}${near}` : "give one input: a file, - or -e with a problem in quotes",
    );
  }
  const last = (name: Name): string | undefined => values.get(name)?.at(-1);
  const number = (name: Name, form: RegExp, expected: string): number | undefined => {
    const value = last(name);
    if (value !== undefined && !form.test(value)) throw usageError(`--${name} takes ${expected}, not "${value}"`);
    return value === undefined ? undefined : Number(value);
  };
  const seconds = number("timeout", /^(\d+\.?\d*|\.\d+)(e-?\d+)?$/, "a number of seconds");
  const definition = last("definition");
  const language = chooseLanguage(last("lang"), paths.at(0), definition);
  if (definition !== undefined && language !== "kore")
    throw usageError(`--definition is for KORE, not for ${language}`);
  if (command === "solve" && language === "kore" && definition === undefined) {
    throw usageError("KORE patterns need --definition FILE; for the rules of a definition, use eunify overlaps");
  }
  if (values.has("steps") && language !== "eun" && language !== "maude")
    throw usageError(`--steps bounds reduce in the native notation and in Maude, and is not for ${language}`);
  if (values.has("reflect-roots") && language !== "gp2")
    throw usageError(`--reflect-roots is for GP 2, not for ${language}`);
  if (values.has("smt") && command === "solve" && language === "maude")
    throw usageError("--smt is not for Maude, whose answers have no constraints");
  if (values.has("self") && language !== "kore") throw usageError(`--self is for KORE, not for ${language}`);
  if (values.has("reduce") && language !== "maude") throw usageError(`--reduce is for Maude, not for ${language}`);
  if (command === "overlaps" && language !== "gp2" && language !== "kore") {
    throw usageError("overlaps reads a .gp2 or a .kore file; for other names, add --lang gp2 or --lang kore");
  }
  return {
    command,
    input: text === undefined ? { path: paths.at(0) } : { text },
    language,
    definition,
    json: values.has("json"),
    count: values.has("count"),
    minimal: values.has("minimal"),
    limit: number("limit", /^\d+$/, "a whole number"),
    timeout: seconds === undefined ? undefined : seconds * 1000,
    bound: number("bound", /^\d+$/, "a whole number"),
    steps: number("steps", /^\d+$/, "a whole number"),
    reduce: values.has("reduce"),
    explain: values.has("explain") || values.has("dot"),
    dot: last("dot"),
    plugins: values.get("plugin") ?? [],
    smt: values.has("smt"),
    ignoreConditions: values.has("ignore-conditions"),
    reflectRoots: values.has("reflect-roots"),
    self: values.has("self"),
    rules: values.get("rules")?.flatMap((list) => list.split(",").map((name) => name.trim())),
    html: last("html"),
  };
}

/** Not `strict`, which would refuse `-e "-1 = X"` and suggest nothing for a misspelt option. */
function tokenize(args: string[]): { values: Map<Name, string[]>; positionals: string[] } {
  const values = new Map<Name, string[]>();
  // Node takes a millisecond to load its parser.
  if (!args.some((arg) => arg.startsWith("-"))) return { values, positionals: args };
  const { tokens, positionals } = parseArgs({ args, options: OPTIONS, strict: false, tokens: true });
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const { rawName, value } = token;
    if (!Object.hasOwn(OPTIONS, token.name)) {
      const known = Object.keys(OPTIONS).map((each) => `--${each}`);
      throw usageError(`unknown option ${rawName}${suggestion(rawName, known) || "; see eunify --help"}`);
    }
    const name = token.name as Name;
    if (OPTIONS[name].type === "boolean") {
      if (value !== undefined) throw usageError(`${rawName} takes no value`);
    } else if (value === undefined || (!token.inlineValue && /^--[a-z-]+$/.test(value))) {
      throw usageError(`${rawName} needs a value`);
    }
    values.set(name, [...(values.get(name) ?? []), value ?? ""]);
  }
  return { values, positionals };
}

function chooseLanguage(named: string | undefined, path: string | undefined, definition: string | undefined): Language {
  if (named !== undefined) return languageNamed(named.toLowerCase());
  const byExtension = LANGUAGES.find((each) => path?.toLowerCase().endsWith(`.${each}`));
  return byExtension ?? (definition === undefined ? "eun" : "kore");
}
