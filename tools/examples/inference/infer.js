// Hindley-Milner inference. `state` has `unify` and `resolve`, over the types of types.js.
import { con, fresh, fun, instantiate, record, show } from "./types.js";

const [a, b] = [fresh(), fresh()];
const num = (unit) => con("num", unit);
const list = (element) => con("list", element);

const PRELUDE = {
  add: fun(num(a), num(a), num(a)),
  mul: fun(num(a), num(b), num(con("*", a, b))),
  div: fun(num(a), num(b), num(con("*", a, con("inv", b)))),
  less: fun(num(a), num(a), con("bool")),
  if: fun(con("bool"), a, a, a),
  nil: list(a),
  cons: fun(a, list(a), list(a)),
  fold: fun(fun(a, b, b), b, list(a), b),
};

class Mismatch extends Error {}

/** The type of each definition, or its error. */
export function check(definitions, state) {
  const globals = new Map(Object.entries(PRELUDE));

  function expect(wanted, found, place) {
    const { status, failure } = state.unify(wanted, found);
    if (status !== "unified") throw new Mismatch(`${place}: ${failure ? explain(failure, wanted, found) : status}`);
  }

  function explain({ reason, left, right, key }, wanted, found) {
    const names = new Map();
    const [whole, part] = [[wanted, found].map((type) => state.resolve(type)), [left, right]].map((pair) =>
      pair.map((type) => show(type, names)),
    );
    if (reason === "undefined") return `${whole[1]} already has the field ${key}`;
    if (reason === "sort") return `expected a record, found ${part[left.kind === "var" ? 1 : 0]}`;
    const causes = {
      missing: `only one has the field ${key}`,
      occurs: "the type would be infinite",
    };
    const cause = causes[reason] ?? (part.join() === whole.join() ? undefined : `${part[0]} is not ${part[1]}`);
    return `expected ${whole[0]}, found ${whole[1]}${cause ? `; ${cause}` : ""}`;
  }

  function infer(node, locals) {
    switch (node.kind) {
      case "string":
        return con("string");
      case "number":
        return num(con(node.unit));
      case "name": {
        for (let scope = locals; scope; scope = scope.outer) if (scope.name === node.name) return scope.type;
        if (!globals.has(node.name)) throw new Mismatch(`${node.place}: ${node.name} is not defined`);
        return instantiate(globals.get(node.name));
      }
      case "lambda": {
        const type = fresh();
        return con("->", type, infer(node.body, { name: node.parameter, type, outer: locals }));
      }
      case "call": {
        const [parameter, result] = [fresh(), fresh()];
        expect(con("->", parameter, result), infer(node.callee, locals), node.place);
        expect(parameter, infer(node.argument, locals), node.place);
        return result;
      }
      case "select": {
        const type = fresh();
        expect(record({ [node.field]: type }, fresh()), infer(node.from, locals), node.place);
        return type;
      }
      case "record": {
        const fields = Object.fromEntries(node.fields.map(([name, value]) => [name, infer(value, locals)]));
        if (node.rest === undefined) return record(fields);
        const [rest, whole] = [fresh(), fresh()];
        expect(whole, record(fields, rest), node.place);
        expect(rest, infer(node.rest, locals), node.place);
        return whole;
      }
    }
  }

  return definitions.map(({ name, body }) => {
    try {
      const type = state.resolve(infer(body));
      globals.set(name, type);
      return { name, type };
    } catch (error) {
      if (error instanceof Mismatch) return { name, error: error.message };
      throw error;
    }
  });
}
