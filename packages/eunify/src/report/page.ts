import type { Status } from "@eunify/core";
import { html, type Markup } from "./markup.js";
import { stylesheet } from "./stylesheet.js";

const CAVEATS: Readonly<Record<Exclude<Status, "complete">, string>> = {
  running: "The search has not ended",
  limit: "The search stopped at the limit",
  timeout: "Time ran out",
  aborted: "The search was stopped",
  incomplete: "Part of the search was cut off",
};

export function caveat(status: Status): Markup | false {
  return status !== "complete" && html`<span class="caveat">${CAVEATS[status]}, so there may be more.</span>`;
}

/** A whole document, which has no script and loads nothing. */
export function pageOf(title: string, command: string, body: Markup): string {
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'" />
        <title>${title} · eunify ${command}</title>
        ${{ source: `<style>${stylesheet}</style>` }}
      </head>
      <body>
        <main class="page">
          <h1>${title}</h1>
          ${body}
        </main>
      </body>
    </html>`.source;
}
