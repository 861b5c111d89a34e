// The words that infix operators stand for where they take several kinds of value.

import { tick } from "../budget.js";
import { decline } from "../fault.js";
import { addOwned } from "../lists.js";
import { joinedTexts, numberIn } from "../scalars.js";
import { share } from "../tree/share.js";
import { Text, type Operand } from "../values.js";
import { inOrder } from "./entries.js";
import { $at, $repeat } from "./lists.js";
import { $get, $mergeOwned } from "./maps.js";
import { productOf, sumOf } from "./numbers.js";
import { asList, elementAt, isList, isMap, walkedSize } from "./operands.js";

export function $add_or_joinOwned(a: Operand, b: Operand): Operand {
  if (a instanceof Text && b instanceof Text) return joinedTexts(a, b);
  if (numberIn(a) !== undefined && numberIn(b) !== undefined) return sumOf(a, b);
  if (isList(a) && isList(b)) return addOwned(a, b);
  return isMap(a) && isMap(b) ? $mergeOwned(a, b) : decline("needs two numbers, two texts, two lists or two maps");
}

export const $add_or_join = (a: Operand, b: Operand): Operand => share($add_or_joinOwned(a, b));

export function $multiply_or_repeat(a: Operand, b: Operand): Operand {
  if (numberIn(a) !== undefined) return productOf(a, b);
  return a instanceof Text || isList(a)
    ? $repeat(a, b)
    : decline("needs two numbers, or a text or a list and then a count");
}

export function $at_or_get(a: Operand, key: Operand): Operand {
  if (a !== 0 && isMap(a)) return $get(a, key);
  if (a === 0) return decline((_, shown) => `found no ${shown} in an empty list or map`);
  return a instanceof Text || isList(a) ? $at(a, key) : decline("needs a list, a map or a text");
}

export function $sum(a: Operand): Operand {
  const list = asList(a);
  const size = walkedSize(list);
  let total = size === 0 ? 0 : firstTotal(elementAt(list, 0));
  for (let i = 1; i < size; i++, tick()) total = $add_or_joinOwned(total, elementAt(list, i));
  return share(total);
}

/** The sum of one element. */
export function firstTotal(a: Operand): Operand {
  return (
    numberIn(a) ??
    (a instanceof Text || isList(a) ? a : isMap(a) ? inOrder(a) : decline("needs numbers, texts, lists or maps"))
  );
}
