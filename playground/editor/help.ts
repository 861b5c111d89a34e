// Hovers and completions.
import { autocompletion, type CompletionContext, type CompletionResult } from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import { hoverTooltip } from "@codemirror/view";
import { cursorAt, type Cursor } from "../../src/tools/lsp/cursor.js";
import { infixHelp, operatorHelp, type OperatorHelp } from "../../src/compiler/syntax/operator-help.js";
import { endsOperand } from "../../src/compiler/syntax/token.js";
import { element } from "../dom.js";
import type { Word } from "../protocol.js";

/** Shows Markdown's code spans as code. */
function prose(text: string): HTMLElement {
  return element("p", "", ...text.split("`").map((part, i) => (i % 2 ? element("code", "", part) : part)));
}

function operatorCard({ name, usage, summary, example }: OperatorHelp): HTMLElement {
  const heading = element("p", "", element("code", "", usage), " ", element("b", "", name));
  return element("div", "help", heading, prose(summary), element("pre", "", example));
}

function wordCard({ name, documentation = "" }: Word): HTMLElement {
  const lines = documentation.split("\n").filter(Boolean);
  const body = lines.map((line) => (line.includes(" ==> ") ? element("pre", "", line) : prose(line)));
  return element("div", "help", element("b", "", name), ...body);
}

function cardFor({ token, before, parameters }: Cursor, words: readonly Word[]): HTMLElement | undefined {
  if (token?.type === "name") {
    const word = parameters.has(token.text) ? undefined : words.find(({ name }) => name === token.text);
    return word && wordCard(word);
  }
  const help =
    token?.type === "infixOperator"
      ? infixHelp.get(endsOperand(before.at(-1)) ? token.text : `${token.text}a`)
      : token && operatorHelp.get(token.text);
  return help && operatorCard(help);
}

function complete({ state, pos, explicit }: CompletionContext, words: readonly Word[]): CompletionResult | null {
  const { token, before, parameters } = cursorAt(state.sliceDoc(0, pos), pos);
  const isInsideText = before.at(-1)?.fault?.details.incomplete;
  if (token ? token.type !== "name" : isInsideText || !explicit) return null;
  const options = [
    ...Array.from(parameters.keys(), (label) => ({ label, boost: 1 })),
    ...words
      .filter(({ name }) => !parameters.has(name))
      .map((word) => ({ label: word.name, info: () => wordCard(word) })),
  ];
  return { from: token?.start ?? pos, options };
}

export function help(words: () => readonly Word[]): Extension {
  return [
    // A line often ends in a word, so Enter must not accept a completion that was not chosen.
    autocompletion({ override: [(context) => complete(context, words())], icons: false, selectOnOpen: false }),
    hoverTooltip(({ state }, position, side) => {
      const cursor = cursorAt(state.doc.toString(), side < 0 ? position - 1 : position);
      const dom = cardFor(cursor, words());
      return dom ? { pos: cursor.token!.start, end: cursor.token!.end, create: () => ({ dom }) } : null;
    }),
  ];
}
