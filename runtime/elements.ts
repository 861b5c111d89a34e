// Reading the elements of lists, as compiled code does.
import type { Integer } from "./integer.js";
import { take } from "./lists.js";
import { equals } from "./operators.js";
import { contentsOf } from "./tree/contents.js";
import { Lazy } from "./tree/lazy.js";
import { firstValue, isSameKey, lookUp as valuesFor } from "./tree/look-up.js";
import { flagsOf, KEYS, Leaf, mayFill, Node, RUNS_CODE, sizeOf, VALUES } from "./tree/node.js";
import { column, itemAt } from "./tree/read.js";
import { Records } from "./tree/records.js";
import { Revised } from "./tree/revised.js";
import { treeOf, type Expr, type Sequence } from "./values.js";

/** `a # : # dup - |` */
export function countOf(a: Sequence): Integer {
  return a instanceof Leaf ? a.size : sizeOf(treeOf(a));
}

export function keyAt(a: Sequence, index: Integer): Expr {
  if (a instanceof Leaf) return a.keys ? a.keys[a.start + (index as number)] : "";
  if (a instanceof Revised && a.parts.length === 0) return a.key(index as number);
  if (a instanceof Records) return a.item(KEYS, index as number);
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
export function flatKeys(a: Sequence, reads: Integer = 0): readonly Expr[] {
  return (a instanceof Leaf && a.start === 0 && a.keys) || flatten(a, reads);
}

function flatten(a: Sequence, reads: Integer): readonly Expr[] {
  if (!(a instanceof Node)) return NO_KEYS;
  if (a.flags & RUNS_CODE || a instanceof Records) return (a as Lazy).known ?? NO_KEYS;
  if (reads === 0 || a.size < 16 || a.size > MAX_FLATTENED) return a.memo?.flatKeys ?? NO_KEYS;
  const memo = (a.memo ??= {});
  if (!memo.flatKeys && (memo.reads = (memo.reads ?? 0) + Number(reads)) * 4 >= a.size)
    memo.flatKeys = column(a, KEYS, 0, a.size as number);
  return memo.flatKeys ?? NO_KEYS;
}

/** `a count take b ?` */
export function startsWith(a: Sequence, count: Integer, b: Sequence): 0 | 1 {
  if (count === 1 && a instanceof Leaf && b instanceof Leaf && b.size === 1 && !a.values && !b.values)
    return isSameKey(a.keys![a.start], b.keys![b.start]) ? 1 : 0;
  return equals(take(a, count), b);
}

/** `table [key] > .` */
export function lookUp(table: Sequence, key: Expr): Sequence {
  return valuesFor(treeOf(table), key);
}

/** Whether `lookUp` gives anything. */
export function has(table: Sequence, key: Expr): boolean {
  const tree = treeOf(table);
  return flagsOf(tree) & RUNS_CODE ? valuesFor(tree, key) !== 0 : firstValue(tree, key) !== null;
}

/** The first key of what `lookUp` gives, or no atoms if it has none. */
export function field(table: Sequence, key: Expr): Expr {
  return firstValue(treeOf(table), key) ?? "";
}

/** All the atoms of a sequence. */
export function contents(a: Sequence): Expr {
  return a instanceof Leaf && a.size === 1 && !a.values ? a.keys![a.start] : contentsOf(treeOf(a));
}
