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
  Node,
  SHORT,
  single,
  UNKNOWN,
  VALUES,
  type Side,
  type Tree,
} from "./node.js";
import { arrayOf, itemAt } from "./read.js";
import { Window } from "./window.js";

/** Only doubling makes a tree taller. It is then hidden in one piece, which bounds all recursion on trees. */
const MAX_HEIGHT = 400;

export function concat(a: Tree, b: Tree): Tree {
  if (a === 0) return b;
  if (b === 0) return a;
  const tree = a instanceof Leaf && b instanceof Leaf ? (fuse(a, b) ?? new Concat(a, b)) : link(a, b);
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
function canGrow(leaf: Leaf): boolean {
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
  if (!inPlace) return new Leaf(joinedSide(a, b, KEYS), joinedSide(a, b, VALUES), 0, size, GROWABLE);
  for (let i = 0; i < b.size; i++) {
    (a.keys as Expr[] | undefined)?.push(b.keys ? b.keys[b.start + i] : "");
    (a.values as Expr[] | undefined)?.push(b.values ? b.values[b.start + i] : "");
  }
  return new Leaf(a.keys, a.values, a.start, size, GROWABLE);
}

/** One side of two short trees, in a new array; or nothing if it is known to be empty. */
export function joinedSide(a: Node, b: Node, side: Side): Expr[] | undefined {
  if (!mayFill(a, side) && !mayFill(b, side)) return undefined;
  const items = new Array<Expr>((a.size as number) + (b.size as number));
  copyInto(items, 0, a, side);
  copyInto(items, a.size as number, b, side);
  return items;
}

function copyInto(items: Expr[], first: number, list: Node, side: Side): void {
  const size = list.size as number;
  const own = list instanceof Leaf && arrayOf(list, side);
  if (own) for (let i = 0, { start } = list as Leaf; i < size; i++) items[first + i] = own[start + i];
  else for (let i = 0; i < size; i++) items[first + i] = itemAt(list, side, i);
}
