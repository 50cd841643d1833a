import { quote } from "../text/escapes.js";
import { invalid } from "../text/located.js";

const FLOAT = /^([+-]?)(?:(Infinity|NaN)|(?=\.?\d)(\d*)\.?(\d*)(?:[eE]([+-]?\d+))?)(?:([fFdD])|[pP](\d+)[xX](\d+))?$/;
const MACHINE_INTEGER = /^([+-]?)(0x[\da-f]+|\d+)(?:p(\d+))?$/i;
/** The most bits of a precision or a width, and the most digits of a float when it is written out. */
const LARGEST = 100_000;

const bitLength = (n: bigint): number => n.toString(2).length;
const refuse = (text: string, reason: string): Error => invalid(`${quote(text.slice(0, 40))} ${reason}`);

/** The same text for all spellings of one float: `1.0`, `1.00` and `10e-1p53x11`. As terms, `0.0` and `-0.0` differ. */
export function floatKey(text: string): string {
  const parts: (string | undefined)[] | null = FLOAT.exec(text);
  if (parts === null) throw refuse(text, "is not a float");
  const [, sign, special, whole = "", fraction = "", exponent = "0", letter, p, x] = parts;
  const [precision, range] = p !== undefined ? [Number(p), Number(x)] : /f/i.test(letter ?? "") ? [24, 8] : [53, 11];
  if (precision < 1 || precision > LARGEST || range < 2 || range > 64) throw refuse(text, "has no supported precision");
  const size = special ?? round(whole + fraction, Number(exponent) - fraction.length, precision, 2 ** (range - 1) - 1);
  if (size === undefined) throw refuse(text, "has too many digits");
  return `${sign === "-" && size !== "NaN" ? "-" : ""}${size}p${precision}x${range}`;
}

/** `digits` times ten to the `scale`, to the nearest binary float as in IEEE 754, where `most` is the largest exponent. */
function round(digits: string, scale: number, precision: number, most: number): string | undefined {
  const significant = digits.replace(/^0+/, "");
  const least = 2 - most - precision;
  const magnitude = (significant.length + scale) * Math.log2(10);
  if (significant === "" || magnitude < least - 2) return "0";
  if (magnitude > most + 6) return "Infinity";
  if (significant.length + Math.abs(scale) > LARGEST) return undefined;
  const [above, below] = [BigInt(significant) * 10n ** BigInt(Math.max(scale, 0)), 10n ** BigInt(Math.max(-scale, 0))];
  const scaled = (by: number): bigint[] => (by < 0 ? [above << BigInt(-by), below] : [above, below << BigInt(by)]);
  let exponent = Math.max(bitLength(above) - bitLength(below) - precision, least);
  if (bitLength(scaled(exponent).reduce((a, b) => a / b)) > precision) exponent++;
  const [dividend, divisor] = scaled(exponent);
  let mantissa = dividend / divisor;
  const excess = 2n * (dividend % divisor) - divisor;
  if (excess > 0n || (excess === 0n && mantissa % 2n === 1n)) mantissa++;
  if (bitLength(mantissa) > precision) [mantissa, exponent] = [mantissa / 2n, exponent + 1];
  return mantissa === 0n
    ? "0"
    : exponent + precision - 1 > most
      ? "Infinity"
      : `${mantissa.toString(16)}*2^${exponent}`;
}

/** The same text for all spellings of one machine integer of a sort such as `SortMInt{Sort8{}}`: `255p8` and `-1p8`. */
export function machineIntegerKey(text: string, sort: string): string {
  const parts: (string | undefined)[] | null = MACHINE_INTEGER.exec(text);
  if (parts === null) throw refuse(text, "is not a machine integer");
  const [, sign, digits = "", width = /\{\D*(\d+)\{/.exec(sort)?.[1]] = parts;
  const value = sign === "-" ? -BigInt(digits) : BigInt(digits);
  if (Number(width) > LARGEST) throw refuse(text, "is too wide");
  return width === undefined ? `${value}` : `${BigInt.asUintN(Number(width), value)}p${Number(width)}`;
}
