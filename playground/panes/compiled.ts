// The residual program, with its laws, and the JavaScript.
import { javascriptLanguage } from "@codemirror/lang-javascript";
import { syntaxHighlighting } from "@codemirror/language";
import { EditorView } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { byId, counted, element } from "../dom.js";
import { highlighting } from "../editor/highlight.js";
import { listing } from "../editor/listing.js";
import type { Note, ReplyOf } from "../protocol.js";
import { placeLink, type Reveal } from "./places.js";

const showResidual = listing(byId("residual"), "Residual program", [highlighting, EditorView.lineWrapping]);
const showCode = listing(byId("code"), "JavaScript", [javascriptLanguage, syntaxHighlighting(classHighlighter)]);

function showNotes(id: string, notes: readonly Note[], reveal: Reveal): void {
  const items = notes.map(({ text, count, place }) =>
    element("li", "", text, count > 1 ? ` ×${count}` : "", ...(place ? [" ", placeLink(place, reveal)] : [])),
  );
  byId(id).replaceChildren(...items);
}

const total = (notes: readonly Note[]): number => notes.reduce((sum, { count }) => sum + count, 0);

export function showCompiled({ code, residual, laws, fallbacks }: ReplyOf<"compiled">, reveal: Reveal): void {
  showResidual(residual);
  showCode(code, Math.max(0, code.search(/^function \w+Native/m)));
  showNotes("laws", laws, reveal);
  showNotes("fallbacks", fallbacks, reveal);
  byId("residual-status").textContent = laws.length > 0 ? `${counted(total(laws), "law")} applied` : "";
  byId("code-status").textContent =
    fallbacks.length > 0 ? `${counted(total(fallbacks), "place")} left to the rewriter` : "";
}

export function clearCompiled(): void {
  showCompiled({ kind: "compiled", code: "", residual: "", laws: [], fallbacks: [] }, () => {});
}
