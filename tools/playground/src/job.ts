// One run, as the worker does it. What it sends is bounded, however much there is to find.
import { isEunifyError, type Place } from "@eunify/core";
import { group } from "@eunify/theory-group";
import { xor } from "@eunify/theory-xor";
import { check, defaultTheories, overlaps, problems, readDefinition } from "eunify";
import type { Answer, CheckOptions, Statement, Theory } from "eunify";
import { derivationToSvg, OverlapReport, VerdictReport } from "eunify/report";
import type { Fault, Update } from "./messages.js";
import { MODES, type Pane, type State } from "./state.js";

const MAX_PROBLEMS = 50;
const MAX_FAULTS = 50;
const MAX_LISTED = 100;
const MAX_TREES = 10;
const MAX_CHARACTERS = 2000;
const MAX_EXCERPT = 200;
const NOUNS = { reduce: "normal form", variants: "variant" } as const;
const DRAWN = { perPair: 6, total: 60 };
const UPDATE_MILLISECONDS = 100;
const DERIVATION_MILLISECONDS = 2000;
/** The filter has to keep what it finds, so it may not go on for ever. */
const MINIMAL_MILLISECONDS = 30_000;

type AnalysisSettings = Omit<CheckOptions, "smt">;

interface Warning {
  readonly message: string;
  readonly place: Place;
}

export class Job {
  private readonly theories: readonly Theory[];
  private faults = 0;

  constructor(
    private readonly state: State,
    private readonly signal: AbortSignal,
    private readonly send: (update: Update) => void,
  ) {
    const chosen = new Set<string>(state.theories);
    this.theories = [...defaultTheories(), group(), xor()].filter(({ name }) => chosen.has(name));
  }

  async run(): Promise<void> {
    const mode = MODES[this.state.mode];
    const pane = mode.rules === undefined ? "problems" : "rules";
    try {
      if (mode.analysis === undefined) await this.solveAll();
      else if (mode.analysis === "check") await this.check(pane);
      else await this.findOverlaps(mode.lang === "gp2" ? "gp2" : "kore");
    } catch (error) {
      this.report([faultOf(error, pane)]);
    }
    this.send({ kind: "done" });
  }

  private async solveAll(): Promise<void> {
    const { state, theories, signal } = this;
    const { lang } = MODES[state.mode];
    const definition = lang === "kore" ? readDefinition(state.rules) : undefined;
    const reduce = lang === "maude" ? state.reduce : undefined;
    const statements = (): Iterable<Statement> =>
      problems(state.problems, { lang, definition, reduce, theories, signal });

    // The text is read through once before any search, so that an endless problem hides no error after it.
    const faults = (definition?.warnings ?? []).map((warning) => warningOf(warning, "rules"));
    let total = 0;
    for (const statement of statements()) {
      if (statement.kind === "problem") total++;
      else if (faults.length > MAX_FAULTS) continue;
      else if (statement.kind === "error") faults.push(faultOf(statement.error, "problems"));
      else faults.push(warningOf(statement, "problems"));
    }
    this.report(faults);

    const lines = state.problems.split("\n");
    let done = 0;
    for (const statement of statements()) {
      if (signal.aborted || done === MAX_PROBLEMS) break;
      if (statement.kind !== "problem") continue;
      const { line, column } = statement.place;
      const excerpt = shortened(lines[line - 1].slice(column - 1), MAX_EXCERPT);
      const noun = statement.query === undefined ? "unifier" : NOUNS[statement.query.kind];
      this.send({ kind: "problem", number: statement.number, line, excerpt, noun });
      await this.solve(statement, ++done <= MAX_TREES && state.derivation);
    }
    const notes = [
      total === 0 && faults.length === 0 && "There is no problem to solve yet.",
      done < total && `Only ${done} of the ${total} problems were run.`,
      state.derivation && done > MAX_TREES && `Only the first ${MAX_TREES} derivations are drawn.`,
    ];
    for (const text of notes) if (text !== false) this.send({ kind: "note", text });
  }

  private async solve(statement: Statement & { kind: "problem" }, drawn: boolean): Promise<void> {
    const { minimal } = this.state;
    const answers: string[] = [];
    let count = 0;
    let last: Answer | undefined;
    const flush = (status: (Update & { kind: "answers" })["status"]): void => {
      const latest = last && count > MAX_LISTED ? written(last) : undefined;
      this.send({ kind: "answers", answers: answers.splice(0), count, latest, status });
    };
    // The search lets timers run, also while it finds nothing.
    const timer = setInterval(() => flush("running"), UPDATE_MILLISECONDS);
    try {
      const found = statement.solve({ minimal, timeout: minimal ? MINIMAL_MILLISECONDS : undefined });
      if (drawn) {
        const derivation = statement.explain({ timeout: DERIVATION_MILLISECONDS });
        this.send({ kind: "derivation", svg: derivationToSvg(derivation) });
      }
      for await (last of found) if (++count <= MAX_LISTED) answers.push(written(last));
      flush(found.status);
      if (found.message !== undefined)
        this.send({ kind: "note", text: "The term above is not a normal form: rewriting was cut off." });
    } catch (error) {
      flush("error");
      this.report([faultOf(error, "problems", statement.place)]);
    } finally {
      clearInterval(timer);
    }
  }

  private async findOverlaps(lang: "gp2" | "kore"): Promise<void> {
    const find = (options: AnalysisSettings) => overlaps(this.state.rules, { ...options, lang });
    await this.analyse("rules", find, new OverlapReport({ lang, ...DRAWN }));
  }

  private async check(pane: Pane): Promise<void> {
    const find = (options: AnalysisSettings) => check(this.state[pane], { ...options, name: "The rules", smt: false });
    await this.analyse(pane, find, new VerdictReport({ total: DRAWN.total }));
  }

  private async analyse<T, Found extends AsyncIterable<T> & { readonly warnings: readonly Warning[] }>(
    pane: Pane,
    find: (options: AnalysisSettings) => Found,
    report: { add(item: T): void; fragment(ending: NoInfer<Found>): string },
  ): Promise<void> {
    const { state, theories, signal } = this;
    const { lang } = MODES[state.mode];
    let count = 0;
    let due = Date.now() + UPDATE_MILLISECONDS;
    const progress = (done: number, total: number): void => {
      if (Date.now() < due) return;
      due = Date.now() + UPDATE_MILLISECONDS;
      const text = `${Math.floor((100 * done) / total)}% done, ${count.toLocaleString("en-US")} found`;
      this.send({ kind: "progress", text });
    };
    const reflectRoots = lang === "gp2" && state.reflectRoots;
    const found = find({ lang, theories, signal, progress, ignoreConditions: state.ignoreConditions, reflectRoots });
    this.report(found.warnings.map((warning) => warningOf(warning, pane)));
    for await (const item of found) {
      report.add(item);
      count++;
    }
    this.send({ kind: "progress", text: "Drawing…" });
    this.send({ kind: "report", html: report.fragment(found) });
  }

  private report(faults: readonly Fault[]): void {
    const room = MAX_FAULTS - this.faults;
    this.faults += faults.length;
    if (room < 0) return;
    this.send({ kind: "faults", faults: faults.slice(0, room) });
    if (faults.length > room) this.send({ kind: "note", text: `Only the first ${MAX_FAULTS} faults are shown.` });
  }
}

function shortened(text: string, length = MAX_CHARACTERS): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}

function written(answer: Answer): string {
  try {
    return shortened(String(answer));
  } catch (error) {
    if (isEunifyError(error) && error.code === "limit") return "(too large to write out)";
    throw error;
  }
}

function warningOf({ message, place }: Warning, pane: Pane): Fault {
  return { severity: "warning", message: shortened(message), pane, place };
}

function faultOf(error: unknown, pane: Pane, fallback?: Place): Fault {
  if (!isEunifyError(error))
    return { severity: "error", message: `internal error: ${String(error)}`, pane, place: fallback };
  return { severity: "error", message: shortened(error.message), pane, place: error.place ?? fallback };
}
