// Adding one pair to a set or a map, or taking one away, as compiled code does. lists.ts says what `Owned` means.

import { combineOwned, negate } from "./operators.js";
import { withOnePair } from "./tree/combine.js";
import { single } from "./tree/node.js";
import { share } from "./tree/share.js";
import type { Expr, Sequence } from "./values.js";

/** `a [key=value] <` */
export function include(a: Sequence, key: Expr, value: Expr = ""): Sequence {
  return share(includeOwned(a, key, value));
}

export function includeOwned(a: Sequence, key: Expr, value: Expr = ""): Sequence {
  return withOnePair(a, key, value, true) ?? combineOwned(a, single(key, value));
}

/** `a _[key=value] <` */
export function exclude(a: Sequence, key: Expr, value: Expr = ""): Sequence {
  return share(excludeOwned(a, key, value));
}

export function excludeOwned(a: Sequence, key: Expr, value: Expr = ""): Sequence {
  return withOnePair(a, key, value, false) ?? combineOwned(a, negate(single(key, value)));
}
