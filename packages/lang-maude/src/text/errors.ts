import { isEunifyError, type EunifyError } from "@eunify/core";

/** Whether the text is at fault, and not a limit, the time or a signal. */
export function isInputError(error: unknown): error is EunifyError {
  return isEunifyError(error) && error.code === "input";
}
