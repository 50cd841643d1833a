// The operations of NAT and INT, by the names that their hooks give them.
import { EunifyError } from "@eunify/core";

/** Arithmetic cannot be interrupted, so a number may have only this many bits. */
const MOST_BITS = 1 << 24;
const SMALL = 1n << 64n;

/** Gives undefined where the operation has no value, as for a division by 0. */
type Operation = (a: bigint, b: bigint, c: bigint) => bigint | boolean | undefined;

const abs = (a: bigint): bigint => (a < 0n ? -a : a);
const bitsOf = (a: bigint): number => (abs(a) < SMALL ? Math.log2(Number(abs(a)) || 1) : 4 * a.toString(16).length);

function checkBits(bits: number): void {
  if (bits > MOST_BITS) throw new EunifyError("limit", "a number has more than the limit of 16,777,216 bits");
}

export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return abs(a);
}

function times(a: bigint, b: bigint): bigint {
  checkBits(bitsOf(a) + bitsOf(b));
  return a * b;
}

function power(a: bigint, b: bigint): bigint | undefined {
  if (b < 0n) return undefined;
  if (abs(a) <= 1n) return b === 0n ? 1n : b % 2n === 0n ? a * a : a;
  checkBits(bitsOf(a) * Number(b));
  return a ** b;
}

function shiftLeft(a: bigint, b: bigint): bigint | undefined {
  if (b < 0n || a === 0n) return b < 0n ? undefined : 0n;
  checkBits(bitsOf(a) + Number(b));
  return a << b;
}

function modularPower(base: bigint, exponent: bigint, modulus: bigint): bigint | undefined {
  if (exponent < 0n || modulus <= 0n) return undefined;
  let result = 1n;
  for (const bit of exponent.toString(2)) result = (result * result * (bit === "1" ? base : 1n)) % modulus;
  return (result + modulus) % modulus;
}

/** Those that are associative and commutative. */
export const FOLDS: ReadonlyMap<string, (a: bigint, b: bigint) => bigint> = new Map([
  ["+", (a: bigint, b: bigint) => a + b],
  ["*", times],
  ["gcd", gcd],
  ["lcm", (a, b) => (a === 0n || b === 0n ? 0n : abs(times(a / gcd(a, b), b)))],
  ["min", (a, b) => (a < b ? a : b)],
  ["max", (a, b) => (a > b ? a : b)],
  ["xor", (a, b) => a ^ b],
  ["&", (a, b) => a & b],
  ["|", (a, b) => a | b],
]);

export const OPERATIONS: ReadonlyMap<string, Operation> = new Map<string, Operation>([
  ["-", (a, b) => a - b],
  ["sd", (a, b) => (a < 0n || b < 0n ? undefined : abs(a - b))],
  ["quo", (a, b) => (b === 0n ? undefined : a / b)],
  ["rem", (a, b) => (b === 0n ? undefined : a % b)],
  ["^", power],
  ["modExp", modularPower],
  ["abs", abs],
  ["~", (a) => ~a],
  [">>", (a, b) => (b < 0n ? undefined : a >> b)],
  ["<<", shiftLeft],
  ["<", (a, b) => a < b],
  ["<=", (a, b) => a <= b],
  [">", (a, b) => a > b],
  [">=", (a, b) => a >= b],
  ["divides", (a, b) => (a === 0n ? undefined : b % a === 0n)],
]);
