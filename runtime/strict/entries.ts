// Maps as the strict library reads and changes them.

import { tick } from "../budget.js";
import { decline } from "../fault.js";
import { plus, type Integer } from "../integer.js";
import { compare } from "../order.js";
import { preview } from "../preview.js";
import { tableFor, takeChanges, withChanges } from "../tree/combine.js";
import { EXCLUSIVE } from "../tree/facts.js";
import { KeyIndex } from "../tree/key-index.js";
import { isSameKey, lookUp, onlyValue } from "../tree/look-up.js";
import {
  ASCENDING,
  flagsOf,
  KEYS,
  knownOrder,
  Leaf,
  leaf,
  RUNS_CODE,
  SHORT,
  single,
  sizeOf,
  SORTED,
  VALUES,
  withOrder,
  type Tree,
} from "../tree/node.js";
import { copyOf, itemAt, wholeColumn } from "../tree/read.js";
import { startOfKey } from "../tree/search.js";
import { share } from "../tree/share.js";
import { UNKNOWABLE } from "../tree/shortcuts.js";
import { isSorted, sorted } from "../tree/sort.js";
import { spliced } from "../tree/splice.js";
import { plainOf } from "../tree/stand-in.js";
import { withShortcuts } from "../tree/with-shortcuts.js";
import type { Expr, Operand } from "../values.js";
import { asElement, asMap } from "./operands.js";

const twice = (key: Expr): never => decline(`needs a map, but the key ${preview(key)} is there twice`);

/** Nothing if the key is not there. */
export const valueFor = /* @__PURE__ */ withShortcuts((map: Tree, key: Operand): Operand | undefined => {
  let value = map === 0 ? null : onlyValue(map, key);
  if (value === undefined) {
    const values = lookUp(map, key);
    value = values === 0 ? null : sizeOf(values) > 1 ? twice(key) : itemAt(values, KEYS, 0);
  }
  return value === null ? undefined : asElement(value);
});

/** With a value for a key, or none. The result may have one holder; so may the map, which is then used up. */
export const withEntry = /* @__PURE__ */ withShortcuts((map: Tree, key: Operand, value: Operand | undefined): Tree => {
  const changes = takeChanges(map);
  const table = flagsOf(map) & RUNS_CODE ? undefined : tableFor(map, changes);
  const changed = table?.withEntry(key, value);
  if (changed !== undefined) return changed;
  const tree = plainOf(sorted(share(map)));
  const start = startOfKey(tree, key);
  const isAt = (index: Integer): boolean => index < sizeOf(tree) && isSameKey(itemAt(tree, KEYS, index), key);
  const end = isAt(start) ? plus(start, 1) : start;
  if (isAt(end)) twice(key);
  if (value === undefined && end === start) return tree;
  const result =
    tree instanceof Leaf && tree.size <= SHORT && end > start && value !== undefined
      ? withValueAt(tree, start as number, value)
      : spliced(tree, start, end, value === undefined ? 0 : single(key, value));
  return withChanges(withOrder(result, SORTED), table ? 0 : changes + 1);
});

/** Records that differ only in their values share their keys. */
function withValueAt(record: Leaf, index: number, value: Operand): Leaf {
  const values = copyOf(record, VALUES);
  values[index] = value;
  return new Leaf(wholeColumn(record, KEYS, "hold"), values, 0, record.size);
}

/** The same for a record's field, in a copy that has one holder, unless the record is such. Nothing for any other map. */
export function withFieldInPlace(map: Tree, key: Operand, value: Operand): Leaf | undefined {
  if (!(map instanceof Leaf && map.size <= SHORT && map.keys && map.values && isSorted(map))) return undefined;
  const { keys, start, size } = map;
  let index = 0;
  while (index < size && !isSameKey(keys[start + index], key)) index++;
  if (index === size || (index + 1 < size && isSameKey(keys[start + index + 1], key))) return undefined;
  const record = map.tenure === EXCLUSIVE ? map : new Leaf(copyOf(map, KEYS), copyOf(map, VALUES), 0, size, EXCLUSIVE);
  (record.values as Expr[])[record.start + index] = value;
  record.order = map.order;
  record.memo = undefined;
  return record;
}

/** A map in the order of its keys, all of which are checked. */
export function inOrder(a: Operand): Tree {
  const map = plainOf(sorted(asMap(a)));
  if (knownOrder(map) === ASCENDING) return map;
  const keys = wholeColumn(map, KEYS, "sort") ?? [];
  for (let i = 1; i < keys.length; i++) if (isSameKey(keys[i - 1], keys[i])) twice(keys[i]);
  return withOrder(map, ASCENDING);
}

/** Numbers different keys in the order that they come. */
export class Groups {
  readonly keys: Operand[] = [];
  readonly #index = new KeyIndex();
  /** Takes over from the index, once a key has no hash. */
  #places: Tree | undefined;

  placeOf(key: Operand): number {
    let place = this.#places === undefined ? this.#index.find(key, true) : UNKNOWABLE;
    if (place === UNKNOWABLE) {
      this.#places ??= sorted(leaf([...this.keys], [...this.keys.keys()]));
      place = (valueFor(this.#places, key) as number | undefined) ?? this.keys.length;
      this.#places = withEntry(this.#places, key, place);
    }
    if (place === this.keys.length) this.keys.push(key);
    return place;
  }

  /** The map from each key to the value at its place. */
  toMap(values: readonly Operand[]): Tree {
    const places = placesInOrder(this.keys);
    return withOrder(
      leaf(
        places.map((i) => this.keys[i]),
        places.map((i) => values[i]),
      ),
      ASCENDING,
    );
  }
}

/** Equal keys keep their order. */
export function placesInOrder(keys: readonly Operand[]): number[] {
  return keys.map((_, i) => i).sort((i, j) => (tick(), compare(keys[i], keys[j])));
}

/** Of two equal keys, the later wins. */
export function mapOf(keys: readonly Operand[], values: readonly Operand[]): Tree {
  const [groups, latest] = [new Groups(), [] as Operand[]];
  keys.forEach((key, i) => (latest[groups.placeOf(key)] = values[i]));
  return groups.toMap(latest);
}
