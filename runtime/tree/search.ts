// Finding places in sorted trees.
import { isInteger, least, minus, plus, quotient, type Integer } from "../integer.js";
import { compare } from "../order.js";
import type { Expr } from "../values.js";
import { origin } from "./columns.js";
import { Concat, KEYS, Leaf, sizeOf, VALUES, type Tree } from "./node.js";
import { Range } from "./range.js";
import { itemAt } from "./read.js";

export function compareAt(a: Tree, i: Integer, b: Tree, j: Integer): number {
  return compare(itemAt(a, KEYS, i), itemAt(b, KEYS, j)) || compare(itemAt(a, VALUES, i), itemAt(b, VALUES, j));
}

/**
 * The first index, from a given one, at which a test fails. It must fail from there on.
 * The search looks no further ahead than a reach, which doubles, so that what is near is found soon.
 */
export function firstFailing(
  tree: Tree,
  from: Integer,
  test: (index: Integer) => boolean,
  reach: Integer = 0,
): Integer {
  for (let end = sizeOf(tree); from < end; reach = plus(plus(reach, reach), 1)) {
    const middle = plus(from, least(reach, quotient(minus(end, from), 2)));
    if (test(middle)) from = plus(middle, 1);
    else end = middle;
  }
  return from;
}

/** Where the run of pairs with a key ends, given where it would start. */
export function endOfKey(tree: Tree, start: Integer, key: Expr): Integer {
  return firstFailing(tree, start, (index) => compare(itemAt(tree, KEYS, index), key) === 0);
}

/** Where the run of pairs with a key starts, or would start. */
export function startOfKey(tree: Tree, key: Expr): Integer {
  if (tree instanceof Concat)
    return compare(itemAt(tree.right, KEYS, 0), key) < 0
      ? plus(tree.middle, startOfKey(tree.right, key))
      : startOfKey(tree.left, key);
  if (tree instanceof Leaf && tree.keys) return startInLeaf(tree, key);
  const keys = origin(tree, KEYS);
  if (keys instanceof Range && keys.rising && isInteger(key))
    return key < keys.first ? 0 : least(minus(key, keys.first), keys.size);
  return firstFailing(tree, 0, (index) => compare(itemAt(tree, KEYS, index), key) < 0, sizeOf(tree));
}

function startInLeaf({ keys, start, size }: Leaf, key: Expr): number {
  let low = 0;
  for (let high = size; low < high;) {
    const middle = (low + high) >> 1;
    if (compare(keys![start + middle], key) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}
