import { EunifyError, isEunifyError, type Place } from "@eunify/core";
import type { Source } from "@eunify/core/language";

export interface Warning {
  readonly message: string;
  readonly place: Place;
}

/** The error with a place: its own, or else `offset`. What is not ours is thrown on. */
export function locate(error: unknown, source: Source, offset: number): EunifyError {
  if (!isEunifyError(error)) throw error;
  return error.place === undefined ? new EunifyError(error.code, error.message, source.place(offset)) : error;
}

/** Runs `work`, and gives a place to any error that has none. */
export function at<T>(source: Source, offset: number, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw locate(error, source, offset);
  }
}

/** An error in the input, whose place a caller knows. */
export function invalid(message: string): EunifyError {
  return new EunifyError("input", message);
}
