import type { Language } from "../languages/language.js";
import { parseArguments, type Request } from "./arguments.js";
import { reportFatal } from "./diagnostics.js";
import { HELP } from "./help.js";
import { print } from "./output.js";

const COMMANDS: Readonly<Record<Language, () => Promise<{ run(request: Request): Promise<void> }>>> = {
  eun: () => import("./commands/eun.js"),
  maude: () => import("./commands/maude.js"),
  kore: () => import("./commands/kore.js"),
  gp2: () => import("./commands/gp2.js"),
};

/** Runs the command line, and leaves its result in `process.exitCode`. */
export async function main(args: string[], version: () => string): Promise<void> {
  try {
    const request = parseArguments(args);
    if (request === "help") print(HELP);
    else if (request === "version") print(`${version()}\n`);
    else await (await COMMANDS[request.language]()).run(request);
  } catch (error) {
    reportFatal(error);
  }
}
