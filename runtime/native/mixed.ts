// The words that take several kinds of value, for where the kind is not known until run time.
import { bail } from "../bail.js";
import { copyOfTable, keyToAdd } from "./keys.js";
import { backwards, extended, placeIn, repeated, sliced } from "./lists.js";
import { keysIn, mergedInto, valueIn, valuesIn } from "./tables.js";
import { placeInText, pointAt, pointsBetween, pointsIn, sizeInPoints, textBackwards, textRepeated } from "./texts.js";
import {
  countIn,
  isArray,
  isHolder,
  isTable,
  isZero,
  needCount,
  needInteger,
  needList,
  needMap,
  needNumber,
  needTable,
  needText,
  safe,
  seen,
  type Holder,
  type List,
  type Native,
} from "./values.js";

export function sizeOfAny(a: Native): number {
  return typeof a === "string" ? sizeInPoints(a) : countIn(isHolder(a) ? a : needList(a));
}

/** Nothing if it is not there. */
export function partIn(a: Native, key: Native): Native | undefined {
  if (isArray(a)) return a[needInteger(key)];
  return typeof a === "string" ? pointAt(a, needInteger(key)) : valueIn(needMap(a), key);
}

export const hasPart = (a: Native, key: Native): boolean => isTable(seen(a)) && partIn(a, key) !== undefined;

export const needHolder = (a: Native): Holder => (isHolder(a) ? a : needMap(a));

/** Changes the first. */
export function withPart(a: Holder, key: Native, value: Native): Holder {
  if (isArray(a) && a.length > 0) {
    a[a[needNumber(key)] === undefined ? bail() : (key as number)] = value;
    return a;
  }
  if (!(a instanceof Map) && !isArray(a) && typeof key === "string" && Object.hasOwn(a, key)) {
    a[key] = value;
    return a;
  }
  const table = needTable(a);
  return table.set(keyToAdd(table, key), value);
}

export function addedUp(a: Native, b: Native): Native {
  if (typeof a === "number" && typeof b === "number") return safe(a + b);
  if (typeof a === "string") return a + needText(b);
  const isMap = (value: Native): boolean => isTable(value) && !isZero(value);
  if (isMap(a) || isMap(b)) return mergedInto(copyOfTable(needTable(a)), needTable(b));
  return isZero(a) && isZero(b) ? 0 : extended(sliced(needList(a)), needList(b));
}

export function multiplied(a: Native, b: number): Native {
  if (typeof a === "number") return safe(a * b);
  const count = needCount(needInteger(b));
  return typeof a === "string" ? textRepeated(a, count) : repeated(needList(a), count);
}

export function slicedAny(a: Native, from: number, to: number): Native {
  return typeof a === "string" ? pointsBetween(a, from, to) : sliced(needList(a), from, to);
}

export const backwardsAny = (a: Native): Native => (typeof a === "string" ? textBackwards(a) : backwards(needList(a)));

export function placeInAny(a: Native, wanted: Native): number {
  return typeof a === "string" ? placeInText(a, needText(wanted)) : placeIn(needList(a), wanted);
}

/** What `for` walks. */
export function walkedValues(a: Native): List {
  return typeof a === "string" ? pointsIn(a) : isTable(a) ? valuesIn(needTable(a)) : sliced(needList(a));
}

/** None where the keys are the indices. */
export const walkedKeys = (a: Native): List => (isTable(a) ? keysIn(needTable(a)) : []);

export const shownAny = (a: Native): string => (isHolder(seen(a)) ? (isZero(a) ? "0" : bail()) : String(a));
