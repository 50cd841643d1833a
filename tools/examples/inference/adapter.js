import { group } from "@eunify/theory-group";
import { algebra } from "eunify";
import { fresh, record } from "./types.js";

// Units of measure are an abelian group, and records are maps.
export const types = algebra("op * [group inv one]", { plugins: [group()] }).adapt({
  view(type) {
    if (type.kind === "var") return { kind: "variable", key: type.id };
    if (type.kind === "con") return { kind: "apply", op: type.name, args: type.args };
    return { kind: "record", fields: type.fields, rest: type.rest };
  },
  build: ({ kind, op, args, fields, rest }) =>
    kind === "record" ? record(fields, rest) : { kind: "con", name: op, args },
  fresh,
});
