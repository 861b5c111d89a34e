// Sorting and grouping items, with special paths for numbers and text.
import { countsSteps, spend, tick } from "../budget.js";
import { checkHeld } from "../limits.js";
import { compare } from "../order.js";
import { joinAll, type Expr } from "../values.js";
import { KeyIndex } from "./key-index.js";
import { KEYS, leaf, mayFill, sizeOf, VALUES, type Node, type Tree } from "./node.js";
import { Cursor, wholeColumn } from "./read.js";
import { UNKNOWABLE } from "./shortcuts.js";

/** Fewer items than this are not worth copying into a typed array. */
const FEW = 16;

/** A sorted copy. */
export function sortItems(items: readonly Expr[]): Expr[] {
  return sortInPlace(items.slice());
}

function sortInPlace(items: Expr[]): Expr[] {
  spend(items.length);
  if (items.length <= FEW) return sortByInsertion(items);
  if (items.every((item) => typeof item === "number" && (item | 0) === item)) return sortIntegers(items as number[]);
  // Without surrogates, the engine's own order is that of code points.
  const isPlainText = items.every((item) => typeof item === "string" && !/[\ud800-\udfff]/.test(item));
  return items.sort(isPlainText ? undefined : (a, b) => (tick(), compare(a, b)));
}

function sortByInsertion(items: Expr[]): Expr[] {
  for (let i = 1; i < items.length; i++) {
    const item = items[i];
    let place = i;
    for (; place > 0 && compare(items[place - 1], item) > 0; place--) items[place] = items[place - 1];
    items[place] = item;
  }
  return items;
}

/** By counting, where they lie close together. */
function sortIntegers(items: number[]): number[] {
  let least = items[0];
  let most = least;
  for (let i = 1; i < items.length; i++) {
    least = Math.min(least, items[i]);
    most = Math.max(most, items[i]);
  }
  if (most - least > 4 * items.length) {
    const numbers = new Int32Array(items).sort();
    for (let i = 0; i < items.length; i++) items[i] = numbers[i];
    return items;
  }
  const counts = new Int32Array(most - least + 1);
  for (let i = 0; i < items.length; i++) counts[items[i] - least]++;
  for (let i = 0, done = 0; i < counts.length; i++)
    for (let left = counts[i]; left > 0; left--) items[done++] = least + i;
  return items;
}

/** The values of one key. Those of a tally are all the same, so copies of the first are only counted. */
interface Group {
  readonly first: Expr;
  copies: number;
  others: Expr[] | undefined;
}

function groupsOf(tree: Tree): [keys: readonly Expr[], groupOf: (key: Expr) => Group] {
  const index = new KeyIndex();
  const hashed: Group[] = [];
  const unhashed = new Map<Expr, Group>();
  const mayHash = !countsSteps();
  const slotOf = (key: Expr): number => (mayHash || typeof key !== "object" ? index.find(key, true) : UNKNOWABLE);
  for (const run = new Cursor(tree); run.next();) {
    for (let i = 0; i < run.count; i++) {
      const slot = slotOf(run.key(i));
      const group = slot === UNKNOWABLE ? unhashed.get(run.key(i)) : hashed[slot];
      const value = run.value(i);
      if (group && value === group.first) group.copies++;
      else if (group) (group.others ??= []).push(value);
      else if (slot === UNKNOWABLE) unhashed.set(run.key(i), { first: value, copies: 1, others: undefined });
      else hashed[slot] = { first: value, copies: 1, others: undefined };
    }
  }
  const groupOf = (key: Expr): Group => (typeof key === "object" && unhashed.get(key)) || hashed[slotOf(key)];
  return [unhashed.size === 0 ? index.keys : [...index.keys, ...unhashed.keys()], groupOf];
}

/** Visits each different key, in order, with its values, in order. */
export function forEachGroup(tree: Tree, visit: (key: Expr, values: Expr[]) => void): void {
  checkHeld("sort", sizeOf(tree));
  const [found, groupOf] = groupsOf(tree);
  const keys = sortItems(found);
  let values: Expr[] = [];
  keys.forEach((key, i) => {
    const { first, copies, others } = groupOf(key);
    const own = others ?? (copies === 1 ? [first] : new Array<Expr>(copies).fill(first));
    for (let copy = 0; others && copy < copies; copy++) own.push(first);
    values = values.length === 0 ? own : values.concat(own);
    // Keys that are objects may be equal without being identical.
    if (i + 1 < keys.length && compare(key, keys[i + 1]) === 0) return;
    visit(key, values.length > copies ? sortInPlace(values) : values);
    values = [];
  });
}

export function sortedByColumns(tree: Node): Tree {
  if (!mayFill(tree, VALUES)) return leaf(sortItems(wholeColumn(tree, KEYS, "sort")!));
  const keys = new Array<Expr>(checkHeld("sort", tree.size));
  const values = keys.slice();
  let done = 0;
  forEachGroup(tree, (key, group) => {
    for (const value of group) {
      keys[done] = key;
      values[done++] = value;
    }
  });
  return leaf(keys, values);
}

/** With one pair for each key, in order. */
export function grouped(tree: Tree): Tree {
  if (!mayFill(tree, VALUES)) return leaf(differentKeys(tree));
  const [keys, values]: Expr[][] = [[], []];
  forEachGroup(tree, (key, group) => {
    keys.push(key);
    values.push(joinAll(group));
  });
  return leaf(keys, values);
}

function differentKeys(tree: Tree): Expr[] {
  // Keys that are objects may be equal without being identical.
  return sortItems([...new Set(wholeColumn(tree, KEYS, "sort"))]).filter(
    (key, i, keys) => i === 0 || compare(keys[i - 1], key) !== 0,
  );
}
