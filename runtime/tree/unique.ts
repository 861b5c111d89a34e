import type { Integer } from "../integer.js";
import { checkHeld, MAX_HELD } from "../limits.js";
import { compare } from "../order.js";
import { joinAll, type Expr } from "../values.js";
import { wiped } from "./columns.js";
import { contentsOf } from "./contents.js";
import { ASCENDING, CHUNK, KEYS, knownOrder, leaf, mayFill, sizeOf, VALUES, withOrder, type Tree } from "./node.js";
import { itemAt, wholeColumn } from "./read.js";
import { endOfKey } from "./search.js";
import { slice } from "./slice.js";
import { forEachGroup, sortItems } from "./sort-columns.js";
import { sorted } from "./sort.js";

/** Sorted, with one pair for each key. */
export function merged(tree: Tree): Tree {
  if (knownOrder(tree) === ASCENDING) return tree;
  if (sizeOf(tree) > MAX_HELD || !mayFill(tree, KEYS)) return withOrder(mergeByLeaping(sorted(tree)), ASCENDING);
  if (!mayFill(tree, VALUES)) return withOrder(leaf(differentKeys(tree)), ASCENDING);
  const [keys, values]: Expr[][] = [[], []];
  forEachGroup(tree, (key, group) => {
    keys.push(key);
    values.push(joinAll(group));
  });
  return withOrder(leaf(keys, values), ASCENDING);
}

function differentKeys(tree: Tree): Expr[] {
  // Keys that are objects may be equal without being identical.
  return sortItems([...new Set(wholeColumn(tree, KEYS, "sort"))]).filter(
    (key, i, keys) => i === 0 || compare(keys[i - 1], key) !== 0,
  );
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
