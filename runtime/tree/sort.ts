import { tick } from "../budget.js";
import { minus, type Integer } from "../integer.js";
import { compare } from "../order.js";
import type { Expr } from "../values.js";
import { merge } from "./merge.js";
import type { Node, Tree } from "./node.js";
import {
  Concat,
  KEYS,
  knownOrder,
  leaf,
  Leaf,
  SHORT,
  sizeOf,
  SORTED,
  UNKNOWN,
  UNSORTED,
  VALUES,
  withOrder,
  type Side,
} from "./node.js";
import { flattened, itemAt } from "./read.js";
import { reversed } from "./reverse.js";
import { compareAt } from "./search.js";
import { shortcuts } from "./shortcuts.js";
import { skip, take } from "./slice.js";

/** A tree whose pieces are about this long, or longer, is sorted piece by piece. */
const LONG_PIECE = 64;

/** Whether a tree is sorted, as far as can be told without computing a lazy part. The answer is kept. */
export function isSorted(tree: Tree): boolean {
  if (typeof tree !== "object") return true;
  if (tree.order === UNKNOWN && tree instanceof Leaf) tree.order = sortedLength(tree) < tree.size ? UNSORTED : SORTED;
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

/** How many pairs at the start of a leaf are in order. */
function sortedLength(tree: Leaf): number {
  const { start, size } = tree;
  const items = (tree.keys ?? tree.values)!;
  let length = 1;
  while (
    length < size &&
    (compare(items[start + length - 1], items[start + length]) || compareAt(tree, length - 1, tree, length)) <= 0
  )
    length++;
  return length;
}

/** Where to cut a tree that may be nearly sorted. Merging leaps over long sorted runs, so they cost little. */
function seamOf(tree: Node): Integer {
  if (tree instanceof Concat) return tree.size > LONG_PIECE * 1.6 ** tree.height ? tree.middle : 0;
  const length = tree instanceof Leaf ? sortedLength(tree) : 0;
  return length > LONG_PIECE && length * 2 > tree.size ? length : 0;
}

function sortedByComparing(tree: Tree): Tree {
  const places = Array.from({ length: sizeOf(tree) as number }, (_, i) => i);
  places.sort((i, j) => (tick(), compareAt(tree, i, tree, j)));
  const side = (which: Side): Expr[] => places.map((i) => itemAt(tree, which, i));
  return leaf(side(KEYS), side(VALUES));
}

function sortAfresh(tree: Node): Tree {
  const seam = seamOf(tree);
  if (seam)
    return merge(
      tree instanceof Leaf ? withOrder(take(tree, seam), SORTED) : sorted(take(tree, seam)),
      sorted(skip(tree, seam)),
      "union",
    );
  if (knownOrder(reversed(tree))) return reversed(tree);
  if (tree instanceof Leaf && tree.size <= SHORT && tree.values) return sortedByComparing(tree);
  return shortcuts ? shortcuts.sortedByColumns(tree) : sortedByComparing(flattened(tree, "sort"));
}
