import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";

export const PAGE = new URL("../dist/index.html", import.meta.url);

/** Serves the built page, and nothing else, to this machine alone. Port 0 takes any that is free. */
export async function serve(port) {
  const server = createServer(async ({ url }, response) => {
    const page = url.split("?")[0] === "/" ? await readFile(PAGE).catch(() => undefined) : undefined;
    response.writeHead(page ? 200 : 404, { "Content-Type": "text/html; charset=utf-8", "Cache-Control": "no-store" });
    response.end(page ?? "Not found");
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  return { server, url: `http://127.0.0.1:${server.address().port}/` };
}
