// Sorted trees as multisets.
import { least, minus, plus, type Integer } from "../integer.js";
import { checkHeld, MAX_PROBED } from "../limits.js";
import type { Expr } from "../values.js";
import { concat } from "./concat.js";
import { KEYS, leaf, mayFill, sizeOf, SORTED, VALUES, withOrder, type Tree } from "./node.js";
import { flattened, itemAt } from "./read.js";
import { compareAt, firstFailing } from "./search.js";
import { shortcuts } from "./shortcuts.js";
import { skip, slice } from "./slice.js";

export type Merge = "union" | "difference" | "intersection";

/** A leap costs about as much as stepping over this many pairs. */
const LEAP_COST = 512;
/** When both trees are long. */
const MAX_LEAPS = 4096;

/** Leaps from run to run, which is O(log n) for each, until it is plain that the trees interleave finely. */
export function merge(a: Tree, b: Tree, kind: Merge): Tree {
  if (a === b && kind !== "union") return kind === "difference" ? 0 : a;
  const quick = shortcuts?.mergeFew(a, b, kind);
  if (quick !== undefined) return quick;
  const [sizeA, sizeB] = [sizeOf(a), sizeOf(b)];
  let leaps = Math.min(Number(plus(sizeA, sizeB)) / LEAP_COST, least(sizeA, sizeB) > MAX_PROBED ? MAX_LEAPS : Infinity);
  let merged: Tree = 0;
  let [i, j]: Integer[] = [0, 0];
  for (; i < sizeA && j < sizeB && leaps >= 1; leaps--) {
    const order = compareAt(a, i, b, j);
    // Equal pairs are passed in both trees at once.
    const passes = (next: number): boolean => (order === 0 ? next === 0 : next < 0);
    const endA: Integer = firstFailing(a, i, (index) => passes(compareAt(a, index, b, j)));
    const endB: Integer = firstFailing(b, j, (index) => passes(compareAt(b, index, a, i)));
    const common = plus(i, least(minus(endA, i), minus(endB, j)));
    if (kind === "union") merged = concat(concat(merged, slice(a, i, endA)), slice(b, j, endB));
    else merged = concat(merged, kind === "difference" ? slice(a, common, endA) : slice(a, i, common));
    [i, j] = [endA, endB];
  }
  return withOrder(concat(merged, mergeByStepping(skip(a, i), skip(b, j), kind)), SORTED);
}

function mergeByStepping(a: Tree, b: Tree, kind: Merge): Tree {
  if (b === 0) return kind === "intersection" ? 0 : a;
  if (a === 0) return kind === "union" ? b : 0;
  checkHeld("combine", plus(sizeOf(a), sizeOf(b)));
  [a, b] = [flattened(a, "combine"), flattened(b, "combine")];
  const [sizeA, sizeB] = [sizeOf(a), sizeOf(b)] as number[];
  const keys = new Array<Expr>(kind === "union" ? sizeA + sizeB : sizeA);
  const values = mayFill(a, VALUES) || mayFill(b, VALUES) ? keys.slice() : undefined;
  let size = 0;
  for (let i = 0, j = 0; i < sizeA || j < sizeB;) {
    const order = i === sizeA ? 1 : j === sizeB ? -1 : compareAt(a, i, b, j);
    if (kind === "union" || (kind === "difference" ? order < 0 : order === 0)) {
      if (values) values[size] = order > 0 ? itemAt(b, VALUES, j) : itemAt(a, VALUES, i);
      keys[size++] = order > 0 ? itemAt(b, KEYS, j) : itemAt(a, KEYS, i);
    }
    if (order <= 0) i++;
    if (order > 0 || (order === 0 && kind !== "union")) j++;
  }
  keys.length = size;
  if (values) values.length = size;
  return withOrder(leaf(keys, values), SORTED);
}
