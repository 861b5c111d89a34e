import { plus, type Integer } from "../integer.js";
import { compare } from "../order.js";
import type { Expr } from "../values.js";
import { asKeys } from "./columns.js";
import { Lazy } from "./lazy.js";
import {
  FILLED,
  flagsOf,
  KEYS,
  knownOrder,
  Leaf,
  RUNS_CODE,
  sideFlags,
  single,
  sizeOf,
  UNKNOWN,
  VALUES,
} from "./node.js";
import type { Side, Tree } from "./node.js";
import { column, itemAt } from "./read.js";
import { countBefore } from "./search.js";
import { slice } from "./slice.js";
import { sorted } from "./sort.js";

/** Each key of the queries looked up in the table, which is sorted when the first is read. */
export class Matches extends Lazy {
  constructor(table: Tree, queries: Tree) {
    const flags = FILLED | sideFlags(queries, VALUES, VALUES) | ((flagsOf(table) | flagsOf(queries)) & RUNS_CODE);
    super(sizeOf(queries), flags, UNKNOWN, [table, queries]);
  }

  override get remembers(): boolean {
    return true;
  }

  read(side: Side, from: Integer, count: number): Expr[] {
    const items = column(this.parts[1], side, from, count);
    if (side === VALUES) return items;
    const table = sorted(this.parts[0]);
    return items.map((key) => lookUp(table, key));
  }
}

/** The values, as keys, of a sorted tree's pairs with one key. */
function lookUp(table: Tree, key: Expr): Tree {
  const hasKey = (index: Integer): boolean => index < sizeOf(table) && compare(itemAt(table, KEYS, index), key) === 0;
  const start = countBefore(table, key, undefined, false);
  if (!hasKey(start)) return 0;
  if (!hasKey(plus(start, 1))) return single(itemAt(table, VALUES, start));
  return asKeys(slice(table, start, countBefore(table, key, undefined, true)), VALUES);
}

export function matches(table: Tree, queries: Tree): Tree {
  if (queries === 0) return 0;
  // One lookup in a table that is ready for it costs less than putting it off.
  const ready = typeof table === "object" && knownOrder(table) === UNKNOWN ? table.memo?.sorted : table;
  const isOneKey = queries instanceof Leaf && queries.size === 1 && !queries.values;
  if (!isOneKey || ready === undefined || flagsOf(ready) & RUNS_CODE) return new Matches(table, queries);
  return single(lookUp(ready, itemAt(queries, KEYS, 0)));
}
