// What the readers of a typed export's arguments, and the writers of its results, call. They bail at a wrong value,
// and general code then says what is wrong with it.
import { bail } from "../bail.js";
import { spend } from "../budget.js";
import { isMap, isPlain } from "../from-js.js";
import { isByte } from "../tree/bytes.js";
import { keyToAdd } from "./keys.js";
import { entriesIn } from "./tables.js";
import type { Fields, List, Native, Table } from "./values.js";
import { isArray, isZero, needInteger, needRoom, needTable, safe, seen } from "./values.js";

export const readBool = (a: unknown): 0 | 1 => (a === true ? 1 : a === false ? 0 : bail());
export const readBigInt = (a: unknown): number => needInteger(typeof a === "bigint" ? Number(a) : a);

export function readList(a: unknown): List {
  return needRoom(isArray(a) ? a.length : bail()) >= 0 ? (a as List) : bail();
}

export function readBytes(a: unknown): List {
  return (a as Uint8Array)[Symbol.toStringTag] === "Uint8Array" && ArrayBuffer.isView(a) ? readList(a) : bail();
}

/** What every object inherits is no field. */
export const ownField = (a: Fields, name: string): unknown => (Object.hasOwn(a, name) ? a[name] : undefined);

type Reader = (a: unknown) => Native;

export function readMap(a: unknown, readKey: Reader, readItem: Reader, takesObject: boolean): Table {
  const table: Table = new Map();
  if (isMap(a as object)) {
    for (const [key, item] of a as Table) table.set(keyToAdd(table, readKey(key)), readItem(item));
    return table.size === (a as Table).size ? table : bail();
  }
  if (!takesObject || !isPlain(a)) bail();
  for (const name of Object.keys(a)) table.set(readKey(name), readItem(a[name]));
  return table;
}

let objectsRead = 0;

function readPart(a: unknown): Native {
  if (typeof a === "string") return a;
  if (typeof a === "number") return safe(a);
  if (a === null || a === undefined) return null;
  if (typeof a !== "object") return typeof a === "boolean" ? readBool(a) : readBigInt(a);
  // The same object may be inside it countless times, which general code takes note of.
  needRoom(++objectsRead);
  spend(1);
  if (isArray(a)) {
    const list: List = [];
    for (let i = 0, { length } = readList(a); i < length; i++) list.push(readPart(a[i]));
    return list;
  }
  if (!isPlain(a) || Object.hasOwn(a, "__proto__")) return readMap(a, readPart, readPart, true);
  const record: Fields = {};
  const names = Object.keys(a);
  for (const name of names) record[name] = readPart(a[name]);
  return names.length > 0 ? record : 0;
}

/** A copy of a value of the type `any`. */
export function readAny(a: unknown): Native {
  objectsRead = 0;
  return readPart(a);
}

export const writeNumber = (a: Native): number => (typeof a === "number" ? a + 0 : isZero(a) ? 0 : bail());
export const writeBytes = (list: List): Uint8Array =>
  Uint8Array.from(list, (item) => (isByte(item as number) ? (item as number) : bail()));

type Writer = (a: Native) => unknown;

export function writeMap(a: Native, writeKey: Writer, writeItem: Writer, givesObject: boolean): unknown {
  const entries = (entriesIn(needTable(a)) as List[]).map(([key, item]) => [writeKey(key), writeItem(item)] as const);
  return givesObject ? Object.fromEntries(entries) : new Map(entries);
}

/** As `toJS` does. */
export function writeAny(value: Native): unknown {
  const a = seen(value);
  if (typeof a !== "object" || a === null) return typeof a === "number" ? a + 0 : a;
  spend(1);
  if (isZero(a)) return 0;
  if (isArray(a)) return Array.from(a, writeAny);
  const table = needTable(a);
  return writeMap(
    table,
    writeAny,
    writeAny,
    [...table.keys()].every((key) => typeof key === "string"),
  );
}
