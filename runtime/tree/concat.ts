// Joins trees end to end, keeping them balanced as AVL trees.
import { plus } from "../integer.js";
import { MAX_HELD } from "../limits.js";
import type { Expr } from "../values.js";
import { Concat, heightOf, KEYS, Leaf, single, UNKNOWN, VALUES, type Side, type Tree } from "./node.js";
import { arrayOf } from "./read.js";
import { Window } from "./window.js";

/** Leaves up to this size are copied together rather than linked. */
const SMALL = 32;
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
  return new Leaf(tree.keys, undefined, tree.start, tree.size + 1, true);
}

function link(a: Tree, b: Tree): Tree {
  const [heightA, heightB] = [heightOf(a), heightOf(b)];
  // A lone piece goes all the way down, where it may fuse with its neighbour.
  if (a instanceof Concat && (heightB === 0 || heightA > heightB + 1)) return balance(a.left, link(a.right, b));
  if (b instanceof Concat && (heightA === 0 || heightB > heightA + 1)) return balance(link(a, b.left), b.right);
  return fuse(a, b) ?? new Concat(a, b);
}

function balance(left: Tree, right: Tree): Tree {
  const lean = heightOf(left) - heightOf(right);
  if (lean > 1) {
    const { left: outer, right: inner } = left as Concat;
    if (!(inner instanceof Concat) || heightOf(outer) >= inner.height)
      return new Concat(outer, new Concat(inner, right));
    return new Concat(new Concat(outer, inner.left), new Concat(inner.right, right));
  }
  if (lean < -1) {
    const { left: inner, right: outer } = right as Concat;
    if (!(inner instanceof Concat) || heightOf(outer) >= inner.height)
      return new Concat(new Concat(left, inner), outer);
    return new Concat(new Concat(left, inner.left), new Concat(inner.right, outer));
  }
  return new Concat(left, right);
}

/** Older leaves cannot see past their own size, so pushing changes none of them. */
function canGrow(leaf: Leaf): boolean {
  const end = leaf.start + leaf.size;
  // A leaf that has been examined keeps what was learnt, and one cut from the front lets its array go.
  const isFresh = leaf.order === UNKNOWN && leaf.memo === undefined && leaf.start <= leaf.size;
  return leaf.growable && isFresh && end === (leaf.keys ?? leaf.values)!.length && end < MAX_HELD;
}

function fuse(a: Tree, b: Tree): Tree | undefined {
  if (typeof a !== "object" && typeof b !== "object") return plus(a, b);
  if (!(a instanceof Leaf && b instanceof Leaf) || b.size > SMALL) return undefined;
  const size = a.size + b.size;
  if (canGrow(a) && (a.flags | b.flags) === a.flags) {
    if (a.keys) pushSide(a.keys as Expr[], b, KEYS);
    if (a.values) pushSide(a.values as Expr[], b, VALUES);
    return new Leaf(a.keys, a.values, a.start, size, true);
  }
  if (size > SMALL) return undefined;
  const copy = (side: Side): Expr[] | undefined =>
    (arrayOf(a, side) ?? arrayOf(b, side)) && pushSide(pushSide([], a, side), b, side);
  return new Leaf(copy(KEYS), copy(VALUES), 0, size, true);
}

function pushSide(items: Expr[], leaf: Leaf, side: Side): Expr[] {
  const source = arrayOf(leaf, side);
  for (let i = 0; i < leaf.size; i++) items.push(source ? source[leaf.start + i] : "");
  return items;
}
