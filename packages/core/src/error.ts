/** What went wrong: the user's input, a stated limit, the choice of theories, a theory's own code, or a stop. */
export type ErrorCode = "input" | "limit" | "setup" | "plugin" | "timeout" | "aborted";

/** A place in a text. Lines and columns count from 1. */
export interface Place {
  readonly line: number;
  readonly column: number;
  /** The name of the text, if it is not the one that was given but one that this loads. */
  readonly file?: string;
}

/** Every error that eunify raises on purpose. Recognise it with `isEunifyError`, as there may be two cores loaded. */
export class EunifyError extends Error {
  override readonly name = "EunifyError";

  constructor(
    readonly code: ErrorCode,
    message: string,
    readonly place?: Place,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

export function isEunifyError(value: unknown): value is EunifyError {
  return typeof value === "object" && value !== null && "name" in value && value.name === "EunifyError";
}
