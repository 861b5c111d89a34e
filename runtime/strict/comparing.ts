// The strict library's words that compare values, and that tell their kinds.

import { decline } from "../fault.js";
import { isInteger } from "../integer.js";
import { compare } from "../order.js";
import { numberIn } from "../scalars.js";
import { isSameKey } from "../tree/look-up.js";
import { KEYS, single, VALUES, type Tree } from "../tree/node.js";
import { itemAt } from "../tree/read.js";
import { isSequence, NULL, signedSize, Text, type Operand } from "../values.js";
import { flag, isList, isMap, stringIn } from "./operands.js";

export const $eq = (a: Operand, b: Operand): Operand => flag(isSameKey(a, b));
export const $ne = (a: Operand, b: Operand): Operand => flag(!isSameKey(a, b));

function order(a: Operand, b: Operand): number {
  if (a === NULL || b === NULL) decline("cannot compare null");
  return a instanceof Text === b instanceof Text
    ? compare(a, b)
    : decline("cannot compare text with anything but text");
}

export const $lt = (a: Operand, b: Operand): Operand => flag(order(a, b) < 0);
export const $le = (a: Operand, b: Operand): Operand => flag(order(a, b) <= 0);
export const $gt = (a: Operand, b: Operand): Operand => flag(order(a, b) > 0);
export const $ge = (a: Operand, b: Operand): Operand => flag(order(a, b) >= 0);
export const $min = (a: Operand, b: Operand): Operand => (order(a, b) <= 0 ? a : b);
export const $max = (a: Operand, b: Operand): Operand => (order(a, b) >= 0 ? a : b);

export const $is_null = (a: Operand): Operand => flag(a === NULL);
export const $is_int = (a: Operand): Operand => flag(isInteger(numberIn(a)));
export const $is_number = (a: Operand): Operand => flag(numberIn(a) !== undefined);
export const $is_text = (a: Operand): Operand => flag(a instanceof Text);
export const $is_list = (a: Operand): Operand => flag(isList(a));
export const $is_map = (a: Operand): Operand => flag(isMap(a));

export function $from_kernel(a: Operand): Operand {
  const isWrapper = isSequence(a) && signedSize(a) === 1 && itemAt(a as Tree, VALUES, 0) === "";
  const characters = isWrapper && itemAt(a as Tree, KEYS, 0);
  return typeof characters === "string"
    ? new Text(characters)
    : decline('needs the ["text"] of a module that is not strict');
}

export function $to_kernel(a: Operand): Operand {
  return stringIn(a).isWellFormed() ? single(stringIn(a)) : decline("needs text with no lone surrogate");
}
