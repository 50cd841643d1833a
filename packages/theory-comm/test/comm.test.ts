import { expect, test } from "vitest";
import { answers } from "../../../tools/config/answers.js";

test.each([
  ["op * [comm]; X * Y = a * b", ["X = a, Y = b", "X = b, Y = a"]],
  ["op * [comm]; X * a = a * Y", ["X = Y"]],
  ["op * [comm]; X * X = A * B", ["X = B, A = B"]],
  ["op * [comm]; X * Y = a", []],
  ["op * [comm, unit e]; X * Y = a", ["X = a, Y = e", "X = e, Y = a"]],
  ["op * [unit e]; X * Y = e", ["X = e, Y = e"]],
  ["op * [left unit e]; X * Y = a", ["X = e, Y = a"]],
  ["op * [right unit e]; X * Y = a", ["X = a, Y = e"]],
  ["op * [left unit e]; X = X * Y", ["X = e, Y = e"]],
  ["op * [right unit e]; X = X * Y", ["Y = e"]],
  ["op * [comm, unit e]; unify P = Q * U, Q = P * U", ["P = Q, U = e"]],
])("%s", (problem, expected) => expect(answers(problem)).toEqual(expected));
