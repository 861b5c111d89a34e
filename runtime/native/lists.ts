// The strict library's words for lists, on native values. An argument may be any kind of array, so its methods are not
// called, and what is made from it is a plain one.
import { bail } from "../bail.js";
import { spend } from "../budget.js";
import { copying, guessing } from "./attempt.js";
import { areEqual, sortedInPlace } from "./order.js";
import { isHolder, needList, needNumber, needRoom, safe, type List, type Native } from "./values.js";

/** For bounds that are not negative. */
export function sliced(list: List, from = 0, to = Infinity): List {
  const end = Math.min(to, list.length);
  copying(end - from);
  if (list.constructor === Array) return list.slice(from, end);
  const slice: List = [];
  for (let i = from; i < end; i++) slice.push(list[i]);
  return slice;
}

/** Past this length, the engine moves every element to remove the first. */
const QUICK_SHIFT = 8192;

/** The same, using up the list. */
export function cutDown(list: List, from: number, to: number): List {
  if (to === list.length - 1) list.pop();
  else if (to < list.length) list.length = to;
  if (from === 0) return list;
  if (from > 8) return sliced(list, from);
  if (list.length > QUICK_SHIFT) copying(list.length >> 3);
  for (let i = 0; i < from; i++) list.shift();
  return list;
}

/** Changes the first. */
export function extended(list: List, more: List): List {
  const { length } = more;
  needRoom(list.length + length);
  if (length > list.length) copying(length);
  for (let i = 0; i < length; i++) list.push(more[i]);
  return list;
}

export function flattened(lists: List): List {
  const list: List = [];
  for (let i = 0; i < lists.length; i++) {
    const more = needList(lists[i]);
    spend(needRoom(list.length + more.length) - list.length);
    for (let j = 0; j < more.length; j++) list.push(more[j]);
  }
  return list;
}

function roomFor(size: number): number {
  spend(needRoom(size));
  return size;
}

export function rangeOf(first: number, count: number): List {
  const list: List = [];
  safe(first + roomFor(count));
  guessing(count);
  for (let i = 0; i < count; i++) list.push(first + i);
  return list;
}

export function repeated(list: List, count: number): List {
  const size = roomFor(list.length * count);
  if (list.length === 1) return new Array<Native>(size).fill(list[0]);
  const result: List = [];
  for (let i = 0; i < size; i++) result.push(list[i % list.length]);
  return result;
}

export const filledBytes = (item: number, count: number): Uint8Array => new Uint8Array(roomFor(count)).fill(item);
export const filledWords = (item: number, count: number): Int32Array => new Int32Array(roomFor(count)).fill(item);

export const backwards = (list: List): List => sliced(list).reverse();
export const sortedList = (list: List): List => sortedInPlace(extended([], list));

/** −1 if it is not there. */
export function placeIn(list: List, wanted: Native): number {
  if (list.length > 64) spend(list.length >> 2);
  if (typeof wanted === "function") bail();
  if (wanted !== 0 && !isHolder(wanted)) return list.indexOf(wanted);
  for (let i = 0; i < list.length; i++) if (areEqual(list[i], wanted)) return i;
  return -1;
}

export function zipped(a: List, b: List): List {
  const pairs: List = [];
  for (let i = 0, size = roomFor(Math.min(a.length, b.length)); i < size; i++) pairs.push([a[i], b[i]]);
  return pairs;
}

export const numbered = (list: List): List => zipped(rangeOf(0, list.length), list);

export function chunked(list: List, size: number): List {
  const chunks: List = [];
  spend(size > 0 ? list.length : bail());
  for (let i = 0; i < list.length; i += size) chunks.push(sliced(list, i, i + size));
  return chunks;
}

export function productIn(list: List): number {
  let product = 1;
  for (let i = 0; i < list.length; i++) product = safe(product * needNumber(list[i]));
  return product;
}
