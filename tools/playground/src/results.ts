import type { Status } from "eunify";
import { element } from "./dom.js";
import type { Fault, Noun, Update } from "./messages.js";

const ENDINGS: Readonly<Record<Status | "error", string>> = {
  running: "searching…",
  complete: "complete",
  limit: "stopped at the limit",
  timeout: "time ran out, there may be more",
  aborted: "stopped, there may be more",
  incomplete: "cut off, there may be more",
  error: "not solved",
};

/** The right half of the page. It keeps the results of a run until the next one has some. */
export class Results {
  private faults = element("ul", { className: "faults" });
  private card: Card | undefined = undefined;
  private stale = true;

  constructor(
    private readonly root: HTMLElement,
    private readonly reveal: (fault: Fault) => void,
  ) {
    // The address holds the problem, so the links of a report's matrix must not change it.
    root.addEventListener("click", (event) => {
      const link = event.target instanceof Element ? event.target.closest("a") : null;
      if (link === null) return;
      event.preventDefault();
      const section = document.getElementById(link.hash.slice(1));
      section?.focus({ preventScroll: true });
      section?.scrollIntoView();
    });
  }

  begin(): void {
    this.stale = true;
    this.root.ariaBusy = "true";
  }

  show(update: Update): void {
    if (this.stale) {
      this.stale = false;
      this.card = undefined;
      this.faults.replaceChildren();
      this.root.replaceChildren(this.faults);
    }
    switch (update.kind) {
      case "faults":
        return this.faults.append(...update.faults.map((fault) => this.faultItem(fault)));
      case "problem":
        this.card = new Card(update);
        return this.root.append(this.card.root);
      case "derivation":
        return this.card?.draw(update.svg);
      case "answers":
        return this.card?.list(update);
      case "report":
        return this.root.insertAdjacentHTML("beforeend", update.html);
      case "note":
        return this.root.append(element("p", { className: "aside" }, update.text));
      case "progress":
        return;
      case "done":
        this.card?.close();
        this.root.ariaBusy = "false";
    }
  }

  private faultItem(fault: Fault): HTMLElement {
    const { severity, place, message } = fault;
    const heading = severity === "error" ? "Error" : "Warning";
    const where =
      place === undefined
        ? element("b", {}, heading)
        : element("button", { onclick: () => this.reveal(fault) }, `${heading} at ${place.line}:${place.column}`);
    return element("li", { className: severity }, where, " ", message);
  }
}

/** One problem, with its answers so far. */
class Card {
  readonly root: HTMLElement;
  private readonly count = element("b", { className: "count" });
  private readonly ending = element("span", { className: "ending running" }, ENDINGS.running);
  private readonly answers = element("ol", { className: "answers", tabIndex: 0 });
  private readonly latest = element("p", { className: "aside latest", hidden: true });
  private readonly noun: Noun;

  constructor({ number, line, excerpt, noun }: Update & { kind: "problem" }) {
    this.noun = noun;
    this.answers.ariaLabel = `${noun[0].toUpperCase()}${noun.slice(1)}s`;
    const heading = element("h2", { title: `Problem ${number}, line ${line}` }, element("code", {}, excerpt));
    const header = element("header", {}, heading, element("p", {}, this.count, " ", this.ending));
    this.root = element("article", { className: "problem" }, header, this.answers, this.latest);
  }

  list({ answers, count, latest, status }: Update & { kind: "answers" }): void {
    this.answers.append(...answers.map((answer) => element("li", {}, element("code", {}, answer))));
    const noun = this.noun === "normal form" && status !== "complete" ? "term" : this.noun;
    const none = status === "complete" ? `No ${noun}` : "";
    this.count.textContent = count === 0 ? none : `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
    this.end(status);
    if (latest === undefined) return;
    this.latest.hidden = false;
    const remark = `The first ${this.answers.childElementCount} are listed. The latest is `;
    this.latest.replaceChildren(remark, element("code", {}, latest));
  }

  draw(svg: string): void {
    const tree = element("div", { className: "tree", tabIndex: 0, role: "region", ariaLabel: "Derivation" });
    tree.innerHTML = svg;
    this.root.append(tree);
    // A wide tree opens at its root.
    requestAnimationFrame(() => {
      const [top, frame] = [tree.querySelector(".step") ?? tree, tree].map((each) => each.getBoundingClientRect());
      tree.scrollLeft = top.left + top.width / 2 - (frame.left + frame.width / 2);
    });
  }

  /** A worker that was ended by force has not said so. */
  close(): void {
    if (this.ending.classList.contains("running")) this.end("aborted");
  }

  private end(status: Status | "error"): void {
    this.ending.className = `ending ${status}`;
    this.ending.textContent = ENDINGS[status];
  }
}
