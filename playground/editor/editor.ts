import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintKeymap, setDiagnostics } from "@codemirror/lint";
import { EditorState } from "@codemirror/state";
import { EditorView, keymap, lineNumbers, placeholder, tooltips } from "@codemirror/view";
import type { Place, Problem, Word } from "../protocol.js";
import { help } from "./help.js";
import { highlighting } from "./highlight.js";

/** The source's editor. Tab is left alone, so that the keyboard can always leave it. */
export class Editor {
  private readonly view: EditorView;
  /** What was in scope when the source last had no error. */
  words: readonly Word[] = [];

  constructor(parent: HTMLElement, onChange: () => void) {
    this.view = new EditorView({
      parent,
      extensions: [
        lineNumbers(),
        history(),
        bracketMatching(),
        highlighting,
        help(() => this.words),
        tooltips({ parent: document.body }),
        placeholder("1 2 +"),
        keymap.of([...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"), ...historyKeymap, ...lintKeymap]),
        EditorState.languageData.of(() => [{ commentTokens: { block: { open: "(*", close: "*)" } } }]),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": "Source" }),
        EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
      ],
    });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  set text(insert: string) {
    const changes = { from: 0, to: this.view.state.doc.length, insert };
    this.view.dispatch({ changes, selection: { anchor: 0 }, scrollIntoView: true });
  }

  showProblems(problems: readonly Problem[]): void {
    const marks = problems
      .filter(({ place }) => place.field === "source")
      .map(({ severity, message, place }) => ({ severity, message, ...this.within(place) }));
    this.view.dispatch(setDiagnostics(this.view.state, marks));
  }

  select(place: Place): void {
    const { from, to } = this.within(place);
    this.view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    this.view.focus();
  }

  /** The text may have shrunk since the place was found. */
  private within({ from, to }: Place): { from: number; to: number } {
    const { length } = this.view.state.doc;
    return { from: Math.min(from, length), to: Math.min(to, length) };
  }
}
