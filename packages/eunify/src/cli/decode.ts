import { isAscii } from "node:buffer";
import { plainText } from "../text.js";
import { usageError } from "./arguments.js";

const SAMPLE_BYTES = 4096;

/**
 * The text of a file: UTF-8, or UTF-16 in either order, with or without a byte-order mark. Bytes of a legacy code page
 * become U+FFFD, which the readers pass over in comments and refuse elsewhere.
 */
export function decode(bytes: Buffer): string {
  const mark = bytes.toString("hex", 0, 4);
  if (mark === "fffe0000" || mark === "0000feff") throw usageError("it is in UTF-32: save it as UTF-8");
  const order = mark.startsWith("fffe") ? "little" : mark.startsWith("feff") ? "big" : guessOrder(bytes);
  if (order === undefined) return plainText(bytes.toString(isAscii(bytes) ? "latin1" : "utf8"));
  const units = bytes.subarray(0, bytes.length & ~1);
  return plainText((order === "big" ? units.swap16() : units).toString("utf16le"));
}

/** Each ASCII character of UTF-16 has a zero byte, always on the same side. UTF-8 text has none. */
function guessOrder(bytes: Buffer): "little" | "big" | undefined {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  if (!sample.includes(0)) return undefined;
  const zeros = [0, 0];
  sample.forEach((byte, index) => (zeros[index % 2] += byte === 0 ? 1 : 0));
  const [most, least] = zeros.toSorted((a, b) => b - a);
  if (most < 2 || most < sample.length / 16) return undefined;
  if (least > most / 2) throw usageError("it is not text");
  return zeros[1] > zeros[0] ? "little" : "big";
}
