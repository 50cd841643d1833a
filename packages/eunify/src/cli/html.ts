// This is a bundle of its own, which only `--html` loads.
import { existsSync, statSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { EunifyError } from "@eunify/core";
import { escapeControls, type Verdict } from "@eunify/core/language";
import type { Overlap } from "../languages/language.js";
import { OverlapReport, type ReportEnding } from "../report/report.js";
import { VerdictReport, type VerdictsEnding } from "../report/verdicts.js";
import { causeOf } from "./descriptor.js";
import type { Setup } from "./setup.js";

interface Report<T, Ending> {
  add(item: T): void;
  page(title: string, ending: Ending): string;
}

export function overlapFile(path: string, setup: Setup): HtmlFile<Overlap, ReportEnding> {
  return new HtmlFile(path, setup, new OverlapReport({ lang: setup.request.language === "gp2" ? "gp2" : "kore" }));
}

export function verdictFile(path: string, setup: Setup): HtmlFile<Verdict, VerdictsEnding> {
  return new HtmlFile(path, setup, new VerdictReport());
}

/** `--html FILE`. */
export class HtmlFile<T, Ending> {
  private readonly title: string;

  constructor(
    private readonly path: string,
    { request, input }: Setup,
    private readonly report: Report<T, Ending>,
  ) {
    if ("path" in request.input && isSameFile(path, input.name))
      throw new EunifyError("input", `--html would overwrite the input, ${path}`);
    this.title = escapeControls(basename(input.name));
  }

  /** Fails before a long search rather than after it, and leaves an earlier report as it is. */
  check(): void {
    this.put("", "a");
  }

  add(item: T): void {
    this.report.add(item);
  }

  write(ending: Ending): void {
    this.put(`${this.report.page(this.title, ending)}\n`, "w");
  }

  private put(text: string, flag: "a" | "w"): void {
    try {
      writeFileSync(this.path, text, { flag });
    } catch (error) {
      throw new EunifyError("input", `cannot write ${this.path}: ${causeOf(error)}`);
    }
  }
}

function isSameFile(...paths: [string, string]): boolean {
  if (!paths.every((path) => existsSync(path))) return false;
  const [first, second] = paths.map((path) => statSync(path, { bigint: true }));
  return first.dev === second.dev && first.ino === second.ino;
}
