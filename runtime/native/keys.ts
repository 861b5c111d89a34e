// A Map knows a list or a map as a key only by its identity. So a table also keeps such keys by their hashes, and each
// key that is given is first exchanged for the equal one that the table has.
import { bail } from "../bail.js";
import { tick } from "../budget.js";
import { copying } from "./attempt.js";
import { areEqual } from "./order.js";
import { isArray, isZero, type Native, type Table } from "./values.js";

const BY_HASH = /* @__PURE__ */ Symbol("keys by hash");
/** So many keys with one hash are no accident, and general code has a way that does not mind. */
const MOST_PROBES = 200;

/** A key whose place is taken goes in the next. Null stands where one has been removed. */
type Hashed = Table & { [BY_HASH]?: Map<number, Native> };

const mixed = (hash: number, part: number): number => Math.imul(hash ^ part ^ (hash >>> 15), 0x2c1b3c6d);

function hashOf(a: Native): number {
  if (typeof a === "number") return (a | 0) === a ? a : mixed(a * 2 ** 20, a / 2 ** 20);
  if (typeof a === "function") bail();
  if (typeof a === "symbol" || typeof a === "bigint") return hashOf(String(a));
  if (a === null || isZero(a)) return 0;
  let hash = 0x5bd1e995;
  if (typeof a === "string") for (let i = 0; i < a.length; i++) hash = mixed(hash, a.charCodeAt(i));
  else if (isArray(a)) for (let i = 0; i < a.length; i++) hash = mixed(hash, hashOf(a[i]));
  else if (a instanceof Map) for (const [key, value] of a) hash = (hash + mixed(hashOf(key), hashOf(value))) | 0;
  else for (const name in a) hash = (hash + mixed(hashOf(name), hashOf(a[name]))) | 0;
  tick();
  return hash;
}

function exchanged(table: Hashed, key: Native, action: "find" | "add" | "remove"): Native {
  if (typeof key === "function") bail();
  if (typeof key !== "object" || key === null) return key;
  if (isZero(key)) return 0;
  const known = (table[BY_HASH] ??= new Map());
  const first = mixed(hashOf(key), 0) >> 2;
  let free: number | undefined;
  for (let place = first; place < first + MOST_PROBES; place++) {
    const other = known.get(place);
    if (other === undefined) return (action === "add" && known.set(free ?? place, key), key);
    if (other === null) free ??= place;
    else if (areEqual(other, key)) {
      if (action === "remove" && !known.has(place + 1)) known.delete(place);
      else if (action === "remove") known.set(place, null);
      return other;
    }
  }
  return bail();
}

export const keyToFind = (table: Table, key: Native): Native => exchanged(table, key, "find");
export const keyToAdd = (table: Table, key: Native): Native => exchanged(table, key, "add");
export const keyToRemove = (table: Table, key: Native): Native => exchanged(table, key, "remove");

export function copyOfTable(table: Hashed): Table {
  // An entry takes far longer to copy than an element.
  copying(16 * table.size);
  const copy: Hashed = new Map(table);
  if (table[BY_HASH]) copy[BY_HASH] = new Map(table[BY_HASH]);
  return copy;
}
