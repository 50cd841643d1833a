// A link ends in `#v1.` and then the state: JSON, compressed by zlib, in base64url. The checksum of zlib shows damage.
// People keep links, so version 1 must read for ever. A change that an older page would misread needs a new version.
// Version 2 adds the modes of `check`, `reflectRoots`, `reduce` and the theory `xor`. A state that has none of them is
// written as version 1.
import { FLAGS, LATER_FLAGS, MODES, THEORIES, type State } from "./state.js";

const VERSION = 2;
const MAX_BYTES = 16 * 1024 * 1024;

export type Restored = { readonly state: State } | { readonly fault: string };

const DAMAGED = { fault: "This link is damaged, perhaps cut short when it was copied." };
const TOO_LARGE = { fault: "This link holds more than the limit of 16 MiB of text." };

/** The fragment for `state`, with its `#`. */
export async function writeLink(state: State): Promise<string> {
  const packed = new Blob([JSON.stringify(state)]).stream().pipeThrough(new CompressionStream("deflate"));
  let binary = "";
  for (const byte of new Uint8Array(await new Response(packed).arrayBuffer())) binary += String.fromCharCode(byte);
  const isLater =
    MODES[state.mode].analysis === "check" || state.theories.includes("xor") || LATER_FLAGS.some((flag) => state[flag]);
  const version = isLater ? 2 : 1;
  return `#v${version}.${btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

export async function readLink(fragment: string): Promise<Restored> {
  const [, version, payload] = /^#v([1-9]\d{0,5})\.(.*)$/.exec(fragment) ?? [];
  if (version === undefined) return DAMAGED;
  if (Number(version) > VERSION)
    return {
      fault: `This link is from a newer playground: it has version ${version}, and this page reads up to ${VERSION}.`,
    };
  try {
    const text = await inflate(atob(payload.replaceAll("-", "+").replaceAll("_", "/")));
    if (text === undefined) return TOO_LARGE;
    const state: unknown = JSON.parse(text);
    return isState(state) ? { state } : DAMAGED;
  } catch {
    return DAMAGED;
  }
}

async function inflate(binary: string): Promise<string | undefined> {
  const packed = new Blob([Uint8Array.from(binary, (character) => character.charCodeAt(0))]);
  const reader = packed.stream().pipeThrough(new DecompressionStream("deflate")).getReader();
  const chunks: BlobPart[] = [];
  for (let size = 0; size <= MAX_BYTES;) {
    const { done, value } = await reader.read();
    if (done) return new Blob(chunks).text();
    chunks.push(value);
    size += value.length;
  }
  await reader.cancel();
  return undefined;
}

function isState(value: unknown): value is State {
  const record = Object(value) as Record<string, unknown>;
  const { mode, problems, rules, theories } = record;
  const isKey = (table: object, name: unknown): boolean => typeof name === "string" && Object.hasOwn(table, name);
  return (
    isKey(MODES, mode) &&
    typeof problems === "string" &&
    typeof rules === "string" &&
    LATER_FLAGS.every((flag) => record[flag] === undefined || typeof record[flag] === "boolean") &&
    Array.isArray(theories) &&
    theories.every((name) => isKey(THEORIES, name)) &&
    FLAGS.every((flag) => typeof record[flag] === "boolean")
  );
}
