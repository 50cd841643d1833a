import { stylesheet } from "eunify/report";
import { byId, element } from "./dom.js";
import { Form } from "./form.js";
import { GALLERY } from "./gallery.js";
import { readLink, writeLink } from "./link.js";
import type { Fault, Update } from "./messages.js";
import { Results } from "./results.js";
import { Runner } from "./runner.js";
import type { State } from "./state.js";

const TYPING_MILLISECONDS = 400;

class Playground {
  private readonly form = new Form((how) => this.changed(how));
  private readonly runner = new Runner((update) => this.hear(update));
  private readonly results = new Results(byId("results", HTMLElement), ({ pane, place }) => {
    if (place !== undefined) this.form.editors[pane].reveal(place);
  });
  private readonly gallery = byId("gallery", HTMLSelectElement);
  private readonly stop = byId("stop", HTMLButtonElement);
  private readonly status = byId("status", HTMLElement);
  private readonly notice = byId("notice", HTMLElement);
  private faults: Fault[] = [];
  private stopped = false;
  /** The run that waits for a pause in the typing. */
  private pending: ReturnType<typeof setTimeout> | undefined = undefined;
  private saved: Promise<void> = Promise.resolve();

  constructor() {
    const states: State[] = [];
    for (const [label, examples] of Object.entries(GALLERY)) {
      const options = examples.map(({ title, state }) => new Option(title, String(states.push(state) - 1)));
      this.gallery.append(element("optgroup", { label }, ...options));
    }
    this.gallery.onchange = () => {
      this.form.load(states[Number(this.gallery.value)]);
      this.submit();
    };
    byId("run", HTMLElement).onclick = () => this.submit();
    byId("share", HTMLElement).onclick = () => void this.share();
    this.stop.onclick = () => this.halt();
    addEventListener("keydown", (event) => {
      if (event.key === "Escape") this.halt();
      if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      this.submit();
    });
    addEventListener("hashchange", () => void this.restore());
    this.gallery.value = "0";
    this.form.load(states[0]);
  }

  /** A link that cannot be read stays in the address bar, and leaves the editors as they are. */
  async restore(): Promise<void> {
    const restored = location.hash === "" ? undefined : await readLink(location.hash);
    this.notice.textContent = restored && "fault" in restored ? `${restored.fault} Nothing was restored.` : "";
    if (restored && "state" in restored) {
      this.gallery.value = "";
      this.form.load(restored.state);
    }
    this.run();
  }

  private changed(how: "typed" | "switched"): void {
    if (how === "switched") return this.submit();
    this.gallery.value = "";
    clearTimeout(this.pending);
    this.pending = setTimeout(() => this.submit(), TYPING_MILLISECONDS);
  }

  private submit(): void {
    this.notice.textContent = "";
    void this.save();
    this.run();
  }

  private run(): void {
    clearTimeout(this.pending);
    this.pending = undefined;
    this.faults = [];
    this.stopped = false;
    this.stop.ariaDisabled = "false";
    this.status.textContent = "Running…";
    this.results.begin();
    this.runner.run(this.form.state);
  }

  private halt(): void {
    this.stopped = true;
    this.runner.stop();
  }

  private hear(update: Update): void {
    this.results.show(update);
    if (update.kind === "progress") this.status.textContent = update.text;
    if (update.kind === "faults") this.underline(update.faults);
    if (update.kind !== "done") return;
    const errors = this.faults.some(({ severity }) => severity === "error");
    this.status.textContent = this.stopped ? "Stopped" : errors ? "Done, with errors" : "Done";
    this.stop.ariaDisabled = "true";
  }

  private underline(faults: readonly Fault[]): void {
    this.faults.push(...faults);
    // After more typing, the places are those of another text.
    if (this.pending !== undefined) return;
    for (const [name, editor] of Object.entries(this.form.editors))
      editor.underline(this.faults.filter(({ pane }) => pane === name));
  }

  /** Keeps the state in the address bar. Writing takes time, so each waits for the one before. */
  private save(): Promise<void> {
    const { state } = this.form;
    const write = async (): Promise<void> => history.replaceState(null, "", await writeLink(state));
    return (this.saved = this.saved.then(write, write));
  }

  private async share(): Promise<void> {
    await this.save();
    try {
      await navigator.clipboard.writeText(location.href);
      this.status.textContent = "Link copied";
    } catch {
      this.status.textContent = "The link is in the address bar";
    }
  }
}

document.head.prepend(element("style", {}, stylesheet));
void new Playground().restore();
