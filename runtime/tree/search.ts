// Binary search in sorted trees.
import { minus, plus, quotient, type Integer } from "../integer.js";
import { compare } from "../order.js";
import type { Expr } from "../values.js";
import { Columns } from "./columns.js";
import { Concat, KEYS, Leaf, sizeOf, VALUES, type Tree } from "./node.js";
import { Range } from "./range.js";
import { itemAt } from "./read.js";

/**
 * How many pairs come before a key, or before a whole pair if a value is given.
 * With `orEqual`, those equal to it are counted too.
 */
export function countBefore(tree: Tree, key: Expr, value: Expr | undefined, orEqual: boolean): Integer {
  const isBefore = (part: Tree, index: Integer): boolean => {
    let order = compare(itemAt(part, KEYS, index), key);
    if (order === 0 && value !== undefined) order = compare(itemAt(part, VALUES, index), value);
    return order < 0 || (orEqual && order === 0);
  };
  let passed: Integer = 0;
  while (tree instanceof Concat) {
    if (isBefore(tree.right, 0)) [passed, tree] = [plus(passed, tree.middle), tree.right];
    else tree = tree.left;
  }
  if (typeof key === "number" && value === undefined) {
    const found = countNumbersBefore(tree, orEqual ? key + 0.5 : key);
    if (found !== undefined) return plus(passed, found);
  }
  let [low, high]: Integer[] = [0, sizeOf(tree)];
  while (low < high) {
    const middle = plus(low, quotient(minus(high, low), 2));
    if (isBefore(tree, middle)) low = plus(middle, 1);
    else high = middle;
  }
  return plus(passed, low);
}

/** The quick way, for as long as the keys are small numbers. */
function countNumbersBefore(piece: Tree, bound: number): Integer | undefined {
  if (Math.abs(bound) >= 2 ** 51) return undefined;
  const keyed = piece instanceof Columns && piece.sides[KEYS] === KEYS ? piece.parts[KEYS] : piece;
  if (keyed instanceof Range) {
    const count = minus(Math.ceil(bound) + 0, keyed.first);
    return count < 0 ? 0 : count < keyed.size ? count : keyed.size;
  }
  if (!(keyed instanceof Leaf && keyed.keys)) return undefined;
  const { keys, start } = keyed;
  let [low, high] = [start, start + keyed.size];
  while (low < high) {
    const middle = (low + high) >> 1;
    const key = keys[middle];
    if (typeof key !== "number") return undefined;
    if (key < bound) low = middle + 1;
    else high = middle;
  }
  return low - start;
}
