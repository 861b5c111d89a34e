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
import { column, itemAt } from "./read.js";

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
export class Wrapped extends Lazy {
  override readonly inspects = true;

  constructor(list: Node) {
    super(list.size, FILLED | sideFlags(list, VALUES, VALUES) | (list.flags & RUNS_CODE), UNKNOWN, [list]);
  }

  recipe(): Recipe {
    const [list] = this.parts;
    return [indexed(turned(list)), indexed(list), ">"];
  }

  override get holdings(): readonly Expr[] {
    return this.parts;
  }

  override item(side: Side, index: Integer): Expr {
    const item = itemAt(this.parts[0], side, index);
    return side === VALUES ? item : single(item);
  }

  override read(side: Side, from: Integer, count: number): Expr[] {
    const items = column(this.parts[0], side, from, count);
    if (side === KEYS) for (let i = 0; i < count; i++) items[i] = single(items[i]);
    return items;
  }
}

export function wrapped(tree: Tree): Tree {
  return typeof tree === "object" ? new Wrapped(tree) : matches(indexed(tree), indexed(tree));
}
