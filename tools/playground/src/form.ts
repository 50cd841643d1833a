import { byId, element } from "./dom.js";
import { Editor } from "./editor.js";
import { FLAGS, LATER_FLAGS, MODES, THEORIES, type Mode, type Pane, type State, type TheoryName } from "./state.js";

/** The left half of the page: the editors and the switches, which together hold a `State`. */
export class Form {
  readonly editors: Readonly<Record<Pane, Editor>>;
  private readonly mode = byId("mode", HTMLSelectElement);
  private readonly theories = new Map<TheoryName, HTMLInputElement>();

  constructor(changed: (how: "typed" | "switched") => void) {
    const editor = (id: Pane): Editor => new Editor(byId(id, HTMLElement), () => changed("typed"));
    this.editors = { rules: editor("rules"), problems: editor("problems") };
    for (const [value, { title }] of Object.entries(MODES)) this.mode.add(new Option(title, value));
    for (const [name, about] of Object.entries(THEORIES)) {
      const input = element("input", { type: "checkbox", name });
      this.theories.set(name as TheoryName, input);
      const label = element("label", {}, input, element("code", {}, name), " ", element("small", {}, about));
      byId("theories", HTMLElement).append(label);
    }
    const switched = (): void => {
      this.arrange();
      changed("switched");
    };
    for (const id of ["mode", "switches"]) byId(id, HTMLElement).addEventListener("change", switched);
  }

  get state(): State {
    const [minimal, derivation, ignoreConditions] = FLAGS.map((flag) => byId(flag, HTMLInputElement).checked);
    return {
      mode: this.mode.value as Mode,
      problems: this.editors.problems.text,
      rules: this.editors.rules.text,
      theories: [...this.theories].filter(([, input]) => input.checked).map(([name]) => name),
      minimal,
      derivation,
      ignoreConditions,
      ...Object.fromEntries(
        LATER_FLAGS.filter((flag) => byId(flag, HTMLInputElement).checked).map((flag) => [flag, true]),
      ),
    };
  }

  load(state: State): void {
    this.mode.value = state.mode;
    this.editors.problems.load(state.problems);
    this.editors.rules.load(state.rules);
    for (const [name, input] of this.theories) input.checked = state.theories.includes(name);
    for (const flag of [...FLAGS, ...LATER_FLAGS]) byId(flag, HTMLInputElement).checked = state[flag] === true;
    this.arrange();
  }

  /** Shows what the mode has a use for. */
  private arrange(): void {
    const { lang, problems, rules, analysis } = MODES[this.mode.value as Mode];
    this.editors.problems.configure(problems, lang);
    this.editors.rules.configure(rules, lang);
    byId("solve-options", HTMLElement).hidden = analysis !== undefined;
    byId("overlap-options", HTMLElement).hidden = analysis === undefined;
    byId("root-option", HTMLElement).hidden = lang !== "gp2";
    byId("reduce-option", HTMLElement).hidden = lang !== "maude";
  }
}
