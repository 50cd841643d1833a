import { expect, test } from "vitest";
import { jobOutcome } from "../../release/compatibility/outcomes.js";
import { recorded } from "../../release/workspace.js";
import { Job } from "../src/job.js";
import { readLink } from "../src/link.js";

test.each(recorded("links.jsonl"))("a released link has the answers that it had: $title", async ({ link, outcome }) => {
  const { state, fault } = await readLink(link);
  expect(fault).toBeUndefined();
  expect(await jobOutcome(Job, state)).toEqual(outcome);
});
