import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { combine } from "@eunify/combinator";
import { EunifyError, type Theory } from "@eunify/core";
import { errorCode } from "./descriptor.js";

const CONDITIONS = ["node", "import", "default"];

/** The theories of a module, whose default export is a theory, an array of them, or a function that gives either. */
export async function loadPlugin(specifier: string): Promise<Theory[]> {
  try {
    let exported: unknown = await import(pathToFileURL(locate(specifier)).href);
    // A CommonJS module compiled from ES syntax has its default export one level further in.
    for (let level = 0; level < 2 && isRecord(exported) && "default" in exported; level++) exported = exported.default;
    if (typeof exported === "function") exported = await (exported as () => unknown)();
    const theories: unknown[] = Array.isArray(exported) ? exported : [exported];
    if (theories.length === 0 || !theories.every((each) => isRecord(each) && ("contract" in each || "claim" in each))) {
      throw new Error("its default export must be a theory, an array of theories, or a function that gives one");
    }
    // Setting up a solver checks the contract.
    combine(theories as Theory[]);
    return theories as Theory[];
  } catch (error) {
    const cause = error instanceof Error ? error.message.split("\n")[0] : String(error);
    throw new EunifyError("plugin", `cannot load the plugin ${specifier}: ${cause}`);
  }
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

/** A package or a path as `require` finds it from the current folder. A path may leave out its `./`. */
function locate(specifier: string): string {
  const require = createRequire(join(process.cwd(), "index.js"));
  const folders = [
    ...(require.resolve.paths(specifier) ?? []).map((modules) => resolve(modules, specifier)),
    resolve(specifier),
  ];
  for (const candidate of [specifier, resolve(specifier)]) {
    try {
      return require.resolve(candidate);
    } catch (error) {
      if (errorCode(error) !== "MODULE_NOT_FOUND" && errorCode(error) !== "ERR_PACKAGE_PATH_NOT_EXPORTED") throw error;
    }
  }
  // `require` sees no export that is for `import` alone, and no export at all of a folder given by its path.
  for (const folder of folders) {
    const manifest = join(folder, "package.json");
    if (!existsSync(manifest)) continue;
    const entry = mainExport((JSON.parse(readFileSync(manifest, "utf8")) as { exports?: unknown }).exports);
    if (entry !== undefined) return join(folder, entry);
  }
  throw new Error("there is no such file, and no such package is installed for the current folder");
}

function mainExport(exports: unknown): string | undefined {
  if (!isRecord(exports)) return typeof exports === "string" ? exports : undefined;
  const usable = Object.keys(exports).filter((key) => key === "." || key === "0" || CONDITIONS.includes(key));
  return usable.map((key) => mainExport(exports[key])).find((entry) => entry !== undefined);
}
