// Keys and values whose atoms are known while compiling, though not always what they stand for.
import type { Term } from "../../terms/program.js";
import type { Context } from "./context.js";
import type { Dynamic, Environment, Value } from "./dynamic.js";

/** Terms from the source. */
export interface Fragment {
  readonly terms: readonly Term[];
  readonly environment: Environment;
}

/** A key or a value that is only known at run time. */
export interface Splice {
  readonly expr: Dynamic;
  /** How many atoms it is taken to have, if there is a reason to expect anything but one. */
  readonly width?: number;
  /** Bails unless it is empty. */
  readonly requireEmpty: (cx: Context) => void;
}

export type Part = Value | Fragment | Splice;
export type Code = readonly Part[];
export type Pair = readonly [key: Code, value: Code];

export function isFragment(part: Part): part is Fragment {
  return typeof part === "object" && "terms" in part;
}

export function isSplice(part: Part): part is Splice {
  return typeof part === "object" && "expr" in part;
}

/** The first part of the key that is only known at run time is taken to be empty, or at least so many atoms. */
export function widened(pair: Pair, atoms = 1): Pair {
  const place = pair[0].findIndex(isSplice);
  if (place < 0 || atoms === 1) return pair;
  const splice = pair[0][place] as Splice;
  return [pair[0].with(place, { ...splice, width: atoms && Math.max(atoms, splice.width ?? 1) }), pair[1]];
}
