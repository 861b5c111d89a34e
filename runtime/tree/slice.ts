import { minus, plus, type Integer } from "../integer.js";
import { concat } from "./concat.js";
import { Lazy } from "./lazy.js";
import { Concat, GROWABLE, KEYS, knownOrder, Leaf, repaid, sizeOf, withOrder, type Tree } from "./node.js";
import { Range } from "./range.js";
import { Window } from "./window.js";

/** The pairs from one index up to, but without, another. Both must lie within the tree. */
export function slice(tree: Tree, from: Integer, to: Integer): Tree {
  const size = minus(to, from);
  if (size === 0 || typeof tree !== "object") return size;
  if (size === tree.size) return tree;
  return withOrder(cut(tree, from, to, size), knownOrder(tree));
}

function cut(tree: Tree, from: Integer, to: Integer, size: Integer): Tree {
  if (tree instanceof Leaf)
    return new Leaf(
      repaid(tree).keys,
      tree.values,
      tree.start + (from as number),
      size as number,
      tree.tenure && GROWABLE,
    );
  if (tree instanceof Range) return new Range(tree.item(KEYS, from), tree.rising, size);
  if (tree instanceof Window) return new Window(tree.parts[0], plus(tree.from, from), size);
  if (!(tree instanceof Concat)) return (tree as Lazy).cut?.(from, size) ?? new Window(tree, from, size);
  const { left, middle, right } = tree;
  if (to <= middle) return slice(left, from, to);
  if (from >= middle) return slice(right, minus(from, middle), minus(to, middle));
  return concat(slice(left, from, middle), slice(right, 0, minus(to, middle)));
}

export function take(tree: Tree, count: Integer): Tree {
  return slice(tree, 0, count);
}

export function skip(tree: Tree, count: Integer): Tree {
  return slice(tree, count, sizeOf(tree));
}
