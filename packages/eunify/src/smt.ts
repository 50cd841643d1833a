import type { Smt } from "@eunify/conditions";

/** The solver of `@eunify/smt`, where that package is installed. */
export function installedSmt(): Smt | undefined {
  return undefined;
}
