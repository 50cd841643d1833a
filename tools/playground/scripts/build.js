// Builds dist/index.html: one file, with the styles, the script and the worker in it.
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

async function bundle(entry, define = {}) {
  const loader = { ".eun": "text", ".maude": "text", ".gp2": "text", ".kore": "text" };
  const options = { bundle: true, minify: true, write: false, target: "es2022", logLevel: "warning" };
  return (await build({ ...options, entryPoints: [entry], define, loader })).outputFiles[0].text;
}

const [worker, style] = await Promise.all([bundle("src/worker.ts"), bundle("src/page.css")]);
const main = await bundle("src/main.ts", { WORKER_SOURCE: JSON.stringify(worker) });
// esbuild escapes `</script`. An opening of a comment would also change how HTML reads the script.
const script = main.replaceAll("<!--", "\\x3C!--");

const policy = [
  "default-src 'none'",
  `script-src 'sha256-${createHash("sha256").update(script).digest("base64")}'`,
  "worker-src blob:",
  "style-src 'unsafe-inline'",
  "img-src data:",
];
const parts = {
  head: `<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}" /><style>${style}</style>`,
  script: `<script>${script}</script>`,
};
mkdirSync("dist", { recursive: true });
writeFileSync(
  "dist/index.html",
  readFileSync("src/index.html", "utf8").replace(/<!-- (head|script) -->/g, (_, name) => parts[name]),
);
