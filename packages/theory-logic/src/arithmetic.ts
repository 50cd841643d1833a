import type { Literal } from "@eunify/core";

/** Larger powers and shifts stay unevaluated. */
const MOST_BITS = 1 << 20;

const bitsOf = (n: bigint): number => n.toString(16).length * 4;
const abs = (n: bigint): bigint => (n < 0n ? -n : n);
const modulo = (a: bigint, b: bigint): bigint => ((a % b) + abs(b)) % abs(b);
const codePoints = (text: string): string[] => Array.from(text);

/** A built-in over literals. The letters give its arguments: `i` an integer, `s` a string. Undefined means no value. */
export interface Primitive {
  readonly takes: string;
  readonly compute: (...args: never[]) => Literal | undefined;
}

const integers = (compute: (a: bigint, b: bigint) => Literal | undefined): Primitive => ({ takes: "ii", compute });
const integer = (compute: (a: bigint) => Literal | undefined): Primitive => ({ takes: "i", compute });
const strings = (compute: (a: string, b: string) => Literal | undefined): Primitive => ({ takes: "ss", compute });
const string = (compute: (a: string) => Literal | undefined): Primitive => ({ takes: "s", compute });

/** Orders by code point, which for characters beyond the first plane is not the order of `<`. */
function order(a: string, b: string): number {
  let i = 0;
  while (i < a.length && a[i] === b[i]) i++;
  return (a.codePointAt(i) ?? -1) - (b.codePointAt(i) ?? -1);
}

function substring(text: string, start: bigint, end: bigint): string | undefined {
  const characters = codePoints(text);
  if (start < 0n || start > end || end > characters.length) return undefined;
  return characters.slice(Number(start), Number(end)).join("");
}

/** The Int and String built-ins, by the names of K's hooks. */
export function primitives(): ReadonlyMap<string, Primitive> {
  return new Map([
    ["INT.add", integers((a, b) => a + b)],
    ["INT.sub", integers((a, b) => a - b)],
    ["INT.mul", integers((a, b) => (bitsOf(a) + bitsOf(b) > MOST_BITS ? undefined : a * b))],
    ["INT.tdiv", integers((a, b) => (b === 0n ? undefined : a / b))],
    ["INT.tmod", integers((a, b) => (b === 0n ? undefined : a % b))],
    ["INT.ediv", integers((a, b) => (b === 0n ? undefined : (a - modulo(a, b)) / b))],
    ["INT.emod", integers((a, b) => (b === 0n ? undefined : modulo(a, b)))],
    ["INT.pow", integers((a, b) => (b < 0n || bitsOf(a) * Number(b) > MOST_BITS ? undefined : a ** b))],
    ["INT.shl", integers((a, b) => (b < 0n || bitsOf(a) + Number(b) > MOST_BITS ? undefined : a << b))],
    ["INT.shr", integers((a, b) => (b < 0n ? undefined : a >> b))],
    ["INT.and", integers((a, b) => a & b)],
    ["INT.or", integers((a, b) => a | b)],
    ["INT.xor", integers((a, b) => a ^ b)],
    ["INT.min", integers((a, b) => (a < b ? a : b))],
    ["INT.max", integers((a, b) => (a < b ? b : a))],
    ["INT.lt", integers((a, b) => a < b)],
    ["INT.le", integers((a, b) => a <= b)],
    ["INT.gt", integers((a, b) => a > b)],
    ["INT.ge", integers((a, b) => a >= b)],
    ["INT.neg", integer((a) => -a)],
    ["INT.not", integer((a) => ~a)],
    ["INT.abs", integer(abs)],
    ["INT.log2", integer((a) => (a > 0n ? BigInt(a.toString(2).length - 1) : undefined))],
    ["STRING.concat", strings((a, b) => (a.length + b.length > MOST_BITS ? undefined : a + b))],
    ["STRING.lt", strings((a, b) => order(a, b) < 0)],
    ["STRING.le", strings((a, b) => order(a, b) <= 0)],
    ["STRING.gt", strings((a, b) => order(a, b) > 0)],
    ["STRING.ge", strings((a, b) => order(a, b) >= 0)],
    ["STRING.length", string((a) => BigInt(codePoints(a).length))],
    ["STRING.ord", string((a) => (codePoints(a).length === 1 ? BigInt(a.codePointAt(0) ?? 0) : undefined))],
    ["STRING.string2int", string((a) => (/^[+-]?\d+$/.test(a) ? BigInt(a) : undefined))],
    ["STRING.chr", integer((a) => (a >= 0n && a <= 0x10ffffn ? String.fromCodePoint(Number(a)) : undefined))],
    ["STRING.int2string", integer((a) => a.toString())],
    ["STRING.substr", { takes: "sii", compute: substring }],
  ]);
}
