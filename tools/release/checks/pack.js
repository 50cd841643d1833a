// Packs every package once, into a temporary folder in which the checks then work.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ROOT } from "../workspace.js";
import { run } from "./shell.js";

export default function pack({ provide }) {
  const scratch = mkdtempSync(join(tmpdir(), "eunify-release-"));
  run(
    ROOT,
    "npx",
    "--yes",
    "pnpm@10",
    "--filter",
    "./packages/*",
    "pack",
    "--pack-destination",
    join(scratch, "tarballs"),
  );
  provide("scratch", scratch);
  return () => rmSync(scratch, { recursive: true });
}
