import type { Meanings } from "@eunify/conditions";
import { apply } from "@eunify/core";
import type { Vocabulary } from "./vocabulary.js";

/** What `@eunify/conditions` needs to know of GP 2's type tests, lengths and degrees. */
export function meaningsOf(vocabulary: Vocabulary): Meanings {
  const { typeTests, signature, listLength, atomLength, indeg, outdeg, atLeast } = vocabulary;
  const counts = [listLength, atomLength, indeg, outdeg];
  return {
    sortTest: (op) => (typeTests.get(op.name) === op ? signature.sorts.get(op.name) : undefined),
    facts: (call) =>
      counts.includes(call.op)
        ? [{ kind: "equal", left: apply(atLeast, [call, vocabulary.integer(0n)]), right: vocabulary.true }]
        : [],
  };
}
