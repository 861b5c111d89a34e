// Equality and order of native values, as runtime/order.ts has them.
import { bail } from "../bail.js";
import { spend, tick } from "../budget.js";
import { compareText } from "../order.js";
import { countIn, isArray, isHolder, isZero, needTable, seen, type Holder, type List, type Native } from "./values.js";

export const SURROGATE = /[\ud800-\udfff]/;

export function areEqual(a: Native, b: Native): boolean {
  if (a === b) return true;
  if (typeof a === "function" || typeof b === "function") bail();
  if (!isHolder(a) || !isHolder(b)) return isZero(a) && isZero(b);
  tick();
  if (isArray(a) && isArray(b)) {
    if (a.length !== b.length) return false;
    for (let i = 0; i < a.length; i++) if (!areEqual(a[i], b[i])) return false;
    return true;
  }
  if (isArray(a) || isArray(b)) return isZero(a) && isZero(b);
  if (a instanceof Map || b instanceof Map) return countIn(a) === countIn(b) && areEqual(pairsOf(a), pairsOf(b));
  for (const name in a) if (!Object.hasOwn(b, name) || !areEqual(a[name], b[name])) return false;
  return countIn(a) === countIn(b);
}

/** A map's keys and values by turns, in order. */
function pairsOf(map: Holder): List {
  return [...needTable(map)].sort(([x], [y]) => orderOf(x, y)).flat();
}

function orderOf(x: Native, y: Native): number {
  if (typeof x === "number" && typeof y === "number") return x - y;
  const [a, b] = [seen(x), seen(y)];
  if (typeof a === "string" || typeof b === "string")
    return typeof a !== "string" ? -1 : typeof b !== "string" ? 1 : compareText(a, b);
  if (a === null || b === null) return Number(b === null) - Number(a === null);
  const sizeOf = (value: number | Holder): number => (typeof value === "number" ? value : countIn(value));
  const larger = sizeOf(a) - sizeOf(b);
  if (larger !== 0 || isZero(a)) return larger;
  // A number's pairs are blank, and so come first.
  if (typeof a === "number" || typeof b === "number") return typeof a === "number" ? -1 : 1;
  if (isArray(a) !== isArray(b)) bail();
  const [left, right] = isArray(a) ? [a, b as List] : [pairsOf(a), pairsOf(b)];
  tick();
  for (let i = 0; i < left.length; i++) {
    const order = orderOf(left[i], right[i]);
    if (order !== 0) return order;
  }
  return 0;
}

/** As `lt` and its like compare. */
export function compared(a: Native, b: Native): number {
  return a === null || b === null || (typeof a === "string") !== (typeof b === "string") ? bail() : orderOf(a, b);
}

const areNumbers = (items: List): items is number[] => items.every((item) => typeof item === "number");
const areNarrow = (items: List): items is string[] =>
  items.every((item) => typeof item === "string" && !SURROGATE.test(item));

/** Uses up its operand. */
export function sortedInPlace(items: List): List {
  spend(items.length);
  if (!areNumbers(items)) return areNarrow(items) ? items.sort() : items.sort(orderOf);
  if (items.length < 32) return items.sort((a, b) => a - b);
  const sorted = Float64Array.from(items).sort();
  for (let i = 0; i < sorted.length; i++) items[i] = (sorted[i] | 0) === sorted[i] ? sorted[i] | 0 : sorted[i];
  return items;
}

export function sortedBy(items: List, keys: List): List {
  spend(items.length);
  const places: List = keys.map((_, i) => i);
  const order = places as number[];
  if (areNumbers(keys)) order.sort((i, j) => keys[i] - keys[j]);
  else if (areNarrow(keys)) order.sort((i, j) => (keys[i] < keys[j] ? -1 : keys[i] === keys[j] ? 0 : 1));
  else order.sort((i, j) => orderOf(keys[i], keys[j]));
  for (let i = 0; i < places.length; i++) places[i] = items[order[i]];
  return places;
}

function bestBy(items: List, keys: List, sign: number): Native {
  let best = keys.length > 0 ? 0 : bail();
  for (let i = 1; i < keys.length; i++) if (sign * orderOf(keys[i], keys[best]) > 0) best = i;
  return items[best];
}

export const leastBy = (items: List, keys: List): Native => bestBy(items, keys, -1);
export const greatestBy = (items: List, keys: List): Native => bestBy(items, keys, 1);
