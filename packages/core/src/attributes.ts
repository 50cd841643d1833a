import { EunifyError } from "./error.js";
import type { Attributes } from "./structure.js";

const AXIOMS = "assoc comm unit unitSide";
/** For each attribute of ours, which of those after it may stand beside it. */
const COMPANIONS: Readonly<Record<string, string>> = {
  iterated: "",
  injection: "",
  overloadOf: "",
  alias: "function",
  injective: "function builtin",
  builtin: "function",
  function: AXIOMS,
  entry: AXIOMS,
  assoc: AXIOMS,
  comm: AXIOMS,
  unit: AXIOMS,
  unitSide: AXIOMS,
};

/**
 * Refuses attributes that no theory could obey together. An operator with `custom` attributes belongs to a plugin, which
 * has to obey or refuse the others itself.
 */
export function checkAttributes(name: string, attributes: Attributes): void {
  const given = Object.keys(attributes).filter((key) => key !== "custom" && attributes[key as keyof Attributes]);
  if (given.length === 0) return;
  const refuse = (cause: string): never => {
    throw new EunifyError("input", `${name} ${cause}`);
  };
  const ours = Object.keys(COMPANIONS).filter((key) => given.includes(key));
  const unknown = given.find((key) => !ours.includes(key));
  if (unknown !== undefined && ours.length > 0) refuse(`has the unknown attribute ${unknown}; a plugin's go in custom`);
  const { assoc, comm, unit, unitSide, entry, custom, injection, overloadOf } = attributes;
  if (unitSide && !unit) refuse("has a unitSide, but no unit");
  if (custom?.size && !injection && !overloadOf) return;
  for (const other of [...ours.slice(1), ...(custom?.keys() ?? [])]) {
    if (!COMPANIONS[ours[0]].split(" ").includes(other)) refuse(`cannot have both ${ours[0]} and ${other}`);
  }
  if (unitSide && assoc && !comm) refuse(`cannot have both assoc and a ${unitSide} unit`);
  if (entry && !(assoc && comm && unit && entry.plain && entry.arity > 0)) {
    refuse("needs assoc, comm and a unit to have an entry, which is a constructor with a key");
  }
}
