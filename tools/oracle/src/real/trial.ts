// One module's problems, put to both programs. Maude's `match` decides whether two sets of unifiers are the same.
import { basename } from "node:path";
import { DRIVER, type Programs } from "./programs.js";
import type { RealModule, Repository, Setting } from "./repository.js";
import { problemsOf } from "./sides.js";

/** Comparing takes a match for each pair of unifiers, so a problem with more than these is left out. */
const MOST_UNIFIERS = 40;
const MARK = "Mark: survey-mark\n";
const ASK_MARK = "parse in SURVEY-MARK : survey-mark .\n";
const PREAMBLE = `fmod SURVEY-MARK is sort Mark . op survey-mark : -> Mark . endfm
${["show timing", "show command", "print mixfix", "print format", "print with aliases"].map((s) => `set ${s} off .`).join("\n")}
`;

/** A problem that Maude answered in full. Each unifier lists the values of `variables`. */
interface Answered {
  readonly problem: string;
  readonly variables: readonly { readonly name: string; readonly sort: string }[];
  readonly unifiers: readonly (readonly string[])[];
}

/** How eunify's answer is not Maude's. It is `silent` if eunify called it complete. */
export interface Difference {
  readonly problem: string;
  readonly cause: string;
  readonly silent: boolean;
}

interface JsonLine {
  readonly line?: number;
  readonly problem?: number;
  readonly bindings?: Readonly<Partial<Record<string, string>>>;
  readonly status?: string;
  readonly message?: string;
}

export type Unfit = "has no left side of its own" | "is not loaded by Maude" | "has no problem that Maude answers";

export class Trial {
  private constructor(
    private readonly ask: (commands: readonly string[], before?: string) => string[],
    private readonly programs: Programs,
    private readonly module: RealModule,
    readonly setting: Setting,
    readonly answered: readonly Answered[],
  ) {}

  /** Asks Maude. Whether a module takes part depends on nothing that eunify does. */
  static prepare(programs: Programs, repository: Repository, module: RealModule): Trial | Unfit {
    const problems = problemsOf(module);
    if (problems.length === 0) return "has no left side of its own";
    for (const setting of repository.settings(module)) {
      // The first reply is what loading printed. There is none for a command at which Maude passed a limit, or later.
      const ask = (commands: readonly string[], before = ""): string[] => {
        const text = PREAMBLE + before + ASK_MARK + commands.map((command) => `${command}\n${ASK_MARK}`).join("");
        return programs.maude(setting, text, repository.digest).split(MARK).slice(0, -1);
      };
      const commands = problems.map((problem) => unify(module, problem));
      const replies = ask([`show sorts ${module.name} .`, ...commands]);
      if (replies.length < 2 || replies[1].includes("Warning:") || warnsOf(replies[0], module, setting)) continue;
      const answered = replies.slice(2).flatMap((reply, i) => readReply(problems[i], reply) ?? []);
      if (answered.length === 0) return "has no problem that Maude answers";
      return new Trial(ask, programs, module, setting, answered);
    }
    return "is not loaded by Maude";
  }

  /** The commands that follow the text of `setting`. */
  commands(): string {
    return this.answered.map(({ problem }) => `${unify(this.module, problem)}\n`).join("");
  }

  /** Runs eunify, with `library` as `MAUDE_LIB`. A silent difference comes before any other. */
  differences(library: string | undefined): Difference[] {
    const { stdout, stderr } = this.programs.eunify(this.setting, this.commands(), library);
    const records = stdout.split("\n").flatMap((line) => (line.endsWith("}") ? [JSON.parse(line) as JsonLine] : []));
    const first = this.setting.text.split("\n").length;
    const differences: Difference[] = [];
    const pairs: (readonly [Answered, Answered["unifiers"]])[] = [];
    for (const [i, answered] of this.answered.entries()) {
      const { problem, variables, unifiers } = answered;
      const closing = records.findLast(({ line }) => line === first + i);
      const ours = records.flatMap(({ problem: n, bindings }) =>
        n === closing?.problem && bindings ? [bindings] : [],
      );
      if (closing?.status !== "complete") {
        const cause = closing?.message ?? closing?.status ?? `no answer: ${stderr.trim().split("\n")[0]}`;
        differences.push({ problem, cause, silent: false });
      } else if (ours.length !== unifiers.length) {
        differences.push({ problem, cause: `${ours.length} unifiers for Maude's ${unifiers.length}`, silent: true });
      } else if (variables.length > 0) {
        pairs.push([answered, ours.map((bindings) => variables.map((each) => valueOf(each, bindings)))]);
      }
    }
    return [...differences, ...this.judge(pairs)].sort((a, b) => Number(b.silent) - Number(a.silent));
  }

  /** Each unifier of either set must be an instance of one of the other, as a row of values in the module itself. */
  private judge(pairs: readonly (readonly [Answered, Answered["unifiers"]])[]): Difference[] {
    if (pairs.length === 0) return [];
    const rows = pairs.map(([{ variables }], i) => {
      const kinds = variables.map(({ sort }) => (/^`?\[/.test(sort) ? sort : `[${sort}]`));
      return `op survey-row${i} : ${kinds.join(" ")} -> SurveyRow .\n`;
    });
    const extended = this.module.text.replace(/\S+$/, (end) => `\nsort SurveyRow .\n${rows.join("")}${end}\n`);
    const questions = pairs.map(([{ unifiers }, ours], i) => {
      const row = (values: readonly string[]): string => `survey-row${i}(${values.map((v) => `(${v})`).join(", ")})`;
      const covered = (set: typeof ours, by: typeof ours): string[] =>
        set.map((one) =>
          by.map((general) => `match [1] in ${this.module.name} : ${row(general)} <=? ${row(one)} .`).join("\n"),
        );
      return [...covered(ours, unifiers), ...covered(unifiers, ours)];
    });
    const replies = this.ask(questions.flat(), extended).slice(1);
    return pairs.flatMap(([{ problem }], i): Difference[] => {
      const own = replies.splice(0, questions[i].length);
      const open = own.filter((reply) => !/^(?:Matcher|Solution) 1/m.test(reply) || reply.includes("Warning:"));
      if (open.some((reply) => !reply.includes("Warning:")))
        return [{ problem, cause: "other unifiers", silent: true }];
      if (own.length === questions[i].length && open.length === 0) return [];
      const reason = /Warning: .*?: (.*)/.exec(open.join())?.[1] ?? "it passed a limit";
      return [{ problem, cause: `Maude could not compare the answers: ${reason}`, silent: false }];
    });
  }
}

const unify = ({ name }: RealModule, problem: string): string => `irredundant unify in ${name} : ${problem} .`;

function warnsOf(output: string, module: RealModule, setting: Setting): boolean {
  const [file, shift] = setting.file === module.file ? [DRIVER, setting.shift] : [basename(module.file), 0];
  return [...output.matchAll(/^Warning: "([^"]*)", line (\d+)/gm)].some(([, name, number]) => {
    const line = Number(number) - shift;
    return basename(name) === file && line >= module.lines[0] && line <= module.lines[1];
  });
}

function readReply(problem: string, reply: string): Answered | undefined {
  const blocks = reply.split(/^Unifier \d+$/m).slice(1);
  if (reply.includes("Warning:") || blocks.length > MOST_UNIFIERS) return undefined;
  if (blocks.length === 0 && !reply.includes("No unifier.")) return undefined;
  const lines = blocks.map((block) => [...block.matchAll(/^(\S+):(\S+) --> (.*)$/gm)]);
  const variables = (lines.at(0) ?? []).map(([, name, sort]) => ({ name, sort }));
  return { problem, variables, unifiers: lines.map((bindings) => bindings.map((binding) => binding[3])) };
}

/** eunify names a variable as the command wrote it, which may be without its sort, or with another name for its kind. */
function valueOf({ name, sort }: Answered["variables"][number], bindings: NonNullable<JsonLine["bindings"]>): string {
  const ofKind = sort.includes("[") ? Object.keys(bindings).find((key) => key.startsWith(`${name}:[`)) : undefined;
  return bindings[ofKind ?? `${name}:${sort}`] ?? bindings[name] ?? `${name}:${sort}`;
}
