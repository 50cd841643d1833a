// The types of a small functional language, as its own checker would have them. Nothing here knows of eunify.
let count = 0;

export const fresh = () => ({ kind: "var", id: count++ });
export const con = (name, ...args) => ({ kind: "con", name, args });
export const record = (fields, rest) => ({ kind: "record", fields, rest });
export const fun = (...types) => types.reduceRight((to, from) => con("->", from, to));

/** A copy of a type with new variables, for one use of a polymorphic name. */
export function instantiate(type, copies = new Map()) {
  if (type.kind === "var") return copies.get(type) ?? copies.set(type, fresh()).get(type);
  const copy = (part) => instantiate(part, copies);
  if (type.kind === "con") return type.args.length === 0 ? type : { ...type, args: type.args.map(copy) };
  const fields = {};
  for (const name in type.fields) fields[name] = copy(type.fields[name]);
  return record(fields, type.rest && copy(type.rest));
}

/** Variables are named a, b, c and so on, in the order met. */
export function show(type, names = new Map()) {
  const part = (inner) => show(inner, names);
  if (type.kind === "var") return names.get(type) ?? names.set(type, String.fromCharCode(97 + names.size)).get(type);
  if (type.kind === "record") {
    const fields = Object.keys(type.fields).sort();
    const members = fields.map((name) => `${name}: ${part(type.fields[name])}`);
    return `{${[...members, ...(type.rest ? [`...${part(type.rest)}`] : [])].join(", ")}}`;
  }
  const { name, args } = type;
  if (name === "->") return `${args[0].name === "->" ? `(${part(args[0])})` : part(args[0])} -> ${part(args[1])}`;
  if (name === "*") return args.map(part).join(" ");
  if (name === "inv") return `${part(args[0])}^-1`;
  return args.length === 0 ? name : `${name}<${args.map(part).join(", ")}>`;
}
