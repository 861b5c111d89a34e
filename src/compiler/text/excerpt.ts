// A source line as a terminal can safely show it.
import { eastAsianWidth } from "get-east-asian-width";
import type { Span } from "./source.js";

/** How much of a long line is kept on each side of the place. */
const REACH = 80;

export interface Excerpt {
  readonly text: string;
  /** Where the span lies under `text`, in terminal cells. */
  readonly indent: number;
  readonly width: number;
}

/** Spells out the characters that would move the cursor, reorder the line or not be seen. */
export function harmless(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}\u200B\u2028\u2029\u2060\uFEFF]/gu, (character) =>
    character === "\t" ? "    " : `\\u{${character.charCodeAt(0).toString(16)}}`,
  );
}

function cellsOf(text: string): number {
  let cells = 0;
  for (const character of text.replace(/[\p{Mn}\p{Me}\p{Cf}]/gu, "")) {
    cells += eastAsianWidth(character.codePointAt(0)!);
  }
  return cells;
}

export function excerpt({ source: { text }, start, end }: Span): Excerpt {
  const earlier = text.slice(Math.max(0, start - REACH - 1), start).replace(/^[^]*[\r\n]|^\uFEFF/, "");
  const later = text.slice(start, start + REACH + 1).replace(/[\r\n][^]*/, "");
  const before = harmless(earlier.length > REACH ? `…${earlier.replace(/^[^]/u, "")}` : earlier);
  const after = later.length > REACH ? `${later.replace(/[^]$/u, "")}…` : later;
  return {
    text: before + harmless(after),
    indent: cellsOf(before),
    width: Math.max(1, cellsOf(harmless(after.slice(0, end - start)))),
  };
}
