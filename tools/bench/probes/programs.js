// Times a program of tools/examples, warm, in two ways that take turns: node programs.js ROW
import { readFileSync } from "node:fs";
import { algebra, apply, Signature, unify, variable } from "../../../packages/eunify/dist/index.js";
import { types } from "../../examples/inference/adapter.js";
import { check } from "../../examples/inference/infer.js";
import { parse } from "../../examples/inference/syntax.js";
import { show } from "../../examples/inference/types.js";
import { APPEND, ZEBRA } from "../../examples/prolog/programs.js";
import { consult, prove } from "../../examples/prolog/prolog.js";
import { PlainState, renamer } from "./programs/plain-prolog.js";
import { plainState } from "./programs/plain-types.js";

const ROUNDS = 15;
const WARM_UP = 5;

/** The first `sections` of the example's program, parsed beforehand. The last one has only errors. */
function inference(sections) {
  const text = readFileSync(new URL("../../examples/inference/program.txt", import.meta.url), "utf8");
  const definitions = parse(text.split("\n\n").slice(0, sections).join("\n"));
  // Units have many forms, so types are compared by their outline.
  const outline = (results) =>
    results.map(({ type }) => show(type, { get: () => "_" }).replace(/num<.*?>/g, "num")).join();
  return { times: 300, outline, runs: [() => check(definitions, plainState), () => check(definitions, types.state())] };
}

function zebra() {
  const alg = algebra();
  const goal = alg.parse("zebra(Owner, Drinker)");
  const solving = (terms, newState, print) => {
    const program = consult(terms, ZEBRA);
    return () => {
      const [state, query] = [newState(), terms.renamer(goal)()];
      return Array.from(prove(program, state, query), () => print(state, query));
    };
  };
  const plain = solving(
    { ...alg, renamer },
    () => new PlainState(),
    (state, term) => state.show(term),
  );
  return {
    times: 3,
    outline: String,
    runs: [plain, solving(alg, alg.state, (state, term) => String(state.resolve(term)))],
  };
}

function append() {
  const alg = algebra();
  const program = consult(alg, APPEND);
  const runs = [10_000, 100_000].map((length) => {
    const goal = alg.term`append(${alg.list(Array(length).keys())}, [end], Whole)`;
    return () => {
      const state = alg.state();
      prove(program, state, goal).next();
      return state.resolve(goal.args[2]).args.length - length;
    };
  });
  return { times: 1, outline: String, runs };
}

function signatureSize() {
  const runs = [10, 20_000].map((size) => {
    const signature = new Signature();
    const f = signature.declare("f", { arity: 1 });
    const last = Array.from({ length: size }, (_, i) => apply(signature.declare(`c${i}`))).at(-1);
    return () =>
      unify({ signature, equations: [{ left: apply(f, [variable("X")]), right: apply(f, [last]) }] }).count();
  });
  return { times: 3000, outline: String, runs };
}

const { times, outline, runs } = {
  "infer-functions": () => inference(1),
  "infer-records": () => inference(2),
  "infer-units": () => inference(3),
  zebra,
  append,
  "signature-size": signatureSize,
}[process.argv[2]]();

const [first, second] = runs.map((run) => outline(run()));
if (first !== second) throw new Error(`the two ways differ: ${first} and ${second}`);
const samples = runs.map(() => []);
for (let round = -WARM_UP; round < ROUNDS; round++) {
  runs.forEach((run, way) => {
    const start = performance.now();
    for (let i = 0; i < times; i++) run();
    if (round >= 0) samples[way].push((performance.now() - start) / times);
  });
}
console.log(JSON.stringify({ milliseconds: samples.map((each) => each.sort((a, b) => a - b)[ROUNDS >> 1]) }));
