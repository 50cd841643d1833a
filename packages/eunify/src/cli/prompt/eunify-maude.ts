import { escapeControls } from "@eunify/core/language";
import { messageOf } from "../diagnostics.js";
import { loadBundle } from "../load.js";
import { print, printError } from "../output.js";
import { HELP, MAUDE_VERSION, parseFlags } from "./flags.js";
import type { run } from "./prompt.js";

/** Runs `eunify-maude`. `version` gives that of eunify. */
export async function main(args: string[], version: () => string): Promise<void> {
  try {
    const flags = parseFlags(args, process.env);
    if (flags === "help") print(HELP);
    else if (flags === "version") print(`${MAUDE_VERSION}\n`);
    else await loadBundle<{ run: typeof run }>("prompt").run(flags, version);
  } catch (error) {
    printError(`eunify-maude: ${escapeControls(messageOf(error))}\n`);
    process.exitCode = 2;
  }
}
