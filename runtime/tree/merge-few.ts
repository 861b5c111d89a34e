// Puts a few pairs into a sorted tree, or takes them out, one at a time.
import { countsSteps } from "../budget.js";
import { plus, type Integer } from "../integer.js";
import type { Merge } from "./merge.js";
import { flagsOf, IS_LAZY, KEYS, sizeOf, SORTED, withOrder, type Tree } from "./node.js";
import { itemAt } from "./read.js";
import { compareAt, firstFailing, startOfKey } from "./search.js";
import { slice } from "./slice.js";
import { spliced } from "./splice.js";

const FEW = 4;

export function mergeFew(a: Tree, b: Tree, kind: Merge): Tree | undefined {
  const count = sizeOf(b);
  if (kind === "union" && count === 1) return insert(a, b);
  if (kind === "intersection" || count > FEW || (flagsOf(a) | flagsOf(b)) & IS_LAZY || countsSteps()) return undefined;
  for (let i = 0; i < count; i++) a = (kind === "union" ? insert : remove)(a, slice(b, i, i + 1));
  return a;
}

/** Where the pairs that are less than a given one end. */
function placeFor(tree: Tree, pair: Tree): Integer {
  const start = startOfKey(tree, itemAt(pair, KEYS, 0));
  return firstFailing(tree, start, (index) => compareAt(tree, index, pair, 0) < 0);
}

function insert(tree: Tree, pair: Tree): Tree {
  const place = placeFor(tree, pair);
  return withOrder(spliced(tree, place, place, pair), SORTED);
}

function remove(tree: Tree, pair: Tree): Tree {
  const place = placeFor(tree, pair);
  if (place === sizeOf(tree) || compareAt(tree, place, pair, 0) !== 0) return tree;
  return withOrder(spliced(tree, place, plus(place, 1), 0), SORTED);
}
