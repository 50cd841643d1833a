import { read } from "@eunify/lang-gp2";
import { analyse } from "../../languages/gp2.js";
import type { Request } from "../arguments.js";
import { overlaps } from "../overlaps.js";
import { setUp } from "../setup.js";
import { solve } from "../solve.js";

export async function run(request: Request): Promise<void> {
  const setup = await setUp(request);
  if (request.command === "overlaps") await overlaps(setup, analyse);
  else await solve(setup, read(setup.input.text, { timeout: request.timeout }));
}
