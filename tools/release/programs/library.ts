// The library in one import.
import { unify, type Answer } from "eunify";

const answers: Answer[] = [...unify("f(X, g(a)) = f(b, Y)")];
console.log(answers.join("\n"));

// @ts-expect-error The types are real ones, those that come from the core too.
void answers[0].terms.get("X")?.noSuchMember;
