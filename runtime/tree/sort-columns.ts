// Sorting and grouping items, with special paths for numbers and text.
import { countsSteps, spend, tick } from "../budget.js";
import { checkHeld } from "../limits.js";
import { compare } from "../order.js";
import type { Expr } from "../values.js";
import { KeyIndex, UNKNOWABLE } from "./key-index.js";
import { sizeOf, type Tree } from "./node.js";
import { Cursor } from "./read.js";

/** Fewer items than this are not worth copying into a typed array. */
const FEW = 16;

/** A sorted copy. */
export function sortItems(items: readonly Expr[]): Expr[] {
  spend(items.length);
  if (items.length > FEW && items.every((item) => typeof item === "number" && (item | 0) === item)) {
    const numbers = new Int32Array(items as number[]).sort();
    return items.map((_, i) => numbers[i]);
  }
  // Without surrogates, the engine's own order is that of code points.
  const isPlainText = items.every((item) => typeof item === "string" && !/[\ud800-\udfff]/.test(item));
  return items.toSorted(isPlainText ? undefined : (a, b) => (tick(), compare(a, b)));
}

/** The values of one key. Those of a tally are all the same, so copies of the first are only counted. */
interface Group {
  readonly first: Expr;
  copies: number;
  others: Expr[] | undefined;
}

function groupsOf(tree: Tree): Map<Expr, Group> {
  const groups = new Map<Expr, Group>();
  const index = countsSteps() ? undefined : new KeyIndex();
  for (const run = new Cursor(tree); run.next();) {
    for (let i = 0; i < run.count; i++) {
      const given = run.key(i);
      const slot = typeof given === "object" && index ? index.find(given, true) : UNKNOWABLE;
      const key = slot === UNKNOWABLE ? given : index!.keys[slot];
      const group = groups.get(key);
      const value = run.value(i);
      if (!group) groups.set(key, { first: value, copies: 1, others: undefined });
      else if (value === group.first) group.copies++;
      else (group.others ??= []).push(value);
    }
  }
  return groups;
}

/** Visits each different key, in order, with its values, in order. */
export function forEachGroup(tree: Tree, visit: (key: Expr, values: Expr[]) => void): void {
  checkHeld("sort", sizeOf(tree));
  const groups = groupsOf(tree);
  const keys = sortItems([...groups.keys()]);
  let values: Expr[] = [];
  keys.forEach((key, i) => {
    const { first, copies, others = [] } = groups.get(key)!;
    if (values.length === 0) values = new Array<Expr>(copies).fill(first);
    else for (let copy = 0; copy < copies; copy++) values.push(first);
    for (const other of others) values.push(other);
    // Keys that are objects may be equal without being identical.
    if (i + 1 < keys.length && compare(key, keys[i + 1]) === 0) return;
    visit(key, values.length > copies ? sortItems(values) : values);
    values = [];
  });
}
