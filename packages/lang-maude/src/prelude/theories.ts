const DEFAULTS = { Nat: "0", Int: "0", Rat: "0", Float: "0.0", String: '""', Qid: "'" };
const ORDERED = ["Nat", "Int", "Rat", "Float", "String"];

function view(name: string, theory: string, sort: string, more = ""): string {
  return `view ${name} from ${theory} to ${sort.toUpperCase()} is sort Elt to ${sort} . ${more} endv`;
}

/** A view from `TRIV` to a container. `parameters` are the theories of X and Y. */
function containerView(name: string, module: string, sort: string, ...parameters: string[]): string {
  const names = ["X", "Y"].slice(0, parameters.length);
  const head = parameters.map((theory, i) => `${names[i]} :: ${theory}`).join(", ");
  return `view ${name}{${head}} from TRIV to ${module}{${names.join()}} is sort Elt to ${sort}{${names.join()}} . endv`;
}

/** The laws of the theories are left out, as no command uses them. */
export const theories = (): string => `
fth TRIV is sort Elt . endfth
fth DEFAULT is inc TRIV . op 0 : -> Elt . endfth
fth STRICT-WEAK-ORDER is pr BOOL . inc TRIV . op _<_ : Elt Elt -> Bool . endfth
fth STRICT-TOTAL-ORDER is inc STRICT-WEAK-ORDER . endfth
fth TOTAL-PREORDER is pr BOOL . inc TRIV . op _<=_ : Elt Elt -> Bool . endfth
fth TOTAL-ORDER is inc TOTAL-PREORDER . endfth
view TRIV from TRIV to TRIV is endv
view DEFAULT from TRIV to DEFAULT is endv
view STRICT-WEAK-ORDER from TRIV to STRICT-WEAK-ORDER is endv
view STRICT-TOTAL-ORDER from STRICT-WEAK-ORDER to STRICT-TOTAL-ORDER is endv
view TOTAL-PREORDER from TRIV to TOTAL-PREORDER is endv
view TOTAL-ORDER from TOTAL-PREORDER to TOTAL-ORDER is endv
${[
  ...["Bool", "Qid", ...ORDERED].map((sort) => view(sort, "TRIV", sort)),
  ...ORDERED.map((sort) => view(`${sort}<`, "STRICT-TOTAL-ORDER", sort)),
  ...ORDERED.map((sort) => view(`${sort}<=`, "TOTAL-ORDER", sort)),
  ...Object.entries(DEFAULTS).map(([sort, value]) => view(`${sort}0`, "DEFAULT", sort, `op 0 to term ${value} .`)),
  containerView("List", "LIST", "List", "TRIV"),
  containerView("List*", "LIST*", "List", "TRIV"),
  containerView("Set", "SET", "Set", "TRIV"),
  containerView("Set*", "SET*", "Set", "TRIV"),
  containerView("Map", "MAP", "Map", "TRIV", "TRIV"),
  containerView("Array", "ARRAY", "Array", "TRIV", "DEFAULT"),
  containerView("WeaklySortableList", "WEAKLY-SORTABLE-LIST", "List", "STRICT-WEAK-ORDER"),
  containerView("SortableList", "SORTABLE-LIST", "List", "STRICT-TOTAL-ORDER"),
  containerView("WeaklySortableList'", "WEAKLY-SORTABLE-LIST'", "List", "TOTAL-PREORDER"),
  containerView("SortableList'", "SORTABLE-LIST'", "List", "TOTAL-ORDER"),
].join("\n")}
`;
