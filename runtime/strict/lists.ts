// The strict library's words that read, cut and change lists. runtime/lists.ts says what `Owned` means.

import { tick } from "../budget.js";
import { decline } from "../fault.js";
import { isInteger, least, minus, plus, quotient, times, type Integer } from "../integer.js";
import { checkHeld, MAX_PROBED } from "../limits.js";
import { appendOwned, range, skipOwned, takeOwned, updateOwned } from "../lists.js";
import { numberIn, sizeOfText } from "../scalars.js";
import { isSameKey } from "../tree/look-up.js";
import { leaf, sizeOf, SORTED, withOrder, type Tree } from "../tree/node.js";
import { product } from "../tree/product.js";
import { Range } from "../tree/range.js";
import { reversed } from "../tree/reverse.js";
import { share } from "../tree/share.js";
import { slice } from "../tree/slice.js";
import { sortItems } from "../tree/sort-columns.js";
import { NULL, Text, type Operand, type Sequence } from "../values.js";
import { characterAt, checkLength, offsetOfPart, piecesOf, sliceOfText } from "./code-points.js";
import { Groups } from "./entries.js";
import { productOf } from "./numbers.js";
import {
  asCount,
  asInteger,
  asList,
  elementAt,
  elementsOf,
  flag,
  isList,
  isMap,
  stringIn,
  walkedSize,
} from "./operands.js";

const ITEMS = "needs a list or a text";

export function $size(a: Operand): Integer {
  if (a instanceof Text) return sizeOfText(a);
  return isMap(a) || isList(a) ? sizeOf(a) : decline("needs a list, a map or a text");
}

function countIn(a: Operand): Integer {
  return a instanceof Text ? sizeOfText(a) : sizeOf(asList(a, ITEMS));
}

function itemOf(a: Operand, index: Integer): Operand {
  return a instanceof Text ? characterAt(a, index as number) : elementAt(a as Tree, index);
}

export function $at(a: Operand, b: Operand): Operand {
  const count = countIn(a);
  const index = asCount(b);
  return index < count ? itemOf(a, index) : decline((items, at) => `found no index ${at} in ${items}`);
}

const nonEmpty = (a: Operand): Integer => countIn(a) || decline((items) => `found no element in ${items}`);

export const $first = (a: Operand): Operand => (nonEmpty(a), itemOf(a, 0));
export const $last = (a: Operand): Operand => itemOf(a, minus(nonEmpty(a), 1));

export function $slice(a: Operand, from: Operand, to: Operand): Operand {
  const end = least(countIn(a), asCount(to));
  const start = least(asCount(from), end);
  return a instanceof Text ? sliceOfText(a, start as number, end as number) : slice(a as Tree, start, end);
}

export const $take = (a: Operand, count: Operand): Operand => $slice(a, 0, count);
export const $skip = (a: Operand, count: Operand): Operand => $slice(a, count, countIn(a));

export function $takeOwned(a: Operand, count: Operand): Operand {
  return a instanceof Text ? $take(a, count) : takeOwned(asList(a, ITEMS), asCount(count));
}

export function $skipOwned(a: Operand, count: Operand): Operand {
  return a instanceof Text ? $skip(a, count) : skipOwned(asList(a, ITEMS), asCount(count));
}

export function $reverse(a: Operand): Operand {
  return a instanceof Text ? new Text(piecesOf(a.value, "").reverse().join("")) : reversed(asList(a, ITEMS));
}

export function $repeat(a: Operand, b: Operand): Operand {
  if (!(a instanceof Text)) return product(asCount(b), asList(a, ITEMS));
  return checkLength(times(a.value.length, asCount(b))) === 0
    ? new Text("")
    : new Text(a.value.repeat(asCount(b) as number));
}

export function $index_of(a: Operand, wanted: Operand): Operand {
  if (a instanceof Text) {
    const offset = offsetOfPart(a.value, stringIn(wanted));
    return offset < 0 ? NULL : sizeOfText(new Text(a.value.slice(0, offset)));
  }
  const list = asList(a, ITEMS);
  if (list instanceof Range) {
    const number = numberIn(wanted);
    const index = isInteger(number) ? (list.rising ? minus(number, list.first) : minus(list.first, number)) : -1;
    return index >= 0 && index < list.size ? index : NULL;
  }
  for (let i = 0, size = sizeOf(list); i < size; i++, tick()) {
    if (i > MAX_PROBED) walkedSize(list);
    if (isSameKey(elementAt(list, i), wanted)) return i;
  }
  return NULL;
}

export function $contains(a: Operand, wanted: Operand): 0 | 1 {
  return flag(a instanceof Text ? offsetOfPart(a.value, stringIn(wanted)) >= 0 : $index_of(a, wanted) !== NULL);
}

export function $range(a: Operand, b: Operand): Sequence {
  const [from, to] = [asInteger(a), asInteger(b)];
  return from < to ? range(from, minus(to, from)) : 0;
}

export const $pushOwned = (list: Operand, element: Operand): Sequence => appendOwned(asList(list), element);
export const $push = (list: Operand, element: Operand): Sequence => share($pushOwned(list, element));

export function $set_atOwned(a: Operand, b: Operand, element: Operand): Sequence {
  const list = asList(a);
  const index = asCount(b);
  if (index >= sizeOf(list)) decline((items, at) => `found no index ${at} in ${items}`);
  return updateOwned(list, index, plus(index, 1), element);
}

export const $set_at = (list: Operand, index: Operand, element: Operand): Sequence =>
  share($set_atOwned(list, index, element));

export const $sort = (list: Operand): Tree => withOrder(leaf(sortItems(elementsOf(list))), SORTED);

export function $distinct(list: Operand): Tree {
  const seen = new Groups();
  return leaf(elementsOf(list).filter((element) => seen.keys.length === seen.placeOf(element)));
}

export function $chunks(a: Operand, b: Operand): Tree {
  const list = asList(a);
  const size = asCount(b) || decline("needs a size of 1 or more");
  const count = checkHeld("hold", quotient(plus(sizeOf(list), minus(size, 1)), size));
  return leaf(Array.from({ length: count }, (_, i) => $slice(list, times(i, size), times(i + 1, size))));
}

export function $product(a: Operand): Operand {
  const list = asList(a);
  let result: Operand = 1;
  for (let i = 0, size = walkedSize(list); i < size; i++, tick()) result = productOf(result, elementAt(list, i));
  return result;
}
