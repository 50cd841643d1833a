// A model of ground terms with subsorts, injections, overloads, sets and patterns. It imports nothing of the solver's.
//
// A tree is `{ name, args }`, with a `sort` if it is a variable. A value is a tree of constructors, in which injections are
// left out and each overload has the name of its family. A tree stands for a set of values. The function
// `forget` gives `l` for any value.

export const SUBSORTS = ["Low Left", "Low Right", "Odd Left", "Odd Right", "Left Top", "Right Top"].map((pair) =>
  pair.split(" "),
);
export const CONSTANTS = { l: "Low", o: "Odd", a: "Left", b: "Right", t: "Top" };
export const SORTS = Object.values(CONSTANTS);

export const below = (lower, upper) =>
  lower === upper || upper === "Any" || SUBSORTS.some(([sub, next]) => sub === lower && below(next, upper));

export const tree = (name, ...args) => ({ name, args });
export const show = ({ name, args, sort }) =>
  sort ? `${name}::${sort}` : args.length === 0 ? name : `${name}(${args.map(show).join(", ")})`;
export const subtrees = (root) => [root, ...root.args.flatMap(subtrees)];
export const variablesIn = (trees) => [
  ...new Map(trees.flatMap(subtrees).flatMap((each) => (each.sort ? [[each.name, each]] : []))).values(),
];
export const product = (lists) =>
  lists.reduce((rows, list) => rows.flatMap((row) => list.map((item) => [...row, item])), [[]]);

/** `profiles` has the declarations of each constructor, as `[...domain, range]`. */
export function hasSort(value, sort, profiles) {
  if (value.name === "set") return below("Set", sort);
  const fits = (profile) =>
    below(profile.at(-1), sort) && value.args.every((arg, i) => hasSort(arg, profile[i], profiles));
  return sort === "Any" || profiles[value.name].some(fits);
}

/** What two values have in common, as a list of one or none. `top` is any value. */
function meet(a, b) {
  if (a.name === "top" || b.name === "top") return [a.name === "top" ? b : a];
  if (a.name !== b.name || a.args.length !== b.args.length) return [];
  return product(a.args.map((arg, i) => meet(arg, b.args[i]))).map((args) => tree(a.name, ...args));
}

export function valuesOf({ name, args, sort }, valuation) {
  if (sort) return [valuation[name]];
  const parts = args.map((arg) => valuesOf(arg, valuation));
  const [family] = name.split("_");
  if (family === "bottom" || family === "or" || family === "inj") return parts.flat();
  if (family === "and") return product(parts).flatMap(([a, b]) => meet(a, b));
  if (family === "entry") return parts[0].map((element) => tree("set", element));
  if (family === "forget") return parts[0].slice(0, 1).map(() => tree("l"));
  if (family === "empty") return [tree("set")];
  if (family !== "union") return product(parts).map((row) => tree(family, ...row));
  return product(parts)
    .map((sets) => sets.flatMap((set) => set.args).sort((a, b) => show(a).localeCompare(show(b))))
    .filter((elements) => new Set(elements.map(show)).size === elements.length)
    .map((elements) => tree("set", ...elements));
}

export const solves = (equations, valuation) =>
  equations.every((sides) => valuesOf(tree("and", ...sides), valuation).length > 0);

/** Each extension of `valuation` under which `patterns` have the values `targets`, by trying all parts of the targets. */
export function matches([pattern, ...patterns], [target, ...targets], profiles, valuation = {}, parts = undefined) {
  if (pattern === undefined) return [valuation];
  const open = variablesIn([pattern]).filter(({ name }) => !(name in valuation));
  parts ??= [...new Map([target, ...targets].flatMap(subtrees).map((part) => [show(part), part])).values()];
  return product(open.map(({ sort }) => parts.filter((part) => hasSort(part, sort, profiles))))
    .map((row) => ({ ...valuation, ...Object.fromEntries(row.map((value, i) => [open[i].name, value])) }))
    .filter((next) => valuesOf(pattern, next).some((value) => show(value) === show(target)))
    .flatMap((next) => matches(patterns, targets, profiles, next, parts));
}
