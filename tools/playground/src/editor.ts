import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { setDiagnostics, type Diagnostic } from "@codemirror/lint";
import { Compartment } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import type { Place } from "@eunify/core";
import type { Language } from "eunify";
import { element } from "./dom.js";
import type { Fault } from "./messages.js";
import { syntaxOf } from "./syntax.js";

/** A titled editor. Tab leaves it, as it does any other control. */
export class Editor {
  private readonly view: EditorView;
  private readonly title = element("h2", {});
  private readonly mode = new Compartment();
  /** The text was changed by the page, and not by the user. */
  private loading = false;

  constructor(
    private readonly root: HTMLElement,
    edited: () => void,
  ) {
    root.append(this.title);
    this.view = new EditorView({
      parent: root,
      extensions: [
        lineNumbers(),
        history(),
        highlightSpecialChars(),
        bracketMatching(),
        EditorView.lineWrapping,
        // The page has its own use for these two.
        keymap.of([...defaultKeymap.filter(({ key }) => key !== "Mod-Enter" && key !== "Escape"), ...historyKeymap]),
        this.mode.of([]),
        EditorView.updateListener.of(({ docChanged }) => {
          if (docChanged && !this.loading) edited();
        }),
      ],
    });
  }

  /** Empty while the editor is hidden. */
  get text(): string {
    return this.root.hidden ? "" : this.view.state.doc.toString();
  }

  /** Undo brings the old text back. */
  load(text: string): void {
    this.loading = true;
    const changes = { from: 0, to: this.view.state.doc.length, insert: text };
    const annotations = isolateHistory.of("full");
    this.view.dispatch({ changes, annotations, selection: { anchor: 0 } });
    this.view.scrollDOM.scrollTop = 0;
    this.loading = false;
  }

  /** With no title, it is hidden. */
  configure(title: string | undefined, language: Language): void {
    this.root.hidden = title === undefined;
    this.title.textContent = title ?? "";
    const label = EditorView.contentAttributes.of({ "aria-label": title ?? "" });
    this.view.dispatch({ effects: this.mode.reconfigure([syntaxOf(language), label]) });
  }

  underline(faults: readonly Fault[]): void {
    const diagnostics = faults.flatMap(({ place, severity, message }): Diagnostic[] =>
      place === undefined ? [] : [{ ...this.tokenAt(place), severity, message }],
    );
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  reveal(place: Place): void {
    this.view.dispatch({ selection: { anchor: this.tokenAt(place).from }, scrollIntoView: true });
    this.view.focus();
  }

  /** A fault has a start but no end. This takes the word or the character there, or the last one of the line. */
  private tokenAt({ line, column }: Place): { from: number; to: number } {
    const { doc } = this.view.state;
    const { from, text } = doc.line(Math.min(line, doc.lines));
    const start = Math.max(0, Math.min(column, text.length) - 1);
    const token = /^([\p{L}\p{N}_'\\]+|.)/u.exec(text.slice(start))?.[0] ?? "";
    return { from: from + start, to: from + start + token.length };
  }
}
