import { builtIn } from "./built-in.js";

/** Flags for work that V8's defaults do not suit. It optimises a function once that has run `interrupt-budget` bytes of bytecode. */
export const TUNING = {
  /**
   * A file of many small problems is half done before the engine is optimised, so that should not take long. Its
   * garbage is collected sooner than other threads could wake to help.
   */
  many: "--no-turbo-loop-peeling --max-inlined-bytecode-size-small=100 --max-inlined-bytecode-size-cumulative=500 --no-parallel-scavenge",
  /** A run of answers waits for one loop, the printer's, which is optimised sooner if less is copied into it. */
  run: "--no-turbo-loop-peeling --max-inlined-bytecode-size-cumulative=300",
  /** Narrowing warms up most of the engine at once, and optimising all that would crowd it out. */
  narrowing: "--interrupt-budget=400000 --max-inlined-bytecode-size-cumulative=400",
  /** Most programs that talk to the prompt ask little, so each function is optimised by itself, which is quick. */
  prompt:
    "--interrupt-budget=250000 --no-turbo-loop-peeling --max-inlined-bytecode-size-cumulative=0 --no-parallel-scavenge",
  /** Reading a huge problem leaves large arrays behind, and V8 would let the heap grow to four times what is live. */
  hugeText: "--heap-growing-percent=20",
  /** Collecting so often would slow the search. */
  afterHugeText: "--heap-growing-percent=0",
} as const;

/**
 * This has to come after the bundle is loaded, as V8 declines bytecode that was made under other flags. So a compiler thread
 * may be running, and a flag that it reads twice, such as `max-inlined-bytecode-size`, would crash V8.
 */
export function tune(flag: (typeof TUNING)[keyof typeof TUNING]): void {
  // Later versions have a quick compiler for warm code, and other flags.
  if (process.versions.v8.startsWith("11.")) flagSetter()(flag);
}

/** Loading `node:v8` takes a tenth of a short run. Node 20 also has the function under an old name, which it warns of. */
function flagSetter(): (flag: string) => void {
  const old = process as unknown as { binding(name: "v8"): typeof import("node:v8") };
  const { noDeprecation } = process;
  try {
    process.noDeprecation = true;
    return old.binding("v8").setFlagsFromString;
  } catch {
    return builtIn("node:v8").setFlagsFromString;
  } finally {
    if (!noDeprecation) process.noDeprecation = false;
  }
}
