import { minus } from "../integer.js";
import type { Expr } from "../values.js";
import { merge } from "./merge.js";
import { Concat, KEYS, knownOrder, leaf, Leaf, SORTED, UNKNOWN, UNSORTED, VALUES, withOrder } from "./node.js";
import type { Node, Tree } from "./node.js";
import { wholeColumn } from "./read.js";
import { reversed } from "./reverse.js";
import { compareAt } from "./search.js";
import { groupItems, sortItems } from "./sort-columns.js";

/** A tree whose pieces are about this long, or longer, is sorted piece by piece. */
const LONG_PIECE = 64;

/** Whether a tree is sorted, as far as can be told without computing a lazy part. The answer is kept. */
export function isSorted(tree: Tree): boolean {
  if (typeof tree !== "object") return true;
  if (tree.order === UNKNOWN && tree instanceof Leaf) {
    let inOrder = 1;
    while (inOrder < tree.size && compareAt(tree, inOrder - 1, tree, inOrder) <= 0) inOrder++;
    tree.order = inOrder < tree.size ? UNSORTED : SORTED;
  }
  if (tree.order === UNKNOWN && tree instanceof Concat) {
    const { left, middle, right } = tree;
    tree.order =
      isSorted(left) && isSorted(right) && compareAt(left, minus(middle, 1), right, 0) <= 0 ? SORTED : UNSORTED;
  }
  return tree.order >= SORTED;
}

/** The result is kept, so that looking up many keys in an unsorted tree sorts it once. */
export function sorted(tree: Tree): Tree {
  return isSorted(tree) ? tree : (((tree as Node).memo ??= {}).sorted ??= withOrder(sortAfresh(tree as Node), SORTED));
}

function sortAfresh(tree: Node): Tree {
  // Merging leaps over long sorted runs, so a nearly sorted tree costs little.
  if (tree instanceof Concat && tree.size > LONG_PIECE * 1.6 ** tree.height)
    return merge(sorted(tree.left), sorted(tree.right), "union");
  if (knownOrder(reversed(tree))) return reversed(tree);
  const [keys, values] = [wholeColumn(tree, KEYS, "sort"), wholeColumn(tree, VALUES, "sort")];
  if (!keys || !values) return leaf(keys && sortItems(keys), values && sortItems(values));
  const [distinct, groups] = groupItems(keys, values);
  const [sortedKeys, sortedValues]: Expr[][] = [[], []];
  groups.forEach((group, i) => {
    for (const value of group) sortedKeys[sortedValues.push(value) - 1] = distinct[i];
  });
  return leaf(sortedKeys, sortedValues);
}
