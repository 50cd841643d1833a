// Copies its input, but reads nothing for the first five seconds and rests after each megabyte.
import { writeSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";

await sleep(5000);
let sinceRest = 0;
for await (const block of process.stdin) {
  writeSync(1, block);
  if ((sinceRest += block.length) < 1e6) continue;
  sinceRest = 0;
  await sleep(25);
}
