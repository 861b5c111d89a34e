// Native code holds values as JavaScript does: numbers below 2^53, strings, null, arrays, Maps and plain objects.
// 0, an empty array and an empty Map are the same value. Whatever it cannot do just as the rewriter would, it bails at.
import { bail } from "../bail.js";
import { MAX_HELD } from "../limits.js";

/** A quotation is a function, `[$name]` is a symbol, and a constant past 2^53 is a bigint. */
export type Native = Unboxed | Holder | symbol | bigint | ((...given: Native[]) => Native);
export type Unboxed = number | string | null;
export type Holder = List | Table | Fields;
/** It may be a typed array, unless its length changes. */
export type List = Native[];
export type Table = Map<Native, Native>;
/** A record, which is never empty. */
export interface Fields {
  [name: string]: Native;
}

/** sharing.ts says what it means. */
export const SHARED = /* @__PURE__ */ Symbol("shared");
export type Marked = Holder & { [SHARED]?: true };

export const isArray = (a: unknown): a is List => Array.isArray(a) || ArrayBuffer.isView(a);
export const isHolder = (a: unknown): a is Holder => typeof a === "object" && a !== null;
export const isTable = (a: Native): a is Table | Fields => isHolder(a) && !isArray(a);

/** A quotation or a symbol is really a list, but native code does not have its parts. Nor does it compute with bigints. */
export function seen(a: Native): Unboxed | Holder {
  return typeof a === "function" || typeof a === "symbol" || typeof a === "bigint" ? bail() : a;
}

export function countIn(a: Holder): number {
  return isArray(a) ? a.length : a instanceof Map ? a.size : Object.keys(a).length;
}

export function isZero(a: Native): boolean {
  return typeof a === "object" ? (isArray(a) ? a.length === 0 : a instanceof Map && a.size === 0) : a === 0;
}

export const holds = (a: Native): boolean => (typeof a === "object" ? a !== null && !isZero(a) : Boolean(a));
export const isAnyInteger = (a: Native): boolean => Number.isInteger(seen(a)) || isZero(a);
export const isAnyNumber = (a: Native): boolean => typeof seen(a) === "number" || isZero(a);
export const isAnyList = (a: Native): boolean => isArray(seen(a)) || isZero(a);
export const isAnyMap = (a: Native): boolean => isTable(seen(a)) || isZero(a);

export const signedSizeOf = (a: Native): number => (isArray(a) ? a.length : needInteger(a));

/** A list's length, or −1 for anything else. */
export const lengthIfList = (a: Native): number => (isArray(a) ? a.length : isZero(seen(a)) ? 0 : -1);

// These are small enough for the engine to copy to wherever they are used. Some would not be without these local names.
const abs = Math.abs;
const isSafeInteger = Number.isSafeInteger;
function stop(): never {
  return bail();
}

/** A result that was rounded, or is not finite, fails this test. */
export function safe(a: number): number {
  if (!(abs(a) < 2 ** 53)) stop();
  return a;
}

/** For what may be a fraction. The room that it leaves lets one test stand for several operations. */
export function modest(a: number): number {
  if (!(abs(a) < 2 ** 52)) stop();
  return a;
}

export const needInteger = (a: unknown): number => (isSafeInteger(a) ? (a as number) : stop());
export const found = (a: Native | undefined): Native => (a === undefined ? bail() : a);
export const needNumber = (a: unknown): number => (typeof a === "number" ? a : bail());
export const needCount = (a: number): number => (a >= 0 ? a : bail());
export const needText = (a: unknown): string => (typeof a === "string" ? a : bail());
export const needRoom = (size: number): number => (size <= MAX_HELD ? size : bail());

export const needList = (a: Native): List => (isArray(a) ? a : isZero(a) ? [] : bail());
export const needItems = (a: Native): List | string => (typeof a === "string" ? a : needList(a));
export const needMap = (a: Native): Table | Fields => (isTable(a) ? a : isZero(a) ? new Map() : bail());

export function needTable(a: Native): Table {
  const map = needMap(a);
  if (map instanceof Map) return map;
  const table: Table & Marked = new Map(Object.entries(map));
  if (SHARED in map) table[SHARED] = true;
  return table;
}
