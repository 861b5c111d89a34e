// Sorting and grouping flat arrays, with special paths for numbers and text.
import { spend, tick } from "../budget.js";
import { compare } from "../order.js";
import type { Expr } from "../values.js";

const RADIX_BITS = 11;
const RADIX = 2 ** RADIX_BITS;

/** Gives nothing unless the items are numbers that fit 32 bits. */
function radixSorted(items: readonly Expr[]): Expr[] | undefined {
  const { length } = items;
  let [numbers, spare] = [new Int32Array(length), new Int32Array(length)];
  let [low, high] = [0, 0];
  for (let i = 0; i < length; i++) {
    const item = items[i];
    if (typeof item !== "number" || (item | 0) !== item) return undefined;
    numbers[i] = item;
    if (item < low) low = item;
    if (item > high) high = item;
  }
  for (let shift = 0; 2 ** shift <= high - low; shift += RADIX_BITS) {
    const places = new Int32Array(RADIX + 1);
    for (let i = 0; i < length; i++) places[(((numbers[i] - low) >>> shift) & (RADIX - 1)) + 1]++;
    for (let i = 0; i < RADIX; i++) places[i + 1] += places[i];
    for (let i = 0; i < length; i++) spare[places[((numbers[i] - low) >>> shift) & (RADIX - 1)]++] = numbers[i];
    [numbers, spare] = [spare, numbers];
  }
  const sorted = items.slice();
  for (let i = 0; i < length; i++) sorted[i] = numbers[i];
  return sorted;
}

/** Sorted: a copy, unless they are sorted already. */
export function sortItems(items: readonly Expr[]): readonly Expr[] {
  spend(items.length);
  let inOrder = 1;
  while (inOrder < items.length && compare(items[inOrder - 1], items[inOrder]) <= 0) inOrder++;
  if (inOrder >= items.length) return items;
  return (items.length > 256 && radixSorted(items)) || items.toSorted((a, b) => (tick(), compare(a, b)));
}

/** Each different key, in order, and its values, in order. */
export function groupItems(keys: readonly Expr[], values?: readonly Expr[]): [Expr[], (readonly Expr[])[]] {
  const byIdentity = new Map<Expr, Expr[]>();
  for (let i = 0; i < keys.length; i++) {
    const group = byIdentity.get(keys[i]);
    if (!group) byIdentity.set(keys[i], values ? [values[i]] : []);
    else if (values) group.push(values[i]);
  }
  const distinct: Expr[] = [];
  const groups: Expr[][] = [];
  for (const key of sortItems([...byIdentity.keys()])) {
    const group = byIdentity.get(key)!;
    // Keys that are objects may be equal without being identical.
    if (groups.length > 0 && compare(distinct.at(-1)!, key) === 0)
      for (const value of group) groups.at(-1)!.push(value);
    else distinct[groups.push(group) - 1] = key;
  }
  return [distinct, groups.map(sortItems)];
}
