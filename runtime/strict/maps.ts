// The strict library's words for maps.

import { decline } from "../fault.js";
import { asKeys } from "../tree/columns.js";
import { KEYS, Leaf, leaf, sizeOf, VALUES, type Tree } from "../tree/node.js";
import { itemAt } from "../tree/read.js";
import { share } from "../tree/share.js";
import type { Operand } from "../values.js";
import { Sym, Text } from "../values.js";
import { Groups, inOrder, mapOf, valueFor, withEntry, withFieldInPlace } from "./entries.js";
import { asMap, elementAt, elementsOf, flag, isList, isMap } from "./operands.js";

/** Characters and texts print alike. */
function adviceFor(map: Tree, key: Operand): string {
  const first = map instanceof Leaf && itemAt(map, KEYS, 0);
  return key instanceof Text && (typeof first === "string" || first instanceof Sym)
    ? ", whose keys are not texts, as it was made by a module that is not strict"
    : "";
}

/** JavaScript's way to ask for a size. */
const isAskedForSize = (key: unknown): boolean =>
  key instanceof Text && (key.value === "length" || key.value === "size");
export const ON_SIZES = "the size of a list or a text is `xs.size()`";

export function $get(map: Operand, key: Operand): Operand {
  return (
    valueFor(isMap(map) ? map : decline(isAskedForSize(key) ? `needs a map (${ON_SIZES})` : "needs a map"), key) ??
    decline((shownMap, shownKey) => `found no ${shownKey} in ${shownMap}${adviceFor(map as Tree, key)}`)
  );
}

export const $get_or = (map: Operand, key: Operand, otherwise: Operand): Operand =>
  valueFor(asMap(map), key) ?? otherwise;
export const $has = (map: Operand, key: Operand): 0 | 1 => flag(valueFor(asMap(map), key) !== undefined);

export const $putOwned = (map: Operand, key: Operand, value: Operand): Tree =>
  withFieldInPlace(asMap(map), key, value) ?? withEntry(map as Tree, key, value);
export const $put = (map: Operand, key: Operand, value: Operand): Tree => share(withEntry(asMap(map), key, value));
export const $removeOwned = (map: Operand, key: Operand): Tree => withEntry(asMap(map), key, undefined);
export const $remove = (map: Operand, key: Operand): Tree => share($removeOwned(map, key));

export const $keys = (map: Operand): Tree => asKeys(inOrder(map), KEYS);
export const $values = (map: Operand): Tree => asKeys(inOrder(map), VALUES);

export function $entries(map: Operand): Tree {
  const values = elementsOf($values(map));
  return leaf(elementsOf($keys(map)).map((key, i) => leaf([key, values[i]])));
}

export function $from_entries(list: Operand): Tree {
  const entries = elementsOf(list).map((entry) =>
    isList(entry) && sizeOf(entry) === 2 ? entry : decline("needs a list of [key;value]"),
  );
  return mapOf(
    entries.map((entry) => elementAt(entry, 0)),
    entries.map((entry) => elementAt(entry, 1)),
  );
}

export function $mergeOwned(a: Operand, b: Operand): Tree {
  if (asMap(a) === 0) return inOrder(b);
  const values = elementsOf($values(b));
  return elementsOf($keys(b)).reduce(
    (map: Tree, key, i) => withEntry(map, key, values[i]),
    b === 0 ? inOrder(share(a)) : (a as Tree),
  );
}

export const $merge = (a: Operand, b: Operand): Tree => share($mergeOwned(a, b));

export function $tally(list: Operand): Tree {
  const [groups, counts] = [new Groups(), [] as number[]];
  for (const element of elementsOf(list)) {
    const place = groups.placeOf(element);
    counts[place] = (counts[place] ?? 0) + 1;
  }
  return groups.toMap(counts);
}
