// What each program says to a case, in one form.
import { problems } from "eunify";
import { patience } from "../patience.js";
import type { Maude } from "../maude.js";
import { label, variablesOf } from "../syntax.js";
import { fileOf, spell, type Case } from "./case.js";

export interface Answer {
  /** The value of each variable of `unknowns`, as it was printed. */
  readonly values: readonly string[];
  /** The normal form, the variant, or the portion that was matched. */
  readonly term?: string;
  /** The sort of a normal form, with `[]` for any kind. */
  readonly sort?: string;
}

export type Reply =
  | { readonly status: "complete" | "incomplete"; readonly answers: readonly Answer[] }
  | { readonly status: "exhausted" }
  | { readonly status: "error"; readonly message: string };

/** Our milliseconds of processor time. */
const PATIENCE = 5000;

/** The variables that an answer binds. */
export function unknowns({ command, terms }: Case): ReturnType<typeof variablesOf> {
  return command === "reduce" ? [] : variablesOf(command.endsWith("match") ? terms.slice(0, 1) : terms);
}

function answerOf(posed: Case, bindings: readonly (readonly string[])[], term?: string, sort?: string): Answer {
  const values = unknowns(posed).map(
    (each) => bindings.find(([name]) => name.split(":")[0] === each.name)?.[1] ?? label(each),
  );
  const whole = posed.command === "xmatch" && (term === undefined || term === "(whole)");
  return { values, term: whole ? spell(posed.terms[1]) : term, sort: sort?.includes("[") ? "[]" : sort };
}

export async function askMaude(maude: Maude, posed: Case): Promise<Reply> {
  const output = await maude.run(fileOf(posed));
  if (output === undefined) return { status: "exhausted" };
  const warning = /^Warning: (?!.*(?:may not be complete|may have been missed)).*/m.exec(output);
  if (warning) return { status: "error", message: warning[0] };
  const result = /^result (\S+): (.*)$/m.exec(output);
  if (result) return { status: "complete", answers: [answerOf(posed, [], result[2], result[1])] };
  const blocks = output.split(/^(?:Unifier|Matcher|Variant) \d+$/m).slice(1);
  if (blocks.length === 0 && !/^No /m.test(output)) return { status: "error", message: output };
  const answers = blocks.map((block) => {
    const bindings = [...block.matchAll(/^(\S+) --> (.*)$/gm)].map((line) => line.slice(1));
    return answerOf(posed, bindings, /^(?:Matched portion =|(?!Warning)[A-Z[]\S*:) (.*)$/m.exec(block)?.[1]);
  });
  return { status: output.includes("Warning:") ? "incomplete" : "complete", answers };
}

export function askEunify(posed: Case): Reply {
  const signal = patience(PATIENCE);
  try {
    for (const statement of problems(fileOf(posed), { lang: "maude", reduce: true, signal })) {
      if (statement.kind === "error") throw statement.error;
      if (statement.kind === "warning") throw new Error(statement.message);
      const stream = statement.solve();
      const answers = [...stream].map(({ bindings, constraints, term, terms }) => {
        if (constraints.length > 0) throw new Error(`a constraint is left: ${constraints.join()}`);
        return answerOf(
          posed,
          Object.entries(bindings),
          term,
          posed.command === "reduce" ? terms.term?.sort.name : undefined,
        );
      });
      const { status } = stream;
      return status === "complete" || status === "incomplete" ? { status, answers } : { status: "exhausted" };
    }
    throw new Error("the command was passed over");
  } catch (error) {
    return { status: "error", message: String(error) };
  }
}
