// Hovers and completions.
import { autocompletion, type CompletionContext, type CompletionResult } from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import { hoverTooltip } from "@codemirror/view";
import { KEYWORDS } from "../../src/compiler/syntax/lexer.js";
import { wholeSource } from "../../src/compiler/syntax/parse.js";
import { cursorAt, isInBlock, typingAt, type Cursor } from "../../src/tools/lsp/cursor.js";
import { helpFor, type OperatorHelp } from "../../src/compiler/syntax/operator-help.js";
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

function cardFor(
  { token, before, locals, mended }: Cursor,
  words: readonly Word[],
  isStrict: boolean,
): HTMLElement | undefined {
  if (token?.type === "name") {
    const isWord = mended ? ["word", "method"].includes(mended.occurrence.role) : !locals.has(token.text);
    const word = isWord ? words.find(({ name }) => name === token.text) : undefined;
    return word && wordCard(word);
  }
  const help = token && helpFor(token, before.at(-1), isStrict);
  return help && operatorCard(help);
}

function complete({ state, pos, explicit }: CompletionContext, words: readonly Word[]): CompletionResult | null {
  const cursor = typingAt(wholeSource(state.doc.toString()), pos);
  if (!cursor || (!cursor.token && !explicit)) return null;
  const isMember = isInBlock(cursor) && cursor.before.at(-1)?.text === ".";
  const own = isMember ? [] : [...cursor.locals.keys(), ...(isInBlock(cursor) ? KEYWORDS : [])];
  const options = [
    ...own.map((label) => ({ label, boost: 1 })),
    ...words
      .filter(({ name }) => !own.includes(name))
      .map((word) => ({ label: word.name, info: () => wordCard(word) })),
  ];
  return { from: cursor.token?.start ?? pos, options };
}

export function help(words: () => readonly Word[]): Extension {
  return [
    // A line often ends in a word, so Enter must not accept a completion that was not chosen.
    autocompletion({ override: [(context) => complete(context, words())], icons: false, selectOnOpen: false }),
    hoverTooltip(({ state }, position, side) => {
      const whole = wholeSource(state.doc.toString());
      const cursor = cursorAt(whole, side < 0 ? position - 1 : position);
      const dom = cardFor(cursor, words(), whole.source.isStrict === true);
      return dom ? { pos: cursor.token!.start, end: cursor.token!.end, create: () => ({ dom }) } : null;
    }),
  ];
}
