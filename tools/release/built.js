// Runs in a package's folder before it is packed or published. Without this, a package that was not built would be packed empty.
import { existsSync } from "node:fs";
import { readManifest } from "./workspace.js";

const { name, exports } = readManifest(".");
const missing = Object.values(exports)
  .flatMap((entry) => (typeof entry === "string" ? entry : Object.values(entry)))
  .find((path) => !existsSync(path));
if (missing !== undefined) {
  console.error(`${name} lacks ${missing}: run the script build first`);
  process.exitCode = 1;
}
