import { read, readDefinition, type KoreDefinition } from "@eunify/lang-kore";
import { analyse } from "../../languages/kore.js";
import type { Request } from "../arguments.js";
import { Diagnostics } from "../diagnostics.js";
import { readFile } from "../input.js";
import { overlaps } from "../overlaps.js";
import { setUp } from "../setup.js";
import { solve } from "../solve.js";

export async function run(request: Request): Promise<void> {
  const setup = await setUp(request);
  if (request.definition === undefined) return overlaps(setup, analyse);
  const file = readFile(request.definition);
  const diagnostics = new Diagnostics(file);
  let definition: KoreDefinition;
  try {
    // The definition belongs to no problem, so it is not timed.
    definition = readDefinition(file.text);
  } catch (error) {
    diagnostics.error(error);
    return;
  }
  for (const warning of definition.warnings) diagnostics.warning(warning);
  await solve(setup, read(setup.input.text, definition, { timeout: request.timeout }));
}
