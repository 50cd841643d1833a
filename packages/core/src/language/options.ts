import type { StopOptions } from "../clock.js";
import { EunifyError } from "../error.js";
import { suggestion } from "./suggest.js";

type Unchecked = Readonly<Record<string, unknown>>;

/** Refuses the values that a program without types might pass, and that would silently mean "no bound". */
export function checkBounds(options: object): void {
  for (const name of ["limit", "bound", "steps", "timeout", "deadline"]) {
    const value = (options as Unchecked)[name];
    if (value === undefined || (typeof value === "number" && value >= 0)) continue;
    throw new EunifyError("input", `the option ${name} must be a number, 0 or more`);
  }
}

/** The same for a call that takes only the options that are `known`. */
export function checkOptions(options: unknown, known: readonly string[]): asserts options is StopOptions {
  if (typeof options !== "object" || options === null) throw new EunifyError("input", "the options must be an object");
  for (const [name, value] of Object.entries(options)) {
    if (known.includes(name) || value === undefined) continue;
    const advice = suggestion(name, known) || `; the options are ${known.join(", ")}`;
    throw new EunifyError("input", `there is no option ${name} here${advice}`);
  }
  checkBounds(options);
  const { minimal, signal } = options as Unchecked;
  if (minimal !== undefined && typeof minimal !== "boolean") {
    throw new EunifyError("input", "the option minimal must be true or false");
  }
  if (signal !== undefined && typeof (signal as Unchecked | null)?.aborted !== "boolean") {
    throw new EunifyError("input", "the option signal must be an AbortSignal");
  }
}
