// Rewrites the API reports, and the table of sizes in docs/releasing.md.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { linkedFolder } from "../config/examples.js";
import { markdownTable } from "../config/markdown-table.js";
import { staleReports } from "./api.js";
import { sizes } from "./sizes.js";
import { ROOT } from "./workspace.js";

for (const report of staleReports({ write: true })) console.log(`Rewrote ${report}`);

const folder = linkedFolder();
const rows = sizes(folder).map(([label, bytes]) => [label, `${(bytes / 1000).toFixed(1)} kB`]);
rmSync(folder, { recursive: true });

const table = markdownTable([["bundle", "size"], ...rows]);
const page = join(ROOT, "docs/releasing.md");
writeFileSync(page, readFileSync(page, "utf8").replace(/^\| bundle .*(\n\|.*)*/m, table));
console.log(table);
