// The unifier that a type checker would have without eunify: bindings in the variables, rows, and units by elimination.
import { con, fresh, record } from "../../../examples/inference/types.js";

const walk = (type) => (type.kind === "var" && type.ref ? walk(type.ref) : type);
const partsOf = (type) => type.args ?? [...Object.values(type.fields ?? {}), ...(type.rest ? [type.rest] : [])];
const occurs = (variable, type) =>
  (type = walk(type)) === variable || (type.kind !== "var" && partsOf(type).some((part) => occurs(variable, part)));
const isUnit = ({ name }) => name === "*" || name === "inv";

function unify(first, second) {
  const [a, b] = [walk(first), walk(second)];
  if (a === b) return true;
  if (isUnit(a) || isUnit(b)) return solveUnits(powers(b, -1, powers(a, 1, new Map())));
  if (a.kind === "var") return !occurs(a, b) && Boolean((a.ref = b));
  if (b.kind === "var") return unify(b, a);
  if (a.kind !== b.kind) return false;
  if (a.kind === "con") return a.name === b.name && a.args.every((arg, i) => unify(arg, b.args[i]));
  const [left, right] = [flat(a), flat(b)];
  const [onlyLeft, onlyRight] = [{}, {}];
  for (const name in left.fields) {
    if (!(name in right.fields)) onlyLeft[name] = left.fields[name];
    else if (!unify(left.fields[name], right.fields[name])) return false;
  }
  for (const name in right.fields) if (!(name in left.fields)) onlyRight[name] = right.fields[name];
  const rest = left.rest && right.rest && (left.rest === right.rest ? left.rest : fresh());
  const extend = (row, fields) =>
    Object.keys(fields).length > 0 ? row && unify(row, record(fields, rest)) : !row || unify(row, rest ?? record({}));
  return extend(left.rest, onlyRight) && extend(right.rest, onlyLeft);
}

function flat({ fields, rest }) {
  const next = rest && walk(rest);
  return next?.kind === "record" ? flat(record({ ...fields, ...next.fields }, next.rest)) : record(fields, next);
}

function powers(unit, sign, into) {
  const type = walk(unit);
  if (isUnit(type)) for (const arg of type.args) powers(arg, type.name === "inv" ? -sign : sign, into);
  else if (type.name !== "one") into.set(type.name ?? type, (into.get(type.name ?? type) ?? 0) + sign);
  return into;
}

function product(entries) {
  const factors = entries.flatMap(([base, power]) => {
    const factor = typeof base === "string" ? con(base) : base;
    return Array(Math.abs(power)).fill(power < 0 ? con("inv", factor) : factor);
  });
  return factors.length > 1 ? con("*", ...factors) : (factors[0] ?? con("one"));
}

function solveUnits(all) {
  const entries = [...all].filter(([, power]) => power !== 0);
  const variables = entries
    .filter(([base]) => typeof base !== "string")
    .sort((x, y) => Math.abs(x[1]) - Math.abs(y[1]));
  if (variables.length === 0) return entries.length === 0;
  const [variable, power] = variables[0];
  const others = entries.filter(([base]) => base !== variable);
  const exact = others.every(([, each]) => each % power === 0);
  if (!exact && variables.length === 1) return false;
  const next = exact ? [] : [[fresh(), 1]];
  variable.ref = product([...next, ...others.map(([base, each]) => [base, -Math.trunc(each / power)])]);
  return exact || solveUnits(new Map([[next[0][0], power], ...others.map(([base, each]) => [base, each % power])]));
}

function resolve(given) {
  const type = walk(given);
  if (type.kind === "var") return type;
  if (isUnit(type)) return product([...powers(type, 1, new Map())]);
  if (type.kind === "con") return con(type.name, ...type.args.map(resolve));
  const { fields, rest } = flat(type);
  return record(Object.fromEntries(Object.entries(fields).map(([key, each]) => [key, resolve(each)])), rest);
}

const [UNIFIED, FAILED] = [{ status: "unified" }, { status: "failed" }];
export const plainState = { unify: (left, right) => (unify(left, right) ? UNIFIED : FAILED), resolve };
