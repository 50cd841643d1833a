/** A linear form: the coefficient of each unknown, by its number. None is zero, and `ONE` has the constant. */
export type Sum = ReadonlyMap<number, bigint>;

/** The value of each unknown. One that is missing is zero. */
export type Point = ReadonlyMap<number, bigint>;

export const ONE = 0;

export function constant(value: bigint): Sum {
  return value === 0n ? new Map() : new Map([[ONE, value]]);
}

export function unknown(index: number): Sum {
  return new Map([[index, 1n]]);
}

/** `a + factor * b`. */
export function plus(a: Sum, b: Sum, factor = 1n): Sum {
  const sum = new Map(a);
  for (const [index, coefficient] of b) {
    const total = (sum.get(index) ?? 0n) + factor * coefficient;
    if (total === 0n) sum.delete(index);
    else sum.set(index, total);
  }
  return sum;
}

export function minus(a: Sum, b: Sum): Sum {
  return plus(a, b, -1n);
}

export function times(sum: Sum, factor: bigint): Sum {
  return factor === 1n ? sum : plus(new Map(), sum, factor);
}

export function shifted(sum: Sum, by: bigint): Sum {
  return by === 0n ? sum : plus(sum, constant(by));
}

/** The value of a sum that has no unknown. */
export function constantOf(sum: Sum): bigint | undefined {
  return sum.size === 0 ? 0n : sum.size === 1 ? sum.get(ONE) : undefined;
}

export function valueAt(sum: Sum, point: Point): bigint {
  let value = 0n;
  for (const [index, coefficient] of sum) value += index === ONE ? coefficient : coefficient * (point.get(index) ?? 0n);
  return value;
}

/** The same for sums that differ only in their constant. */
export function directionOf(sum: Sum): string {
  const parts: string[] = [];
  for (const [index, coefficient] of sum) if (index !== ONE) parts.push(`${index}*${coefficient}`);
  return parts.sort().join();
}

/** The greatest common divisor of the unknowns' coefficients; zero if there are none. */
export function contentOf(sum: Sum): bigint {
  let divisor = 0n;
  for (const [index, coefficient] of sum) {
    if (index === ONE) continue;
    for (let rest = abs(coefficient); rest !== 0n;) [divisor, rest] = [rest, divisor % rest];
    if (divisor === 1n) break;
  }
  return divisor;
}

/** Divides each coefficient, rounding down. */
export function divided(sum: Sum, divisor: bigint): Sum {
  if (divisor === 1n) return sum;
  const result = new Map<number, bigint>();
  for (const [index, coefficient] of sum) {
    const quotient = floorDiv(coefficient, divisor);
    if (quotient !== 0n) result.set(index, quotient);
  }
  return result;
}

export function abs(n: bigint): bigint {
  return n < 0n ? -n : n;
}

export function floorDiv(a: bigint, b: bigint): bigint {
  const quotient = a / b;
  return a % b !== 0n && a < 0n !== b < 0n ? quotient - 1n : quotient;
}
