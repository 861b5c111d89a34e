// Finding the values of one key.
import { countsSteps, spend } from "../budget.js";
import { minus } from "../integer.js";
import { compare } from "../order.js";
import { Sym, Text, type Expr } from "../values.js";
import { asKeys, origin } from "./columns.js";
import { appendKey } from "./concat.js";
import { shortcuts, UNKNOWABLE } from "./shortcuts.js";
import { flagsOf, KEYS, Leaf, Node, RUNS_CODE, single, VALUES, type Tree } from "./node.js";
import { Range } from "./range.js";
import { itemAt } from "./read.js";
import { endOfKey, startOfKey } from "./search.js";
import { slice } from "./slice.js";
import { sorted } from "./sort.js";
import { plainOf } from "./stand-in.js";

export const MAX_FIELDS = 16;

/** So short that reading it all costs less than sorting it. */
export function isRecord(tree: Tree): tree is Leaf {
  return tree instanceof Leaf && tree.size <= MAX_FIELDS;
}

/** The values, as keys, of a tree's pairs with one key. */
export function lookUp(tree: Tree, key: Expr): Tree {
  if (typeof tree !== "object") return key === "" ? tree : 0;
  const only = onlyValue(tree, key);
  if (only !== undefined) return only === null ? 0 : single(only);
  if (isRecord(tree)) return scan(tree, key);
  const found = shortcuts?.valuesOf(tree, key);
  if (found !== undefined) return found;
  const table = plainOf(sorted(tree));
  return typeof table === "object" ? search(table, key) : lookUp(table, key);
}

/** Whether `lookUp` would give anything. */
export function hasKey(tree: Tree, key: Expr): boolean {
  if (!(tree instanceof Leaf && tree.memo?.index) || countsSteps()) return firstValue(tree, key) !== null;
  const { index } = tree.memo;
  const start = index.isOfArray ? tree.start : 0;
  const place = index.lastPlace(key, start + tree.size);
  return place === UNKNOWABLE ? firstValue(tree, key) !== null : place >= start;
}

/** The first element of what `lookUp` gives, or null if that is empty. */
export function firstValue(tree: Tree, key: Expr): Expr | null {
  const value = onlyValue(tree, key);
  if (value !== undefined) return value;
  const values = lookUp(tree, key);
  return values === 0 ? null : itemAt(values, KEYS, 0);
}

/** A key's one value, or null if it has none. Nothing if it has several, or if there is no quick way to tell. */
export function onlyValue(tree: Tree, key: Expr): Expr | null | undefined {
  return isRecord(tree) ? onlyField(tree, key) : shortcuts?.onlyEntry(tree, key);
}

function onlyField({ keys, values, start, size }: Leaf, key: Expr): Expr | null | undefined {
  if (!keys) return undefined;
  let value: Expr | null = null;
  const name = key instanceof Sym && key.name;
  for (let i = start; i < start + size; i++) {
    const other = keys[i];
    if (name ? !(other instanceof Sym && other.name === name) : !isSameKey(other, key)) continue;
    if (value !== null) return undefined;
    value = values ? values[i] : "";
  }
  return value;
}

export function scan({ keys, values, start, size }: Leaf, key: Expr): Tree {
  let found: Tree = 0;
  spend(size);
  for (let i = start; i < start + size; i++) {
    if (!isSameKey(keys?.[i] ?? "", key)) continue;
    const value = values?.[i] ?? "";
    found = found === 0 ? single(value) : appendKey(found, value);
  }
  return sorted(found);
}

export function isSameKey(a: Expr, b: Expr): boolean {
  if (a === b) return true;
  if (b instanceof Sym) return a instanceof Sym && a.name === b.name;
  if (b instanceof Text) return a instanceof Text && a.value === b.value;
  if (typeof a !== "object" && typeof b !== "object") return false;
  return typeof a !== "string" && typeof b !== "string" && compare(a, b) === 0;
}

function search(table: Node, key: Expr): Tree {
  const start = startOfKey(table, key);
  const end = endOfKey(table, start, key);
  // A value that runs code is left until it is read, unless it is asked for by its index, as compiled code would.
  const isWanted = !(flagsOf(table) & RUNS_CODE) || origin(table, KEYS) instanceof Range;
  if (minus(end, start) === 1 && isWanted) return single(itemAt(table, VALUES, start));
  return asKeys(slice(table, start, end), VALUES);
}
