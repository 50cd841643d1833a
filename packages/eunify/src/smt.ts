import type { Smt } from "@eunify/conditions";
import { EunifyError } from "@eunify/core";
import type { LogicOptions } from "@eunify/theory-logic";

type Installed = Smt & { readonly simplify: LogicOptions["simplify"] };

/** One for the whole process, since each has a thread of its own. Null once it is known to be absent. */
let installed: Installed | null | undefined;

/** The solver of the optional peer `@eunify/smt`, where Node can find that. Z3 itself is loaded at the first question. */
export function installedSmt(): Installed | undefined {
  return (installed ??= find()) ?? undefined;
}

/** For the option `smt`, which insists on it. */
export function requiredSmt(): Installed {
  const smt = installedSmt();
  if (smt !== undefined) return smt;
  throw new EunifyError("setup", "smt needs the package @eunify/smt beside eunify, and Node 20.19, 22.12 or later");
}

/** It imports nothing from Node, so that a bundle for browsers has nothing to resolve. */
function find(): Installed | null {
  const modules = globalThis.process?.getBuiltinModule?.("node:module");
  if (modules === undefined) return null;
  try {
    return (modules.createRequire(import.meta.url)("@eunify/smt") as { smt(): Installed }).smt();
  } catch {
    return null;
  }
}
