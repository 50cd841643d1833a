// What the packaging tools know of the workspace.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** What record.js has kept of the last release. */
export const RELEASED = join(ROOT, "tools/release/released");

/** The records of a JSON Lines file in `RELEASED`. */
export function recorded(name) {
  const lines = readFileSync(join(RELEASED, name), "utf8").match(/.+/g);
  return lines.map((line) => JSON.parse(line));
}

export const readManifest = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

/** The published packages of a checkout. `id` is the name of the folder. */
export function packages(root = ROOT) {
  return readdirSync(join(root, "packages")).map((id) => {
    const folder = join(root, "packages", id);
    return { id, folder, manifest: readManifest(folder) };
  });
}
