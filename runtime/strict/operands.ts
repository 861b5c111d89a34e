// What the strict library's words ask of their operands.

import { hasNoValues, keyAt } from "../elements.js";
import { decline } from "../fault.js";
import { isInteger, type Integer } from "../integer.js";
import { MAX_WALKED, refuse } from "../limits.js";
import { preview } from "../preview.js";
import { fromFloat, isSurelyFilled, numberIn, type Numeric } from "../scalars.js";
import { isEmptySide } from "../tree/blank.js";
import { asKeys } from "../tree/columns.js";
import { KEYS, Leaf, mayFill, Node, sizeOf, VALUES, type Tree } from "../tree/node.js";
import { copyOf, itemAt } from "../tree/read.js";
import { shortcuts } from "../tree/shortcuts.js";
import { StandIn } from "../tree/stand-in.js";
import { isOperand, isSequence, NULL, Text, treeOf, type Expr, type Operand, type Sequence } from "../values.js";

export function isTrue(a: Operand): boolean {
  return a instanceof Text ? a.value !== "" : a !== 0 && a !== NULL;
}

export function flag(holds: boolean): 0 | 1 {
  return holds ? 1 : 0;
}

export function asNumber(a: Operand): Numeric {
  return numberIn(a) ?? decline("needs numbers");
}

export function asInteger(a: Operand): Integer {
  const number = numberIn(a);
  return isInteger(number) ? number : decline("needs integers");
}

/** An index or a count. */
export function asCount(a: Operand): Integer {
  const number = numberIn(a);
  return isInteger(number) && number >= 0 ? number : decline("needs an index or a count that is an integer, 0 or more");
}

export function finite(value: number): Numeric {
  return fromFloat(value) ?? decline("has no finite result");
}

export function asText(a: Operand): Text {
  return a instanceof Text ? a : decline("needs text");
}

export function stringIn(a: Operand): string {
  return asText(a).value;
}

/** Whether a sequence's first pair has a value. */
function startsAsMap(a: Node): boolean {
  if (shortcuts?.isHashed(a) && a.isMap) return true;
  return mayFill(a, VALUES) && itemAt(a, VALUES, 0) !== "";
}

/** Judged by its first pair. */
export function isList(a: Operand): a is Node | 0 {
  if (a instanceof Leaf && !a.values) return a.keys![a.start] !== "";
  return a === 0 || (a instanceof Node && !startsAsMap(a) && (isSurelyFilled(a) || itemAt(a, KEYS, 0) !== ""));
}

export function isMap(a: Operand): a is Node | 0 {
  return a === 0 || (a instanceof Node && startsAsMap(a));
}

export function asList(a: Operand, reason = "needs a list"): Node | 0 {
  return isList(a) ? a : decline(reason);
}

/** For a word that hands on a list's elements unread. */
export function asWholeList(a: Operand): Node | 0 {
  return isList(a) && isEmptySide(a, VALUES) ? (asKeys(a, KEYS) as Node) : decline("needs a list");
}

export function asMap(a: Operand): Node | 0 {
  return isMap(a) ? a : decline("needs a map");
}

export function isQuotation(a: Operand): boolean {
  return a === 0 || (a instanceof StandIn && a.isQuotation === true) || (isSequence(a) && numberIn(a) === undefined);
}

export function asQuotation(a: Operand): Tree {
  return isQuotation(a) ? treeOf(a as Sequence) : decline("needs a quotation, in square brackets");
}

export function asElement(item: Expr): Operand {
  return isOperand(item)
    ? item
    : decline(`needs each element to be one value, which ${item === "" ? "an empty one" : preview(item)} is not`);
}

/** For an index that lies within the list. */
export function elementAt(list: Tree, index: Integer): Operand {
  return hasNoValues(list) || itemAt(list, VALUES, index) === ""
    ? asElement(keyAt(list, index))
    : decline("needs a list");
}

/** In a new array. */
export function elementsOf(a: Operand): Operand[] {
  const list = asWholeList(a);
  const elements = list === 0 ? [] : copyOf(list, KEYS);
  for (let i = 0; i < elements.length; i++) asElement(elements[i]);
  return elements as Operand[];
}

/** How many elements there are, for a word that reads them all. */
export function walkedSize(list: Tree): number {
  return sizeOf(list) > MAX_WALKED ? refuse("walk over", sizeOf(list), MAX_WALKED) : (sizeOf(list) as number);
}
