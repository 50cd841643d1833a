import type { Term } from "./structure.js";

const LARGEST_PRINTED = 100_000;
const MOST_SKETCHED = 400;

/** A term for people: in its signature's notation if that has one, and otherwise as calls, with `…` for what is too much. */
export function show(root: Term): string {
  const print = root.op.home?.print;
  if (print !== undefined && root.size <= LARGEST_PRINTED) return print(root);
  let room = MOST_SKETCHED;
  const sketch = ({ op, args, value, hash, ground }: Term): string => {
    if (op.kind !== "symbol")
      return ground && typeof value === "string" ? JSON.stringify(value) : `${value ?? `_${hash % 1e5}`}`;
    const parts: string[] = [];
    while (parts.length < args.length && room-- > 0) parts.push(sketch(args[parts.length]));
    if (parts.length < args.length) parts.push("…");
    return args.length === 0 ? op.name : `${op.name}(${parts.join(", ")})`;
  };
  return sketch(root);
}
