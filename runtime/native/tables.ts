// The strict library's words for maps, on native values.
import { bail } from "../bail.js";
import { spend } from "../budget.js";
import { copying, memoOfCall } from "./attempt.js";
import { keyToAdd, keyToFind } from "./keys.js";
import { sortedInPlace } from "./order.js";
import { needList, type Fields, type List, type Native, type Table } from "./values.js";

const FEW = 16;

function keysInOrder(table: Table): List {
  if (table.size <= FEW) return sortedInPlace([...table.keys()]);
  copying(16 * table.size);
  // A loop over a map asks for its keys and its values apart.
  const known = memoOfCall().sortedKeys as List | undefined;
  if (known?.length === table.size && known.every((key) => table.has(key))) return known;
  return (memoOfCall().sortedKeys = sortedInPlace([...table.keys()]));
}

export const keysIn = (table: Table): List => keysInOrder(table).slice();
export const valuesIn = (table: Table): List => keysInOrder(table).map((key) => table.get(key)!);
export const entriesIn = (table: Table): List => keysInOrder(table).map((key) => [key, table.get(key)!]);

/** Nothing if it is not there. */
export function valueIn(map: Table | Fields, key: Native): Native | undefined {
  if (map instanceof Map) return map.get(keyToFind(map, key));
  return typeof key === "string" && Object.hasOwn(map, key) ? map[key] : undefined;
}

/** Of two equal keys, the later wins. */
export function tableOf(keys: List, values: List): Table {
  const table: Table = new Map();
  spend(keys.length);
  for (let i = 0; i < keys.length; i++) table.set(keyToAdd(table, keys[i]), values[i]);
  return table;
}

export const indexedBy = (items: List, keys: List): Table => tableOf(keys, items);
export const withValues = (table: Table, values: List): Table => tableOf(keysInOrder(table), values);

export function tableOfEntries(entries: List): Table {
  const table: Table = new Map();
  spend(entries.length);
  for (let i = 0; i < entries.length; i++) {
    const entry = needList(entries[i]);
    table.set(keyToAdd(table, entry[0]), entry.length === 2 ? entry[1] : bail());
  }
  return table;
}

export function groupedBy(items: List, keys: List): Table {
  const table = new Map<Native, List>();
  spend(keys.length);
  for (let i = 0; i < keys.length; i++) {
    const key = keyToAdd(table, keys[i]);
    const group = table.get(key);
    if (group) group.push(items[i]);
    else table.set(key, [items[i]]);
  }
  return table;
}

export function tallied(items: List): Table {
  const table = new Map<Native, number>();
  spend(items.length);
  for (let i = 0; i < items.length; i++) {
    const key = keyToAdd(table, items[i]);
    table.set(key, (table.get(key) ?? 0) + 1);
  }
  return table;
}

export const distinctIn = (items: List): List => [...tableOf(items, items).keys()];

/** Changes the first. */
export function mergedInto(table: Table, other: Table): Table {
  spend(other.size);
  for (const [key, value] of other) table.set(keyToAdd(table, key), value);
  return table;
}
