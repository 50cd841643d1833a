// Compiling a bundle would take longer than most problems do, so its bytecode is kept beside it.
import { Script } from "node:vm";

/** A bundle ends in so many characters of a digest of itself. */
export const DIGEST_LENGTH = 10;

/** Bytecode serves only the build of Node that made it. V8 would take it for any source of the same length. */
export function bytecodePath(bundle: string, source: string): string {
  const { version, platform, arch } = process;
  return bundle.replace(/js$/, `${source.slice(-DIGEST_LENGTH)}.${version}-${platform}-${arch}.bytecode`);
}

/** With every function compiled, and not just those that have run. */
export function bytecodeOf(source: string, setFlags: (flags: string) => void): Buffer {
  setFlags("--no-lazy");
  const script = new Script(source);
  setFlags("--lazy");
  return script.createCachedData();
}
