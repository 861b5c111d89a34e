// The library's words that compiled code does in a way of its own. The definitions stay their meaning.
import { isInLibrary } from "./measure.js";
import type { Definition } from "./program.js";

/** With how many operands each takes. */
export const TWINS = {
  ...{ unwrap: 1, range: 2, take: 2, skip: 2, at: 2, lookup: 2, contains: 2, group: 1, tally: 1 },
  ...{ band: 2, bor: 2, bxor: 2, shl: 2, show: 1, parse_int: 1, join: 2, split: 2 },
} as const;

export type Twin = keyof typeof TWINS;

/** A user's word of the same name has none. */
export function twinOf({ name, span }: Definition): Twin | undefined {
  return Object.hasOwn(TWINS, name) && isInLibrary(span) ? (name as Twin) : undefined;
}
