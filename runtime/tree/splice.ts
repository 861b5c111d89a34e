// Replaces a run of pairs, copying only the path to it.
import { minus, type Integer } from "../integer.js";
import type { Expr } from "../values.js";
import { balance, concat } from "./concat.js";
import { Concat, heightOf, KEYS, Leaf, leaf, mayFill, SHORT, sizeOf, VALUES, type Side, type Tree } from "./node.js";
import { arrayOf, isHandy, itemAt } from "./read.js";
import { skip, take } from "./slice.js";

/** A leaf is copied whole up to this size, and past it is cut in two. */
const LONGEST_COPY = 2 * SHORT;

/** `from` is no more than `to`, and both lie within the tree. */
export function spliced(tree: Tree, from: Integer, to: Integer, middle: Tree): Tree {
  if (tree instanceof Concat && sizeOf(middle) <= 1 && minus(to, from) <= 1) {
    const { left, right, middle: seam } = tree;
    const [newLeft, newRight] =
      to <= seam
        ? [spliced(left, from, to, middle), right]
        : [left, spliced(right, minus(from, seam), minus(to, seam), middle)];
    const isLevel = Math.abs(heightOf(newLeft) - heightOf(newRight)) <= 2;
    return isLevel && newLeft !== 0 && newRight !== 0 ? balance(newLeft, newRight) : concat(newLeft, newRight);
  }
  if (!(tree instanceof Leaf && tree.size <= LONGEST_COPY && isHandy(middle)))
    return concat(concat(take(tree, from), middle), skip(tree, to));
  const side = (which: Side): Expr[] | undefined =>
    mayFill(tree, which) || mayFill(middle, which)
      ? splicedSide(tree, which, from as number, to as number, middle)
      : undefined;
  const whole = leaf(side(KEYS), side(VALUES));
  const half = (sizeOf(whole) as number) >> 1;
  return half <= SHORT - 1 || typeof whole !== "object" ? whole : new Concat(take(whole, half), skip(whole, half));
}

function splicedSide(tree: Leaf, side: Side, from: number, to: number, middle: Tree): Expr[] {
  const added = sizeOf(middle) as number;
  const old = arrayOf(tree, side);
  const items = new Array<Expr>(tree.size - (to - from) + added);
  for (let i = 0; i < from; i++) items[i] = old ? old[tree.start + i] : "";
  for (let i = 0; i < added; i++) items[from + i] = itemAt(middle, side, i);
  for (let i = to, done = from + added; i < tree.size; i++) items[done++] = old ? old[tree.start + i] : "";
  return items;
}
