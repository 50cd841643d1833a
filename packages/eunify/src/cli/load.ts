import { readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { Script } from "node:vm";
import { builtIn } from "./built-in.js";
import { bytecodeOf, bytecodePath } from "./bytecode.js";

/** The exports of a bundle beside this one. */
export function loadBundle<T>(name: string): T {
  const filename = `${__dirname}/${name}.js`;
  const source = readFileSync(filename, "latin1");
  const path = bytecodePath(filename, source);
  const script = new Script(source, { filename, cachedData: stored(path) ?? store(path, source) });
  const bundle = { exports: {}, filename };
  (script.runInThisContext() as (module: object, load: unknown) => void)(bundle, require);
  return bundle.exports as T;
}

function stored(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

/** The package comes with bytecode for the Node that built it. Any other adds its own, if it may write there. */
function store(path: string, source: string): Buffer | undefined {
  // What was compiled under flags would be declined by every run without them.
  if (process.execArgv.length > 0 || process.env.NODE_OPTIONS) return undefined;
  // Another process may be reading, so the file gets its name only when it is whole.
  const draft = `${path}.${process.pid}`;
  try {
    // Where writing is refused, nothing is compiled in vain.
    writeFileSync(draft, "", { flag: "wx" });
  } catch {
    return undefined;
  }
  try {
    const bytecode = bytecodeOf(source, builtIn("node:v8").setFlagsFromString);
    writeFileSync(draft, bytecode);
    renameSync(draft, path);
    return bytecode;
  } catch {
    rmSync(draft, { force: true });
    return undefined;
  }
}
