// Joins trees end to end, keeping them balanced as AVL trees.
import { plus } from "../integer.js";
import { MAX_HELD } from "../limits.js";
import type { Expr } from "../values.js";
import {
  Concat,
  GROWABLE,
  heightOf,
  KEYS,
  Leaf,
  mayFill,
  SHORT,
  single,
  UNKNOWN,
  VALUES,
  type Side,
  type Tree,
} from "./node.js";
import { arrayOf, column, itemAt } from "./read.js";
import { Window } from "./window.js";

/** Only doubling makes a tree taller. It is then hidden in one piece, which bounds all recursion on trees. */
const MAX_HEIGHT = 400;

export function concat(a: Tree, b: Tree): Tree {
  if (a === 0) return b;
  if (b === 0) return a;
  const tree = link(a, b);
  return heightOf(tree) > MAX_HEIGHT ? new Window(tree, 0, (tree as Concat).size) : tree;
}

/** `concat` with one pair that has no value. */
export function appendKey(tree: Tree, key: Expr): Tree {
  if (!(tree instanceof Leaf && canGrow(tree) && tree.keys && !tree.values)) return concat(tree, single(key));
  (tree.keys as Expr[]).push(key);
  return new Leaf(tree.keys, undefined, tree.start, tree.size + 1, GROWABLE);
}

function link(a: Tree, b: Tree): Tree {
  const heightA = heightOf(a);
  const heightB = heightOf(b);
  // A lone piece goes all the way down, where it may fuse with its neighbour.
  if (a instanceof Concat && (heightB === 0 || heightA > heightB + 1)) return balance(a.left, link(a.right, b));
  if (b instanceof Concat && (heightA === 0 || heightB > heightA + 1)) return balance(link(a, b.left), b.right);
  return fuse(a, b) ?? new Concat(a, b);
}

export function balance(left: Tree, right: Tree): Tree {
  const lean = heightOf(left) - heightOf(right);
  if (lean > 1) {
    const { left: outer, right: inner } = left as Concat;
    if (heightOf(outer) >= heightOf(inner)) return new Concat(outer, new Concat(inner, right));
    return new Concat(new Concat(outer, (inner as Concat).left), new Concat((inner as Concat).right, right));
  }
  if (lean < -1) {
    const { left: inner, right: outer } = right as Concat;
    if (heightOf(outer) >= heightOf(inner)) return new Concat(new Concat(left, inner), outer);
    return new Concat(new Concat(left, (inner as Concat).left), new Concat((inner as Concat).right, outer));
  }
  return new Concat(left, right);
}

/** Older leaves cannot see past their own size, so pushing changes none of them. */
export function canGrow(leaf: Leaf): boolean {
  const end = leaf.start + leaf.size;
  // A leaf that has been examined keeps what was learnt, and one cut from the front lets its array go.
  const isFresh = leaf.order <= UNKNOWN && !leaf.memo?.sorted && !leaf.memo?.symbols && leaf.start <= leaf.size;
  return leaf.tenure >= GROWABLE && isFresh && end === (leaf.keys ?? leaf.values)!.length && end < MAX_HELD;
}

function fuse(a: Tree, b: Tree): Tree | undefined {
  if (typeof a !== "object" && typeof b !== "object") return plus(a, b);
  if (!(a instanceof Leaf && b instanceof Leaf) || b.size > SHORT) return undefined;
  const size = a.size + b.size;
  const inPlace = canGrow(a) && (a.flags | b.flags) === a.flags;
  if (!inPlace && size > SHORT) return undefined;
  const fused = (side: Side): Expr[] | undefined => {
    if (!mayFill(a, side) && !mayFill(b, side)) return undefined;
    const items = inPlace ? (arrayOf(a, side) as Expr[]) : column(a, side, 0, a.size);
    for (let i = 0; i < b.size; i++) items.push(itemAt(b, side, i));
    return items;
  };
  return new Leaf(fused(KEYS), fused(VALUES), inPlace ? a.start : 0, size, GROWABLE);
}
