import {
  ANY,
  apply,
  EunifyError,
  isSubsort,
  type Operator,
  type OperatorDeclaration,
  type Signature,
  type Sort,
  type Term,
} from "@eunify/core";
import type { Structure } from "@eunify/core/cancelling";

const ALLOWED = ["custom", "assoc", "comm", "unit"];
const NUMERAL = /^\d+$/;

export function isProduct(op: Operator): boolean {
  return op.attributes.custom?.has("group") === true;
}

export function isInverse(op: Operator): boolean {
  return op.attributes.custom?.has("inverse") === true && !isProduct(op);
}

/** `[group]` makes its operator associative and commutative, and declares the inverse and any identity that it names. */
export function implied(name: string, declaration: OperatorDeclaration): [string, OperatorDeclaration][] {
  const words = declaration.custom?.get("group");
  if (words === undefined) return [];
  const sort = declaration.profiles?.at(0)?.range;
  const on = (arity: number): OperatorDeclaration => {
    return { arity, profiles: sort === undefined ? [] : [{ domain: Array<Sort>(arity).fill(sort), range: sort }] };
  };
  const inverse = words.at(0) ?? declaration.custom?.get("inverse")?.at(0) ?? "inv";
  const constants = words.slice(1, 2).filter((word) => !NUMERAL.test(word));
  return [
    [name, { arity: 2, assoc: true, comm: true }],
    [inverse, { ...on(1), custom: new Map([["inverse", [name]]]) }],
    ...constants.map((identity): [string, OperatorDeclaration] => [identity, on(0)]),
  ];
}

/** The group whose product or inverse is `op`. Throws if a part of it is missing, or does not fit. */
export function findGroup(op: Operator, signature: Signature): Structure {
  const product = isProduct(op) ? op : productOf(op, signature);
  const { name, arity, profiles, attributes } = product;
  if (arity !== 2) refuse(`${name} must take 2 arguments to be the product of a group`);
  const other = Object.entries(attributes).find(([key, value]) => value && !ALLOWED.includes(key))?.[0];
  if (other !== undefined) refuse(`${name} cannot be both a group and ${other === "unitSide" ? "one-sided" : other}`);
  const stray = [...(attributes.custom?.keys() ?? [])].find((key) => key !== "group" && key !== "inverse");
  if (stray !== undefined) refuse(`a group has no attribute ${stray}: write op ${name} [group, inverse inv, unit one]`);
  const sort = profiles.at(0)?.range ?? ANY;
  if (!isClosed(product, sort)) refuse(`the group ${name} must have one sort, as in op ${name} : G G -> G [group]`);

  const inverse = signature.operators.findLast((each) => isInverse(each) && productOf(each, signature) === product);
  if (inverse === undefined) refuse(`the group ${name} has no inverse: declare one, as in op inv [inverse ${name}]`);
  for (const each of isInverse(op) ? [op, inverse] : [inverse]) {
    if (each.arity !== 1) refuse(`${each.name} must take 1 argument to be the inverse of ${name}`);
    if (!isClosed(each, sort)) {
      refuse(`the inverse of ${name} must have its sort: op ${each.name} : ${sort.name} -> ${sort.name} [inverse]`);
    }
  }

  const identity = identityOf(product, signature);
  if (!isSubsort(identity.sort, sort)) {
    refuse(
      `the group ${name} has no identity of sort ${sort.name}: declare op one : -> ${sort.name}, and add unit one`,
    );
  }
  return { product, inverse, identity, sort };
}

/** The product that an inverse belongs to: the one that it names, or else the only one. */
function productOf(inverse: Operator, signature: Signature): Operator {
  const named = inverse.attributes.custom?.get("inverse")?.at(0);
  const products = signature.operators.filter((op) => isProduct(op) && (named ?? op.name) === op.name);
  if (products.length === 1) return products[0];
  const { name } = inverse;
  if (products.length > 1)
    refuse(`there are several groups: name that of ${name}, as in [inverse ${products[0].name}]`);
  refuse(`${name} is the inverse of no group: declare one, as in op ${named ?? "*"} [group]`);
}

function identityOf({ name, attributes }: Operator, signature: Signature): Term {
  const words = attributes.custom?.get("group") ?? [];
  if (words.length > (attributes.unit === undefined ? 2 : 1)) {
    refuse(`a group has one inverse and one identity, as in op ${name} [group inv one]`);
  }
  if (attributes.unit !== undefined) return attributes.unit();
  const word = words.at(1) ?? (name === "+" ? "0" : "1");
  if (NUMERAL.test(word)) return signature.literal(signature.sorts.find("Int") ?? ANY, BigInt(word));
  const constant = signature.operators.find((op) => op.name === word && op.kind === "symbol" && op.arity === 0);
  return constant === undefined ? refuse(`${word}, the identity of ${name}, is not declared`) : apply(constant);
}

function isClosed({ profiles }: Operator, sort: Sort): boolean {
  if (profiles.length === 0) return sort === ANY;
  return profiles.every(({ domain, range }) => range === sort && domain.every((each) => each === sort));
}

function refuse(message: string): never {
  throw new EunifyError("input", message);
}
