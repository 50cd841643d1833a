import { closeSync, fstatSync, openSync } from "node:fs";
import { MAX_INPUT_BYTES } from "@eunify/core/language";
import { plainText } from "../text.js";
import { usageError, type Request } from "./arguments.js";
import { decode } from "./decode.js";
import { causeOf, errorCode, isTerminal, readSome, STDIN } from "./descriptor.js";

const BLOCK_BYTES = 64 * 1024;
const LARGEST_BLOCK_BYTES = 4 * 1024 * 1024;

/** A text, and what messages call it. */
export interface Input {
  readonly name: string;
  readonly text: string;
  /** The files that the text has loaded, by name. */
  loaded?: Map<string, Input>;
}

export function readInput(input: Request["input"]): Input {
  if ("text" in input) return { name: "<text>", text: plainText(input.text) };
  if (input.path === undefined && isTerminal(STDIN)) {
    throw usageError('no input: give a file, or a problem as in eunify -e "[A, ...X] = [...Y, 2]"; see eunify --help');
  }
  return readFile(input.path ?? "-");
}

export function readFile(path: string): Input {
  const name = path === "-" ? "<stdin>" : path;
  let descriptor = STDIN;
  try {
    if (path !== "-") descriptor = openSync(path, "r");
    return { name, text: decode(readBytes(descriptor)) };
  } catch (error) {
    const advice =
      errorCode(error) === "ENOENT" && path.includes("=") ? "; to give a problem itself, put -e before it" : "";
    throw usageError(
      `cannot read ${name}: ${errorCode(error) === "EISDIR" ? "it is a folder" : causeOf(error)}${advice}`,
    );
  } finally {
    if (descriptor !== STDIN) closeSync(descriptor);
  }
}

function readBytes(descriptor: number): Buffer {
  const checked = (size: number): number => {
    if (size > MAX_INPUT_BYTES) throw usageError("it is larger than the limit of 256 MiB");
    return size;
  };
  // A pipe has no size, so it is read in blocks and refused as soon as it has given too much.
  const blocks: Buffer[] = [];
  let block = Buffer.allocUnsafe(checked(fstatSync(descriptor).size) + BLOCK_BYTES);
  for (let total = 0, filled = 0; ;) {
    const count = readSome(descriptor, block, filled);
    if (count === 0) return blocks.length === 0 ? block.subarray(0, filled) : Buffer.concat([...blocks, block], total);
    total = checked(total + count);
    if ((filled += count) < block.length) continue;
    blocks.push(block);
    block = Buffer.allocUnsafe(Math.min(total, LARGEST_BLOCK_BYTES));
    filled = 0;
  }
}
