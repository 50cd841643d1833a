import { ANY, apply, EunifyError, isSubsort } from "@eunify/core";
import type { Operator, OperatorDeclaration, Signature, Term, Theory } from "@eunify/core";
import { cancelling, type Structure } from "@eunify/core/cancelling";
import { eliminate } from "./eliminate.js";

const OBEYED = ["xor", "assoc", "comm", "unit"];
const NUMERAL = /^\d+$/;

/** Exclusive or. `op + [xor]` declares one whose zero is `0`, and `op + [xor zero]` names the zero. */
export function xor(): Theory {
  const owns = (op: Operator): boolean => op.attributes.custom?.has("xor") === true;
  return cancelling({ name: "xor", owns, implies, structure, solve: eliminate });
}

function implies(name: string, { custom, profiles }: OperatorDeclaration): [string, OperatorDeclaration][] {
  const words = custom?.get("xor");
  if (words === undefined) return [];
  const constant = { arity: 0, profiles: profiles?.slice(0, 1).map(({ range }) => ({ domain: [], range })) };
  const named = words.slice(0, 1).filter((word) => !NUMERAL.test(word));
  const zeros = named.map((zero): [string, OperatorDeclaration] => [zero, constant]);
  return [[name, { arity: 2, assoc: true, comm: true }], ...zeros];
}

function structure(product: Operator, signature: Signature): Structure {
  const { name, arity, profiles, attributes } = product;
  const { custom, unitSide, ...flags } = attributes;
  if (arity !== 2) refuse(`${name} must take 2 arguments to be xor`);
  const given = Object.entries(flags).flatMap(([key, value]) => (value ? key : []));
  const other = [...given, ...(custom?.keys() ?? [])].find((key) => !OBEYED.includes(key));
  if (other ?? unitSide) refuse(`${name} cannot have both xor and ${other ?? `a ${unitSide} unit`}`);
  const sort = profiles.at(0)?.range ?? ANY;
  if (profiles.some(({ domain, range }) => [...domain, range].some((each) => each !== sort))) {
    refuse(`${name} must have one sort to be xor, as in op ${name} : S S -> S [xor zero]`);
  }
  const identity = zeroOf(product, signature);
  if (!isSubsort(identity.sort, sort)) refuse(`${name} needs a zero of sort ${sort.name}: name one, as in [xor zero]`);
  return { product, identity, sort, modulus: 2n };
}

function zeroOf({ name, attributes: { custom, unit } }: Operator, signature: Signature): Term {
  const words = custom?.get("xor") ?? [];
  if (words.length > (unit ? 0 : 1)) refuse(`${name} can have only one zero: write [xor zero] or [xor, unit zero]`);
  if (unit) return unit();
  const word = words.at(0) ?? "0";
  if (NUMERAL.test(word)) return signature.literal(signature.sorts.find("Int") ?? ANY, BigInt(word));
  const constant = signature.operators.find((op) => op.name === word && op.kind === "symbol" && op.arity === 0);
  return constant ? apply(constant) : refuse(`${word}, the zero of ${name}, is not declared`);
}

function refuse(message: string): never {
  throw new EunifyError("input", message);
}
