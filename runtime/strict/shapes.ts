// The strict library's words that ask about a value's shape, or take whichever of a list, a map and a text it is.

import { decline } from "../fault.js";
import { isInteger, plus, type Integer } from "../integer.js";
import { numberIn } from "../scalars.js";
import { leaf, sizeOf, type Tree } from "../tree/node.js";
import { share } from "../tree/share.js";
import { NULL, Run, Text, type Operand, type Outcome } from "../values.js";
import { valueFor } from "./entries.js";
import { $at, $set_atOwned, $size } from "./lists.js";
import { $keys, $put, $putOwned, $values } from "./maps.js";
import { asCount, asQuotation, elementAt, elementsOf, flag, isList, isMap, isTrue } from "./operands.js";
import { $chars } from "./text.js";

const ITEMS = "needs a list, a map or a text";

export const $is_list_of = (a: Operand, size: Operand): 0 | 1 => flag(isList(a) && sizeOf(a) === asCount(size));
export const $is_list_from = (a: Operand, size: Operand): 0 | 1 => flag(isList(a) && sizeOf(a) >= asCount(size));
export const $is_map_with = (a: Operand, key: Operand): 0 | 1 => flag(isMap(a) && valueFor(a, key) !== undefined);
export const $mismatch = (): never => decline((value) => `has no pattern that matches ${value}`);

export function $at_or_null(a: Operand, key: Operand): Operand {
  if (isMap(a)) return valueFor(a, key) ?? NULL;
  const [size, index] = [$size(a), numberIn(key)];
  return isInteger(index) && (index < 0 || index >= size) ? NULL : $at(a, key);
}

export function $set_or_putOwned(a: Operand, key: Operand, value: Operand): Operand {
  if (a !== 0 && isList(a)) return $set_atOwned(a, key, value);
  return isMap(a) ? $putOwned(a, key, value) : decline("needs a list or a map");
}

export const $set_or_put = (a: Operand, key: Operand, value: Operand): Operand =>
  isMap(a) ? $put(a, key, value) : share($set_or_putOwned(a, key, value));

export const $call_with = (given: Operand, code: Operand): Run =>
  new Run(asQuotation(code), elementsOf(given), (result) => result);

/** What `for_entries` walks. */
export function entryValues(a: Operand): Tree {
  return a instanceof Text ? $chars(a) : isList(a) ? a : isMap(a) ? $values(a) : decline(ITEMS);
}

/** 0 where the keys are the indices. */
export const entryKeys = (a: Operand): Tree => (isMap(a) ? $keys(a) : 0);
export const entryKey = (keys: Tree, index: Integer): Operand => (keys === 0 ? index : elementAt(keys, index));

export function $for_entries(a: Operand, body: Operand): Outcome {
  const [values, keys, code] = [entryValues(a), entryKeys(a), asQuotation(body)];
  function turn(index: Integer): Outcome {
    if (index >= sizeOf(values)) return [];
    const entry = [entryKey(keys, index), elementAt(values, index)];
    const run = new Run(code, undefined, (answer) => (isTrue(answer) ? turn(plus(index, 1)) : []), true);
    // Running a list of values leaves them on the stack.
    return new Run(leaf(entry), undefined, () => run);
  }
  return turn(0);
}
