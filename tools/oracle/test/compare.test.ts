import { describe, expect, test } from "vitest";
import { compare } from "../src/compare.js";
import { problem, reply } from "./problems.js";

const BAG = { bag: { assoc: true, comm: true, unit: "e" } };

function faults(posed, eunify, maude) {
  const verdict = compare(posed, { eunify, maude });
  expect(verdict.undecided).toBe(false);
  return verdict.faults.map(({ side, kind }) => `${side} ${kind}`);
}

describe("bag(E, X) =? bag(p, Y)", () => {
  const posed = problem(BAG, "bag(E, X) =? bag(p, Y)");
  const same = "E --> p; X --> Y";
  const apart = "X --> bag(p, Z); Y --> bag(E, Z)";
  const right = reply("complete", same, apart);

  test("sets agree whatever their order, names and grouping", () => {
    const other = reply("complete", "X --> bag(bag(V, e), p, W); Y --> bag(W, V, E)", "E --> p; Y --> X");
    expect(faults(posed, other, right)).toEqual([]);
  });

  test("a lost unifier is caught, on either side", () => {
    expect(faults(posed, reply("complete", same), right)).toEqual(["eunify lost"]);
    expect(faults(posed, right, reply("complete", apart))).toEqual(["maude lost"]);
  });

  test("a unifier that is too special is caught, though the counts are equal", () => {
    expect(faults(posed, reply("complete", same, "X --> p; Y --> E"), right)).toEqual(["eunify lost"]);
  });

  test("a variable of too low a sort is caught", () => {
    expect(faults(posed, reply("complete", "E --> p; X --> E; Y --> E", apart), right)).toEqual(["eunify lost"]);
  });

  test("a wrong unifier is caught, even in an incomplete set", () => {
    const wrong = "E --> q; X --> Y";
    expect(faults(posed, reply("complete", same, apart, wrong), right)).toEqual(["eunify wrong"]);
    expect(faults(posed, reply("incomplete", wrong), { status: "exhausted" })).toEqual(["eunify wrong"]);
  });

  test("a value of the wrong sort is caught", () => {
    const illSorted = "E --> bag(p, q); Y --> bag(q, X)";
    expect(faults(posed, reply("complete", same, apart, illSorted), right)).toEqual(["eunify wrong"]);
  });

  test("a redundant unifier is caught, even if both sides have it", () => {
    const padded = reply("complete", same, apart, "X --> p; Y --> E");
    expect(faults(posed, padded, right)).toEqual(["eunify redundant"]);
    expect(faults(posed, padded, padded)).toEqual(["eunify redundant", "maude redundant"]);
  });

  test("a complete set must cover an incomplete one, but not the other way", () => {
    expect(faults(posed, reply("complete", same), reply("incomplete", apart))).toEqual(["eunify lost"]);
    expect(faults(posed, right, reply("incomplete", apart))).toEqual([]);
  });

  test("no answer of ours is a finding where Maude has one", () => {
    expect(faults(posed, { status: "exhausted" }, right)).toEqual(["eunify slow"]);
    expect(faults(posed, reply("incomplete", same), right)).toEqual(["eunify cut"]);
    expect(faults(posed, { status: "error", message: "" }, right)).toEqual(["eunify error"]);
  });
});

test("a one-sided unit vanishes on its own side only", () => {
  const posed = problem({ cons: { unit: "e", side: "left" } }, "cons(X, Y) =? p");
  const right = reply("complete", "X --> e; Y --> p");
  expect(faults(posed, reply("complete", "X --> e; Y --> p", "X --> p; Y --> e"), right)).toEqual(["eunify wrong"]);
});
