// What each part of eunify adds to a user's bundle.
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { packages } from "./workspace.js";

/** The core, the combinator and the free theory. */
export const BASE = `
  export { apply, Signature, variable } from "@eunify/core";
  export { combine } from "@eunify/combinator";
  export { free } from "@eunify/theory-free";`;

/**
 * Bundles a program for browsers, as if it lay in `folder`. Gives its size, minified and gzipped, and the packages of
 * ours that have code in it.
 */
export function bundle(program, folder) {
  const { outputFiles, metafile } = buildSync({
    stdin: { contents: program, resolveDir: folder },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
    metafile: true,
  });
  const ids = Object.entries(Object.values(metafile.outputs)[0].inputs)
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .flatMap(([path]) => /([\w-]+)\/dist\//.exec(path)?.[1] ?? []);
  return { bytes: gzipSync(outputFiles[0].contents, { level: 9 }).length, ids: [...new Set(ids)].sort() };
}

/** Rows of a label and a size in bytes. `folder` has all our packages installed. */
export function sizes(folder) {
  const size = (program) => bundle(program, folder).bytes;
  const base = size(BASE);
  const theories = packages().filter(({ id }) => id.startsWith("theory-") && id !== "theory-free");
  return [
    ["core, combinator and `theory-free`", base],
    ...theories.map(({ id }) => {
      const program = `${BASE} export { ${id.slice("theory-".length)} } from "@eunify/${id}";`;
      return [`added by \`${id}\``, size(program) - base];
    }),
    ["added by the `decider` of `conditions`", size(`${BASE} export { decider } from "@eunify/conditions";`) - base],
    ["`unify` from `eunify`, with its theories and languages", size('export { unify } from "eunify";')],
  ];
}
