import type { Integer } from "../integer.js";
import type { Expr } from "../values.js";
import { indexed, turned } from "./columns.js";
import { Lazy, type Recipe } from "./lazy.js";
import { isRecord, lookUp } from "./look-up.js";
import {
  FILLED,
  flagsOf,
  KEYS,
  knownOrder,
  Leaf,
  mayFill,
  RUNS_CODE,
  sideFlags,
  single,
  sizeOf,
  UNKNOWN,
  VALUES,
  type Node,
  type Side,
  type Tree,
} from "./node.js";
import { column, isHandy, itemAt } from "./read.js";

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

export function matches(table: Tree, queries: Tree): Tree {
  // One lookup in a table that is ready for it costs less than putting it off.
  const isReady =
    (isRecord(table) || (table as Node).memo?.index || knownOrder(table) || (table as Node).memo?.sorted) &&
    !(flagsOf(table) & RUNS_CODE);
  const isOneKey = queries instanceof Leaf && queries.size === 1 && !queries.values;
  return isReady && isOneKey ? single(lookUp(table, itemAt(queries, KEYS, 0))) : queries && new Matches(table, queries);
}

/** `list : ~ list ~ >`, which wraps each key. */
class Wrapped extends Matches {
  constructor(readonly list: Node) {
    super(indexed(turned(list)), indexed(list));
  }

  override read(side: Side, from: Integer, count: number): Expr[] {
    const items = column(this.list, side, from, count);
    return side === VALUES ? items : items.map((key) => single(key));
  }
}

export function wrapped(tree: Tree): Tree {
  if (typeof tree !== "object") return matches(indexed(tree), indexed(tree));
  if (!isHandy(tree) || mayFill(tree, VALUES)) return new Wrapped(tree);
  const keys = new Array<Expr>(tree.size as number);
  for (let i = 0; i < keys.length; i++) keys[i] = single(itemAt(tree, KEYS, i));
  return new Leaf(keys, undefined, 0, keys.length);
}
