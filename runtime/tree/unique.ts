import type { Integer } from "../integer.js";
import { checkHeld, MAX_HELD } from "../limits.js";
import { type Expr } from "../values.js";
import { wiped } from "./columns.js";
import { contentsOf } from "./contents.js";
import { ASCENDING, CHUNK, KEYS, knownOrder, leaf, mayFill, sizeOf, withOrder, type Tree } from "./node.js";
import { itemAt } from "./read.js";
import { endOfKey } from "./search.js";
import { shortcuts } from "./shortcuts.js";
import { slice } from "./slice.js";
import { sorted } from "./sort.js";

/** Sorted, with one pair for each key. */
export function merged(tree: Tree): Tree {
  if (knownOrder(tree) === ASCENDING) return tree;
  const isWalkable = sizeOf(tree) <= MAX_HELD && mayFill(tree, KEYS);
  return withOrder(shortcuts && isWalkable ? shortcuts.grouped(tree) : mergeByLeaping(sorted(tree)), ASCENDING);
}

/** For a sorted tree that may be too long to walk, but has few different keys. */
function mergeByLeaping(tree: Tree): Tree {
  const [keys, values]: Expr[][] = [[], []];
  for (let start: Integer = 0; start < sizeOf(tree);) {
    const key = itemAt(tree, KEYS, start);
    if (keys.push(key) > CHUNK) checkHeld("group", sizeOf(tree));
    values.push(contentsOf(wiped(slice(tree, start, (start = endOfKey(tree, start, key))))));
  }
  return leaf(keys, values);
}
