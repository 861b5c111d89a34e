// Sorting flat arrays, with special paths for numbers and text.
import { tick } from "../budget.js";
import { compare } from "../order.js";
import type { Expr } from "../values.js";

const RADIX_BITS = 11;
const RADIX = 1 << RADIX_BITS;
const SURROGATE = /[\ud800-\udfff]/;

function compareInTime(a: Expr, b: Expr): number {
  tick();
  return compare(a, b);
}

/** The least and the greatest, if all the items are small numbers. */
function boundsOf(items: readonly Expr[]): [least: number, greatest: number] | undefined {
  let [low, high] = [Infinity, -Infinity];
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    if (typeof item !== "number") return undefined;
    if (item < low) low = item;
    if (item > high) high = item;
  }
  return [low, high];
}

/** No number is above `highest`. */
function radixSort(numbers: Uint32Array, highest: number): Uint32Array {
  let spare: Uint32Array = new Uint32Array(numbers.length);
  for (let shift = 0; shift < 32 && highest >>> shift > 0; shift += RADIX_BITS) {
    const places = new Int32Array(RADIX + 1);
    for (let i = 0; i < numbers.length; i++) places[((numbers[i] >>> shift) & (RADIX - 1)) + 1]++;
    for (let digit = 0; digit < RADIX; digit++) places[digit + 1] += places[digit];
    for (let i = 0; i < numbers.length; i++) spare[places[(numbers[i] >>> shift) & (RADIX - 1)]++] = numbers[i];
    [numbers, spare] = [spare, numbers];
  }
  return numbers;
}

function sortNumbers(numbers: readonly number[], low: number, high: number): Expr[] {
  if (high - low >= 2 ** 32) return Array.from(Float64Array.from(numbers).sort());
  const offsets = new Uint32Array(numbers.length);
  for (let i = 0; i < numbers.length; i++) offsets[i] = numbers[i] - low;
  const sorted = radixSort(offsets, high - low);
  const result = numbers.slice();
  for (let i = 0; i < result.length; i++) result[i] = sorted[i] + low;
  return result;
}

/** A sorted copy. */
export function sortItems(items: readonly Expr[]): Expr[] {
  const bounds = items.length > 256 && boundsOf(items);
  if (bounds) return sortNumbers(items as number[], ...bounds);
  // Without surrogates, the engine's own order is that of code points.
  const isPlainText = items.every((item) => typeof item === "string" && !SURROGATE.test(item));
  return isPlainText ? items.toSorted() : items.toSorted(compareInTime);
}

export function sortPairs(keys: readonly Expr[], values: readonly Expr[]): [keys: Expr[], values: Expr[]] {
  const places = keys.map((_, i) => i).sort((i, j) => compareInTime(keys[i], keys[j]) || compare(values[i], values[j]));
  return [places.map((i) => keys[i]), places.map((i) => values[i])];
}
