// Slices of lists put end to end, with no sequence made for each. A slice is a list, how many of its pairs to take
// and how many of those to skip. If its direction is −1, it is reversed.

import type { Integer } from "./integer.js";
import { addOwned, appendOwned, skip, take } from "./lists.js";
import { reverse } from "./operators.js";
import { KEYS, Leaf, SHORT } from "./tree/node.js";
import { itemAt } from "./tree/read.js";
import { share } from "./tree/share.js";
import type { Expr, Sequence } from "./values.js";

type Direction = 1 | -1;

/** The result is copied into one leaf up to this size. */
const LONGEST_COPY = 2 * SHORT;

function sliceOf(list: Sequence, taken: Integer, skipped: Integer, direction: Direction): Sequence {
  const slice = skip(take(share(list), taken), skipped);
  return direction < 0 ? reverse(slice) : slice;
}

/** How many keys a slice of a flat list has. For any other, more than would be copied. */
function flatSize(list: Sequence, taken: Integer, skipped: Integer): number {
  if (!(list instanceof Leaf) || list.values || typeof taken !== "number" || typeof skipped !== "number")
    return list === 0 ? 0 : LONGEST_COPY + 1;
  return Math.max(0, Math.min(taken, list.size) - Math.max(0, skipped));
}

function copy(to: Expr[], first: number, list: Leaf, skipped: number, size: number, direction: Direction): void {
  const start = size && list.start + Math.max(0, skipped) + (direction < 0 ? size - 1 : 0);
  for (let i = 0; i < size; i++) to[first + i] = list.keys![start + direction * i];
}

// prettier-ignore
export function joinSlices(
  a: Sequence, takenA: Integer, skippedA: Integer, directionA: Direction,
  b: Sequence, takenB: Integer, skippedB: Integer, directionB: Direction,
  c: Sequence = 0, takenC: Integer = 0, skippedC: Integer = 0, directionC: Direction = 1,
): Sequence {
  const sizeA = flatSize(a, takenA, skippedA);
  const sizeB = flatSize(b, takenB, skippedB);
  const sizeC = flatSize(c, takenC, skippedC);
  const size = sizeA + sizeB + sizeC;
  if (size > LONGEST_COPY || size === 0) {
    const front = addOwned(sliceOf(a, takenA, skippedA, directionA), sliceOf(b, takenB, skippedB, directionB));
    return share(addOwned(front, sliceOf(c, takenC, skippedC, directionC)));
  }
  const keys = new Array<Expr>(size);
  copy(keys, 0, a as Leaf, skippedA as number, sizeA, directionA);
  copy(keys, sizeA, b as Leaf, skippedB as number, sizeB, directionB);
  copy(keys, sizeA + sizeB, c as Leaf, skippedC as number, sizeC, directionC);
  return new Leaf(keys, undefined, 0, size);
}

/** `a` and then a slice. */
export function addSlice(
  a: Sequence,
  list: Sequence,
  taken: Integer,
  skipped: Integer,
  direction: Direction,
): Sequence {
  return share(addSliceOwned(a, list, taken, skipped, direction));
}

export function addSliceOwned(
  a: Sequence,
  list: Sequence,
  taken: Integer,
  skipped: Integer,
  direction: Direction,
): Sequence {
  if (flatSize(list, taken, skipped) !== 1) return addOwned(a, sliceOf(list, taken, skipped, direction));
  return appendOwned(a, itemAt(list as Leaf, KEYS, Math.max(0, skipped as number)));
}
