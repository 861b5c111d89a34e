import { EditorState, type Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";

/** Code to read. Gives the function that replaces it, and scrolls to an offset in it. */
export function listing(
  parent: HTMLElement,
  label: string,
  language: Extension,
): (text: string, start?: number) => void {
  const attributes = EditorView.contentAttributes.of({ "aria-label": label, inputmode: "none" });
  const view = new EditorView({ parent, extensions: [language, attributes, EditorState.readOnly.of(true)] });
  return (insert, start = 0) => {
    if (insert === view.state.doc.toString()) return;
    view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert } });
    // Scrolling it into view would move the page too.
    view.requestMeasure({
      read: () => view.lineBlockAt(Math.min(start, view.state.doc.length)).top,
      write: (top) => (view.scrollDOM.scrollTop = top),
    });
  };
}
