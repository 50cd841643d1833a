import { parseArguments, type Request } from "./arguments.js";
import { reportFatal } from "./diagnostics.js";
import { HELP } from "./help.js";
import { loadBundle } from "./load.js";
import { print } from "./output.js";

/** What each file in `commands` exports. */
interface Commands {
  run(request: Request): Promise<void>;
}

/** Runs the command line, and leaves its result in `process.exitCode`. */
export async function main(args: string[], version: () => string): Promise<void> {
  try {
    const request = parseArguments(args);
    if (request === "help") print(HELP);
    else if (request === "version") print(`${version()}\n`);
    else await loadBundle<Commands>(request.command === "check" ? "check" : request.language).run(request);
  } catch (error) {
    reportFatal(error);
  }
}
