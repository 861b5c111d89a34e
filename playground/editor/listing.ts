import { EditorState, type Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";

/** Code to read. Gives the function that replaces it. */
export function listing(parent: HTMLElement, label: string, language: Extension): (text: string) => void {
  const attributes = EditorView.contentAttributes.of({ "aria-label": label, inputmode: "none" });
  const view = new EditorView({ parent, extensions: [language, attributes, EditorState.readOnly.of(true)] });
  return (insert) => {
    if (insert !== view.state.doc.toString())
      view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert } });
  };
}
