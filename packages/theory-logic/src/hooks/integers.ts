import { isNatural, LARGEST, NO_VALUE, primitive, where, type Family, type Hook, type Value } from "./hook.js";

/** A modular power takes a multiplication for each bit of its exponent. */
const LARGEST_MODULAR = 1 << 12;

const bitsOf = (n: bigint): number => n.toString(16).length * 4;
const abs = (n: bigint): bigint => (n < 0n ? -n : n);
const modulo = (a: bigint, b: bigint): bigint => ((a % b) + abs(b)) % abs(b);

/** To the left; by a negative number, to the right. */
function shift(a: bigint, by: bigint): Value {
  return a === 0n ? a : bitsOf(a) + Number(by) > LARGEST ? undefined : a << by;
}

function power(base: bigint, exponent: bigint): Value {
  if (abs(base) <= 1n && exponent > 2n) return base ** (2n - (exponent & 1n));
  return bitsOf(base) * Number(exponent) > LARGEST ? undefined : base ** exponent;
}

function inverse(a: bigint, modulus: bigint): bigint | undefined {
  let [rest, next, factor, nextFactor] = [abs(modulus), modulo(a, modulus), 0n, 1n];
  while (next !== 0n) {
    [rest, next, factor, nextFactor] = [next, rest % next, nextFactor, factor - (rest / next) * nextFactor];
  }
  return rest === 1n ? factor : undefined;
}

function modularPower(base: bigint, exponent: bigint, modulus: bigint): Value {
  if (Math.max(bitsOf(exponent), bitsOf(modulus)) > LARGEST_MODULAR) return undefined;
  const factor = exponent < 0n ? inverse(base, modulus) : base % modulus;
  if (factor === undefined) return NO_VALUE;
  let result = 1n;
  for (const bit of abs(exponent).toString(2)) result = modulo(result * result * (bit === "1" ? factor : 1n), modulus);
  return result;
}

export function integers(): Family {
  const unary = (compute: (a: bigint) => Value, domain?: Hook["isDefined"]): Hook => primitive("i", compute, domain);
  const binary = (compute: (a: bigint, b: bigint) => Value, domain?: Hook["isDefined"]): Hook =>
    primitive("ii", compute, domain);
  const nonZero = where({ 1: (n) => n !== 0n });
  const bits = (read: (length: number, n: bigint) => bigint): Hook =>
    primitive(
      "iii",
      (a: bigint, index: bigint, length: bigint) => (length > LARGEST ? undefined : read(Number(length), a >> index)),
      where({ 1: isNatural, 2: isNatural }),
    );
  return {
    add: binary((a, b) => a + b),
    sub: binary((a, b) => a - b),
    mul: binary((a, b) => (bitsOf(a) + bitsOf(b) > LARGEST ? undefined : a * b)),
    tdiv: binary((a, b) => a / b, nonZero),
    tmod: binary((a, b) => a % b, nonZero),
    ediv: binary((a, b) => (a - modulo(a, b)) / b, nonZero),
    emod: binary(modulo, nonZero),
    pow: binary(power, where({ 1: isNatural })),
    powmod: primitive("iii", modularPower, ([, { value: exponent }, { value: modulus }]) => {
      if (typeof modulus !== "bigint") return undefined;
      return modulus !== 0n && (typeof exponent === "bigint" && exponent >= 0n ? true : undefined);
    }),
    shl: binary(shift),
    shr: binary((a, b) => shift(a, -b)),
    and: binary((a, b) => a & b),
    or: binary((a, b) => a | b),
    xor: binary((a, b) => a ^ b),
    min: binary((a, b) => (a < b ? a : b)),
    max: binary((a, b) => (a < b ? b : a)),
    lt: binary((a, b) => a < b),
    le: binary((a, b) => a <= b),
    gt: binary((a, b) => a > b),
    ge: binary((a, b) => a >= b),
    neg: unary((a) => -a),
    not: unary((a) => ~a),
    abs: unary(abs),
    log2: unary((a) => BigInt(a.toString(2).length - 1), where({ 0: (n) => n > 0n })),
    bitRange: bits((length, n) => BigInt.asUintN(length, n)),
    signExtendBitRange: bits((length, n) => BigInt.asIntN(length, n)),
  };
}
