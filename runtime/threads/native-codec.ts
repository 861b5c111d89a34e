// Native code's values cross as copies. A Set, which is no such value, holds the parts of what cannot be cloned.
import { spend } from "../budget.js";
import { keyToAdd } from "../native/keys.js";
import { isHolder, SHARED, type Fields, type List, type Marked, type Native, type Table } from "../native/values.js";
import { closureFrom, partsOfClosure, type Closure, type Codec } from "./portable.js";

/** What is held twice is copied once. `own` is tried first on each value that is not a number, a bigint, a text or null. */
function copier(
  own: (value: unknown, copy: (part: unknown) => Native) => unknown,
  isKept: boolean,
): (value: unknown) => Native {
  const copies = new Map<unknown, Native>();
  function plainCopy(value: object): Native {
    if (ArrayBuffer.isView(value)) return (spend(value.byteLength >> 6), value as never);
    if (Array.isArray(value)) {
      const list: List = [];
      spend(value.length);
      for (let i = 0; i < value.length; i++) list.push(copy(value[i]));
      return list;
    }
    if (value instanceof Map) {
      const table: Table = new Map();
      spend(value.size);
      for (const [key, item] of value) table.set(isKept ? keyToAdd(table, copy(key)) : copy(key), copy(item));
      return table;
    }
    const record: Fields = {};
    for (const name in value) record[name] = copy((value as Fields)[name]);
    return (spend(1), record);
  }
  function copy(value: unknown): Native {
    if (typeof value === "number" || typeof value === "string" || typeof value === "bigint" || value === null)
      return value;
    let made = copies.get(value);
    if (made === undefined) copies.set(value, (made = (own(value, copy) ?? plainCopy(value as object)) as Native));
    return made;
  }
  return copy;
}

export const NATIVE: Codec = {
  name: "native",
  pack(value, module) {
    const marked: unknown[] = [];
    const copy = copier((part, inner) => {
      if (typeof part === "symbol") return new Set([part.description]);
      if (typeof part === "function") return new Set([partsOfClosure(part as Closure, module).map(inner)]);
      if (isHolder(part) && SHARED in part) marked.push(part);
    }, false);
    return [copy(value), marked.map(copy)];
  },
  unpack(packed, module) {
    const copy = copier((part, inner) => {
      const [held] = part instanceof Set ? part : [];
      return typeof held === "string" ? Symbol.for(held) : held && closureFrom(held.map(inner), module);
    }, true);
    const [value, marked] = packed as [unknown, unknown[]];
    for (const holder of marked) (copy(holder) as Marked)[SHARED] = true;
    return copy(value);
  },
};
