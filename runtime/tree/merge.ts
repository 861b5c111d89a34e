// Sorted trees as multisets.
import { spend } from "../budget.js";
import { least, minus, plus, type Integer } from "../integer.js";
import { checkHeld } from "../limits.js";
import { comparePairs } from "../order.js";
import type { Expr } from "../values.js";
import { concat } from "./concat.js";
import { KEYS, leaf, mayFill, sizeOf, SORTED, VALUES, withOrder, type Tree } from "./node.js";
import { itemAt, wholeColumn } from "./read.js";
import { countBefore } from "./search.js";
import { skip, slice } from "./slice.js";

export type Merge = "union" | "difference" | "intersection";

/** A leap costs about as much as stepping over this many pairs. */
const LEAP_COST = 256;
const MAX_LEAPS = 4096;

/** Leaps from run to run, which is O(log n) for each, until it is plain that the trees interleave finely. */
export function merge(a: Tree, b: Tree, kind: Merge): Tree {
  if (a === b && kind !== "union") return kind === "difference" ? 0 : a;
  const [sizeA, sizeB] = [sizeOf(a), sizeOf(b)];
  const [shorter, total] = [Number(least(sizeA, sizeB)), Number(plus(sizeA, sizeB))];
  let leaps = shorter * LEAP_COST < total && shorter < 2 ** 20 ? Infinity : Math.min(total / LEAP_COST / 8, MAX_LEAPS);
  let merged: Tree = 0;
  let [i, j]: Integer[] = [0, 0];
  for (; i < sizeA && j < sizeB && leaps >= 1; leaps--) {
    spend(LEAP_COST);
    const [keyA, valueA]: Expr[] = [itemAt(a, KEYS, i), itemAt(a, VALUES, i)];
    const [keyB, valueB]: Expr[] = [itemAt(b, KEYS, j), itemAt(b, VALUES, j)];
    const order = comparePairs(keyA, valueA, keyB, valueB);
    const endA: Integer = order > 0 ? i : countBefore(a, keyB, valueB, order === 0);
    const endB: Integer = order < 0 ? j : countBefore(b, keyA, valueA, order === 0);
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
  const [sizeA, sizeB] = [checkHeld("combine", sizeOf(a)), checkHeld("combine", sizeOf(b))];
  const [keysA, valuesA] = [wholeColumn(a, KEYS, "combine"), wholeColumn(a, VALUES, "combine")];
  const [keysB, valuesB] = [wholeColumn(b, KEYS, "combine"), wholeColumn(b, VALUES, "combine")];
  const keys: Expr[] = [];
  const values: Expr[] | undefined = mayFill(a, VALUES) || mayFill(b, VALUES) ? [] : undefined;
  spend(sizeA + sizeB);
  for (let i = 0, j = 0; i < sizeA || j < sizeB;) {
    const order =
      i === sizeA || j === sizeB
        ? sizeB - j - (sizeA - i)
        : comparePairs(keysA?.[i] ?? "", valuesA?.[i] ?? "", keysB?.[j] ?? "", valuesB?.[j] ?? "");
    if (kind === "union" || (kind === "difference" ? order < 0 : order === 0)) {
      keys.push((order > 0 ? keysB?.[j] : keysA?.[i]) ?? "");
      values?.push((order > 0 ? valuesB?.[j] : valuesA?.[i]) ?? "");
    }
    if (order <= 0) i++;
    if (order > 0 || (order === 0 && kind !== "union")) j++;
  }
  return withOrder(leaf(keys, values), SORTED);
}
