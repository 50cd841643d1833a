import { read } from "@eunify/lang-maude";
import { expect, test } from "vitest";
import { mutations } from "../../../tools/config/mutate.js";
import { problems, samples } from "./session.js";

test("the samples are read", () => {
  const [imports, mixfix] = samples;
  expect(problems(imports.replace(/^variant.*/m, ""))).toHaveLength(4);
  expect(problems(mixfix)).toHaveLength(5);
});

test("a damaged file gives problems that can be printed, and errors with places", { timeout: 3_600_000 }, () => {
  for (const text of mutations(samples, 600)) {
    const lines = text.split("\n").length;
    for (const entry of read(text)) {
      const place = entry.kind === "error" ? entry.error.place : entry.place;
      const said =
        entry.kind === "problem"
          ? entry.problem.equations.map(({ left }) => entry.notation.term(left, entry.notation.names([]))) + entry.text
          : entry.kind === "error"
            ? entry.error.message
            : entry.message;
      if (!(place!.line <= lines && place!.column >= 1) || /\p{Cc}|undefined/u.test(said))
        expect.fail(`${said}\n${text}`);
    }
  }
});
