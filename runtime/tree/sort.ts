import { minus, plus, type Integer } from "../integer.js";
import { checkHeld } from "../limits.js";
import { comparePairs } from "../order.js";
import { concat } from "./concat.js";
import { merge } from "./merge.js";
import { Concat, KEYS, knownOrder, leaf, Leaf, sizeOf, SORTED, UNKNOWN, UNSORTED, VALUES, withOrder } from "./node.js";
import type { Tree } from "./node.js";
import { CHUNK, itemAt, wholeColumn } from "./read.js";
import { reversed } from "./reverse.js";
import { sortItems, sortPairs } from "./sort-columns.js";

/** Whether a tree is sorted, as far as can be told without computing a lazy part. The answer is kept. */
export function isSorted(tree: Tree): boolean {
  if (typeof tree !== "object") return true;
  if (tree.order === UNKNOWN && tree instanceof Leaf) tree.order = isLeafSorted(tree) ? SORTED : UNSORTED;
  if (tree.order === UNKNOWN && tree instanceof Concat) {
    const { left, middle, right } = tree;
    tree.order = isSorted(left) && isSorted(right) && inOrder(left, minus(middle, 1), right, 0) ? SORTED : UNSORTED;
  }
  return tree.order >= SORTED;
}

function inOrder(a: Tree, i: Integer, b: Tree, j: Integer): boolean {
  return comparePairs(itemAt(a, KEYS, i), itemAt(a, VALUES, i), itemAt(b, KEYS, j), itemAt(b, VALUES, j)) <= 0;
}

function isLeafSorted({ keys, values, start, size }: Leaf): boolean {
  for (let i = start + 1; i < start + size; i++)
    if (comparePairs(keys?.[i - 1] ?? "", values?.[i - 1] ?? "", keys?.[i] ?? "", values?.[i] ?? "") > 0) return false;
  return true;
}

/** The result is kept, so that looking up many keys in an unsorted tree sorts it once. */
export function sorted(tree: Tree): Tree {
  if (typeof tree !== "object" || isSorted(tree)) return tree;
  return ((tree.memo ??= {}).sorted ??= sortByRuns(tree));
}

/** Long parts that are sorted already are merged whole, and the rest is sorted as one array. */
function sortByRuns(tree: Tree): Tree {
  let runs: Tree[] = [];
  let loose: Tree = 0;
  let pieces: Integer = 0;
  const gather = (part: Tree): void => {
    pieces = plus(pieces, 1);
    if (pieces > 2 ** 16) checkHeld("sort", sizeOf(tree));
    if (sizeOf(part) <= CHUNK) loose = concat(loose, part);
    else if (isSorted(part)) runs.push(part);
    else if (part instanceof Concat) [part.left, part.right].forEach(gather);
    else if (knownOrder(reversed(part)) !== UNKNOWN) runs.push(reversed(part));
    else loose = concat(loose, part);
  };
  gather(tree);
  runs.push(sortLoose(loose));
  while (runs.length > 1) {
    const merged: Tree[] = [];
    for (let i = 0; i < runs.length; i += 2) merged.push(merge(runs[i], runs[i + 1] ?? 0, "union"));
    runs = merged;
  }
  return runs[0];
}

function sortLoose(tree: Tree): Tree {
  const [keys, values] = [wholeColumn(tree, KEYS, "sort"), wholeColumn(tree, VALUES, "sort")];
  if (keys && values) return withOrder(leaf(...sortPairs(keys, values)), SORTED);
  return keys || values ? withOrder(leaf(keys && sortItems(keys), values && sortItems(values)), SORTED) : tree;
}
