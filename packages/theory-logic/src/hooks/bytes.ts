import type { Term } from "@eunify/core";
import { isNatural, LARGEST, NO_VALUE, primitive, where, type Family, type Hook, type Value } from "./hook.js";
import { concatenate, substring } from "./strings.js";

// Bytes are strings whose characters are below 256, as KORE writes them.

const isByte = (n: bigint): boolean => n >= 0n && n < 256n;
const character = (byte: bigint): string => String.fromCharCode(Number(byte));
const reverse = (bytes: string): string => Array.from(bytes).reverse().join("");
const hexOf = (bytes: string): string =>
  Array.from(bytes, (each) => each.charCodeAt(0).toString(16).padStart(2, "0")).join("");
const fromHex = (hex: string): string => hex.replace(/../g, (pair) => String.fromCharCode(parseInt(pair, 16)));

/** Which of two constants a term is. K's compiler names them `LblbigEndianBytes` and so on; its users write `BE`. */
function choiceOf({ op, concrete }: Term, yes: RegExp, no: RegExp): boolean | undefined {
  return !concrete ? undefined : yes.test(op.name) ? true : no.test(op.name) ? false : undefined;
}

/** Turns big-endian bytes into those of the given order, or back. */
function inOrder(bytes: string, endianness: Term): string | undefined {
  const isBig = choiceOf(endianness, /bigEndian|^(Lbl)?BE/, /littleEndian|^(Lbl)?LE/);
  return isBig === undefined ? undefined : isBig ? bytes : reverse(bytes);
}

function toInteger(bytes: string, endianness: Term, signedness: Term): Value {
  const big = inOrder(bytes, endianness);
  const isUnsigned = choiceOf(signedness, /unsigned/i, /signed/i);
  if (big === undefined || isUnsigned === undefined) return undefined;
  const value = BigInt(`0x0${hexOf(big)}`);
  return isUnsigned ? value : BigInt.asIntN(8 * bytes.length, value);
}

function fromInteger(length: bigint, value: bigint, endianness: Term): Value {
  if (length < 0n || length * 8n > LARGEST) return undefined;
  const size = Number(length);
  const hex = BigInt.asUintN(8 * size, value).toString(16);
  return inOrder(size === 0 ? "" : fromHex(hex.padStart(2 * size, "0")), endianness);
}

function overwrite(bytes: string, index: bigint, part: string): Value {
  if (index < 0n || Number(index) + part.length > bytes.length) return NO_VALUE;
  return bytes.slice(0, Number(index)) + part + bytes.slice(Number(index) + part.length);
}

/** The width in bytes, and the order, of the units of UTF-16 and UTF-32. */
function unitsOf(encoding: string): { readonly width: number; readonly order: (unit: string) => string } | undefined {
  const parts = /^UTF-(16|32)([BL])E$/.exec(encoding);
  return parts ? { width: Number(parts[1]) / 8, order: parts[2] === "B" ? (unit) => unit : reverse } : undefined;
}

const hasSurrogate = (text: string): boolean => /\p{Cs}/u.test(text);

function encode(encoding: string, text: string): Value {
  if (hasSurrogate(text) || text.length > LARGEST / 4) return undefined;
  if (encoding === "UTF-8") return encodeURIComponent(text).replace(/%(..)/g, (_, pair: string) => fromHex(pair));
  const units = unitsOf(encoding);
  if (units === undefined) return undefined;
  const codes = (units.width === 2 ? text.split("") : Array.from(text)).map((each) => each.codePointAt(0) ?? 0);
  return codes.map((code) => units.order(fromHex(code.toString(16).padStart(2 * units.width, "0")))).join("");
}

function decode(encoding: string, bytes: string): Value {
  if (encoding === "UTF-8") {
    try {
      return decodeURIComponent(hexOf(bytes).replace(/../g, "%$&"));
    } catch {
      return NO_VALUE;
    }
  }
  const units = unitsOf(encoding);
  if (units === undefined) return undefined;
  if (bytes.length % units.width !== 0) return NO_VALUE;
  let text = "";
  for (let i = 0; i < bytes.length; i += units.width) {
    const code = parseInt(hexOf(units.order(bytes.slice(i, i + units.width))), 16);
    if (code > 0x10ffff || (units.width === 4 && code >= 0xd800 && code <= 0xdfff)) return NO_VALUE;
    text += String.fromCodePoint(code);
  }
  return hasSurrogate(text) ? NO_VALUE : text;
}

export function bytes(): Family {
  const padding = (pad: (text: string, length: number, filler: string) => string): Hook =>
    primitive(
      "sii",
      (text: string, length: bigint, byte: bigint) =>
        length > LARGEST ? undefined : pad(text, Number(length), character(byte)),
      where({ 1: isNatural, 2: isByte }),
    );
  return {
    empty: primitive("", () => ""),
    length: primitive("s", (text: string) => BigInt(text.length)),
    concat: primitive("ss", concatenate),
    reverse: primitive("s", reverse),
    substr: primitive("sii", substring),
    get: primitive("si", (text: string, index: bigint) =>
      index >= 0n && index < text.length ? BigInt(text.charCodeAt(Number(index))) : NO_VALUE,
    ),
    update: primitive("sii", (text: string, index: bigint, byte: bigint) =>
      isByte(byte) ? overwrite(text, index, character(byte)) : NO_VALUE,
    ),
    replaceAt: primitive("sis", overwrite),
    padLeft: padding((text, length, filler) => text.padStart(length, filler)),
    padRight: padding((text, length, filler) => text.padEnd(length, filler)),
    bytes2string: primitive("s", (text: string) => text),
    string2bytes: primitive("s", (text: string) => (/[\u0100-\uffff]/.test(text) ? undefined : text)),
    bytes2int: primitive("stt", toInteger),
    int2bytes: primitive("iit", fromInteger),
    encodeBytes: primitive("ss", encode),
    decodeBytes: primitive("ss", decode),
  };
}
