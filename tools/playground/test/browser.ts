import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];

export const BROWSER = NAMES.flatMap((name) =>
  (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)),
).find((path) => existsSync(path));

/** The flags keep the browser itself off the network. */
export function launch() {
  const args = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
  ];
  return chromium.launch({ executablePath: BROWSER, args });
}

/** Runs in the page: every label of a picture that leaves its box or its picture, or that something else covers. */
export function misplacedLabels() {
  const faults = [];
  const inside = (a, b) => a.left >= b.left && a.right <= b.right && a.top >= b.top && a.bottom <= b.bottom;
  const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  for (const picture of document.querySelectorAll("svg.picture")) {
    const boxes = [...picture.querySelectorAll(".outline")].map((outline) => ({
      group: outline.parentElement,
      area: outline.getBoundingClientRect(),
    }));
    for (const [i, { group, area }] of boxes.entries()) {
      const texts = [...group.querySelectorAll("text")];
      if (!texts.every((text) => inside(text.getBoundingClientRect(), area)))
        faults.push(`spills: ${group.textContent}`);
      if (!inside(area, picture.getBoundingClientRect())) faults.push(`clipped: ${group.textContent}`);
      if (boxes.slice(0, i).some((other) => meet(other.area, area))) faults.push(`overlaps: ${group.textContent}`);
    }
  }
  return faults;
}
