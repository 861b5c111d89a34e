// Reading the elements of lists, as compiled code does.
import type { Integer } from "./integer.js";
import { take } from "./lists.js";
import { equals } from "./operators.js";
import { Bytes } from "./tree/bytes.js";
import { contentsOf } from "./tree/contents.js";
import { Lazy } from "./tree/lazy.js";
import { firstValue, hasKey, isSameKey, lookUp as valuesFor } from "./tree/look-up.js";
import { Wrapped } from "./tree/match.js";
import { flagsOf, KEYS, Leaf, mayFill, Node, RUNS_CODE, SHORT, single, sizeOf, VALUES } from "./tree/node.js";
import { column, itemAt } from "./tree/read.js";
import { Records } from "./tree/records.js";
import { Revised } from "./tree/revised.js";
import { share } from "./tree/share.js";
import { treeOf, type Expr, type Sequence } from "./values.js";

/** `a # : # dup - |` */
export function countOf(a: Sequence): Integer {
  return a instanceof Leaf ? a.size : sizeOf(treeOf(a));
}

export function keyAt(a: Sequence, index: Integer): Expr {
  if (a instanceof Leaf) return a.keys ? a.keys[a.start + (index as number)] : "";
  if (a instanceof Wrapped && a.size <= SHORT) return a.item(KEYS, index);
  if (a instanceof Revised && a.parts.length === 0) return a.key(index as number);
  if (a instanceof Records) return a.item(KEYS, index as number);
  if (a instanceof Node && a.flags & RUNS_CODE) return itemAt(a, KEYS, index);
  return flatKeys(a, 1)[index as number] ?? itemAt(treeOf(a), KEYS, index);
}

export function valueAt(a: Sequence, index: Integer): Expr {
  return hasNoValues(a) ? "" : itemAt(treeOf(a), VALUES, index);
}

/** Judged by what is known already: it reads no pair. */
export function hasNoValues(a: Sequence): boolean {
  return typeof a === "number" || !mayFill(treeOf(a), VALUES);
}

const NO_KEYS: readonly Expr[] = [];
const MAX_FLATTENED = 2 ** 22;

/**
 * An array that starts with a sequence's keys, to be read in place of `keyAt` wherever it has one. It is empty
 * if making it would run code, or would cost more than the reads that have been announced so far.
 */
export function flatKeys(a: Sequence, reads: Integer = 0): ArrayLike<Expr> {
  return (a instanceof Leaf && a.start === 0 && a.keys) || flatten(a, reads);
}

function flatten(a: Sequence, reads: Integer): ArrayLike<Expr> {
  if (!(a instanceof Node)) return NO_KEYS;
  if (a instanceof Bytes) return a.bytes;
  if (a.flags & RUNS_CODE || a instanceof Records) return (a as Lazy).known ?? NO_KEYS;
  if (reads === 0 || a.size > MAX_FLATTENED) return a.memo?.flatKeys ?? NO_KEYS;
  const memo = (a.memo ??= {});
  // Wrapped keys are made afresh at each read, and keeping them pays only if they are read again.
  const due = a instanceof Wrapped ? 2 * Number(a.size) : Math.max(16, Number(a.size) / 4);
  if (!memo.flatKeys && (memo.reads = (memo.reads ?? 0) + Number(reads)) >= due)
    memo.flatKeys = column(a, KEYS, 0, a.size as number);
  return memo.flatKeys ?? NO_KEYS;
}

/** `a [key] ?` */
export function isOnly(a: Sequence, key: Expr): boolean {
  if (!(a instanceof Leaf) || a.values) return equals(a, single(key)) === 1;
  return a.size === 1 && isSameKey(a.keys![a.start], key);
}

/** `a 1 take [key] ?` */
export function isFirst(a: Sequence, key: Expr): boolean {
  return a instanceof Leaf && !a.values ? isSameKey(a.keys![a.start], key) : startsWith(a, 1, single(key)) === 1;
}

/** `a count take b ?` */
export function startsWith(a: Sequence, count: Integer, b: Sequence): 0 | 1 {
  return equals(take(a, count), b);
}

/** `table [key] > .` */
export function lookUp(table: Sequence, key: Expr): Sequence {
  // The result may be a window on a leaf's arrays.
  return valuesFor(table instanceof Leaf ? share(table) : treeOf(table), key);
}

/** Whether `lookUp` gives anything. */
export function has(table: Sequence, key: Expr): boolean {
  const tree = treeOf(table);
  return flagsOf(tree) & RUNS_CODE ? valuesFor(tree, key) !== 0 : hasKey(tree, key);
}

/** The first key of what `lookUp` gives, or no atoms if it has none. */
export function field(table: Sequence, key: Expr): Expr {
  return firstValue(treeOf(table), key) ?? "";
}

/** All the atoms of a sequence. */
export function contents(a: Sequence): Expr {
  return a instanceof Leaf && a.size === 1 && !a.values ? a.keys![a.start] : contentsOf(treeOf(a));
}
