import type { Theory } from "@eunify/core";
import { chooseTheories } from "../theories.js";
import { parseArguments } from "./arguments.js";
import { reportFatal } from "./diagnostics.js";
import { HELP } from "./help.js";
import { print } from "./output.js";
import { solve } from "./solve.js";

/** Runs the command line, and leaves its result in `process.exitCode`. */
export async function main(args: string[], version: () => string): Promise<void> {
  try {
    const request = parseArguments(args);
    if (request === "help") return print(HELP);
    if (request === "version") return print(`${version()}\n`);
    const plugins: Theory[] = [];
    for (const specifier of new Set(request.plugins)) {
      plugins.push(...(await (await import("./plugins.js")).loadPlugin(specifier)));
    }
    const run = request.command === "solve" ? solve : (await import("./overlaps.js")).overlaps;
    await run(request, chooseTheories({ plugins }));
  } catch (error) {
    reportFatal(error);
  }
}
