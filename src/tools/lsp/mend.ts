// Makes a text that is being typed parse, so that the name at the cursor has a place in a tree.
import { occurrencesIn, type Occurrence } from "../../compiler/syntax/occurrences.js";
import { parseSpan } from "../../compiler/syntax/parse.js";
import { closerOf, Scanner } from "../../compiler/syntax/scanner.js";
import type { Token } from "../../compiler/syntax/token.js";
import type { Span } from "../../compiler/text/source.js";

export interface Mended {
  /** The same as the text up to the cursor. */
  readonly whole: Span;
  readonly occurrence: Occurrence;
  readonly all: readonly Occurrence[];
}

/** Stands for the name that is still to be typed. */
const BLANK = "ǂ";

function withText({ source }: Span, text: string): Span {
  return { source: { ...source, text }, start: 0, end: text.length };
}

/** What closes every bracket, with a body for each `if`, `switch`, `match`, `while` and `for` that still lacks one. */
function closersFor(head: Span): string {
  const scanner = new Scanner(head);
  // For each depth, whether a body is due there.
  const isDue = [false];
  for (let token: Token | undefined; (token = scanner.next());) {
    const depth = scanner.bracket?.depth ?? 0;
    if (token.type === "keyword" && /^(if|switch|match|while|in)$/.test(token.text)) isDue[depth] = true;
    if (token.type === "open") isDue[depth] = false;
    if (token.text === "{") isDue[depth - 1] = false;
  }
  let closers = "";
  for (let { bracket } = scanner; bracket; bracket = bracket.outer)
    closers += (isDue[bracket.depth] ? "{}" : "") + closerOf(bracket);
  return closers;
}

function* attempts(whole: Span, end: number, isBlank: boolean): Generator<Span> {
  const { text } = whole.source;
  const head = text.slice(0, end) + (isBlank ? BLANK : "");
  yield isBlank ? withText(whole, head + text.slice(end)) : whole;
  const later = parseSpan(whole).tree.declarations.filter(({ start }) => start > end);
  const closed = head + closersFor(withText(whole, head));
  yield withText(whole, `${closed};\n${later.map((node) => text.slice(node.start, node.end)).join("\n")}`);
  yield withText(whole, closed);
}

/** For the name that ends at an offset, or with `isBlank` for one that would start there. */
export function mend(whole: Span, offset: number, isBlank = false): Mended | undefined {
  const end = offset + (isBlank ? BLANK.length : 0);
  for (const attempt of attempts(whole, offset, isBlank)) {
    const all = occurrencesIn(parseSpan(attempt).tree, attempt.source.text);
    const occurrence = all.find((each) => each.end === end);
    if (occurrence) return { whole: attempt, occurrence, all };
  }
  return undefined;
}
