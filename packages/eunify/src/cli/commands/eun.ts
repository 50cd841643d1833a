import { read } from "@eunify/lang-eun";
import type { Request } from "../arguments.js";
import { setUp } from "../setup.js";
import { solve } from "../solve.js";

export async function run(request: Request): Promise<void> {
  const setup = await setUp(request);
  await solve(setup, read(setup.input.text, { timeout: request.timeout, theories: setup.theories }));
}
