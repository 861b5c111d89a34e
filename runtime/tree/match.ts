import { spend } from "../budget.js";
import { minus, type Integer } from "../integer.js";
import { compare } from "../order.js";
import { Sym, type Expr } from "../values.js";
import { asKeys, origin } from "./columns.js";
import { appendKey } from "./concat.js";
import { Lazy, type Recipe } from "./lazy.js";
import {
  FILLED,
  flagsOf,
  IS_LAZY,
  KEYS,
  knownOrder,
  Leaf,
  RUNS_CODE,
  sideFlags,
  single,
  sizeOf,
  UNKNOWN,
} from "./node.js";
import { VALUES, type Node, type Side, type Tree } from "./node.js";
import { Range } from "./range.js";
import { column, itemAt } from "./read.js";
import { endOfKey, startOfKey } from "./search.js";
import { slice } from "./slice.js";
import { isSorted, sorted } from "./sort.js";

/** A table earns a hash index once it has been searched one time for each so many of its pairs. */
const PAIRS_PER_LOOKUP = 16;
const MAX_SCANS = 3;
export const MAX_FIELDS = 16;

/** Each key of the queries looked up in the table, which is sorted when the first is read. */
export class Matches extends Lazy {
  override readonly inspects = true;

  constructor(table: Tree, queries: Tree) {
    const flags = FILLED | sideFlags(queries, VALUES, VALUES) | ((flagsOf(table) | flagsOf(queries)) & RUNS_CODE);
    super(sizeOf(queries), flags, UNKNOWN, [table, queries]);
    this.remembers = true;
  }

  recipe(): Recipe {
    return [...this.parts, ">"];
  }

  override read(side: Side, from: Integer, count: number): Expr[] {
    const items = column(this.parts[1], side, from, count);
    return side === VALUES ? items : items.map((key) => lookUp(this.parts[0], key));
  }
}

/** The values, as keys, of a tree's pairs with one key. */
export function lookUp(tree: Tree, key: Expr): Tree {
  if (isRecord(tree) || isNew(tree)) return scan(tree as Leaf, key);
  const table = sorted(tree);
  if (typeof table !== "object") return key === "" ? table : 0;
  const index = typeof key !== "object" && indexOf(table);
  if (!index) return search(table, key);
  const value = index.get(key);
  return value === undefined ? 0 : single(value);
}

/** So short that reading it all costs less than sorting it. */
function isRecord(tree: Tree): tree is Leaf {
  return tree instanceof Leaf && tree.size <= MAX_FIELDS;
}

/** A list that is searched only between one change and the next is not worth sorting. */
function isNew(tree: Tree): boolean {
  if (!(tree instanceof Leaf) || isSorted(tree)) return false;
  const memo = (tree.memo ??= {});
  return (memo.scans = (memo.scans ?? 0) + 1) <= MAX_SCANS;
}

function scan({ keys, values, start, size }: Leaf, key: Expr): Tree {
  let found: Tree = 0;
  spend(size);
  for (let i = start; i < start + size; i++) {
    if (!isSameKey(keys?.[i] ?? "", key)) continue;
    const value = values?.[i] ?? "";
    found = found === 0 ? single(value) : appendKey(found, value);
  }
  return sorted(found);
}

function isSameKey(a: Expr, b: Expr): boolean {
  if (typeof a === "string" || typeof b === "string") return a === b;
  return b instanceof Sym ? a instanceof Sym && a.name === b.name : compare(a, b) === 0;
}

/** Only for different numbers and texts, which a Map tells apart just as the language does. */
function indexOf(table: Node): Map<Expr, Expr> | undefined {
  const memo = (table.memo ??= {});
  if (memo.valuesByKey || table.flags & IS_LAZY) return memo.valuesByKey;
  memo.lookups = (memo.lookups ?? 0) + 1;
  if (memo.lookups !== Math.ceil(Number(table.size) / PAIRS_PER_LOOKUP)) return undefined;
  const index = new Map<Expr, Expr>();
  for (let i = 0; i < table.size; i++) {
    const key = itemAt(table, KEYS, i);
    if (typeof key === "object" || index.set(key, itemAt(table, VALUES, i)).size === i) return undefined;
  }
  return (memo.valuesByKey = index);
}

function search(table: Node, key: Expr): Tree {
  const start = startOfKey(table, key);
  const end = endOfKey(table, start, key);
  // A value that runs code is left until it is read, unless it is asked for by its index, as compiled code would.
  const isWanted = !(flagsOf(table) & RUNS_CODE) || origin(table, KEYS) instanceof Range;
  if (minus(end, start) === 1 && isWanted) return single(itemAt(table, VALUES, start));
  return asKeys(slice(table, start, end), VALUES);
}

export function matches(table: Tree, queries: Tree): Tree {
  // One lookup in a table that is ready for it costs less than putting it off.
  const isReady =
    (isRecord(table) || knownOrder(table) || (table as Node).memo?.sorted) && !(flagsOf(table) & RUNS_CODE);
  const isOneKey = queries instanceof Leaf && queries.size === 1 && !queries.values;
  return isReady && isOneKey ? single(lookUp(table, itemAt(queries, KEYS, 0))) : queries && new Matches(table, queries);
}
