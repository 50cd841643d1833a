/** The written form of lists, maps or sets, and the names of their three operators, which no user can declare. */
export interface Collection {
  readonly sort: "List" | "Map" | "Set";
  readonly open: "[" | "{" | "#{";
  readonly close: "]" | "}";
  readonly empty: string;
  readonly element: string;
  readonly union: string;
}

function collection(sort: Collection["sort"], open: Collection["open"], close: Collection["close"]): Collection {
  const inside = sort === "Map" ? "_: _" : "_";
  return { sort, open, close, empty: open + close, element: open + inside + close, union: `${open}...${close}` };
}

export const LIST = collection("List", "[", "]");
export const MAP = collection("Map", "{", "}");
export const SET = collection("Set", "#{", "}");
export const COLLECTIONS = [LIST, MAP, SET];
