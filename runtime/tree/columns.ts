// Iota, turn and wipe: each takes its keys from one place and its values from another.
import type { Integer } from "../integer.js";
import type { Expr } from "../values.js";
import { Lazy, type Stretch } from "./lazy.js";
import { ASCENDING, KEYS, knownOrder, Leaf, mayFill, sideFlags, sizeOf, SORTED, UNKNOWN, VALUES } from "./node.js";
import { withOrder, type Order, type Side, type Tree } from "./node.js";
import { Range } from "./range.js";
import { arrayOf, column, itemAt } from "./read.js";

export class Columns extends Lazy {
  /** For the keys and then the values: the tree that they come from, and its side. */
  constructor(
    parts: readonly [Tree, Tree],
    readonly sides: readonly [Side, Side],
  ) {
    const flags = sideFlags(parts[KEYS], sides[KEYS], KEYS) | sideFlags(parts[VALUES], sides[VALUES], VALUES);
    super(sizeOf(parts[KEYS]), flags, UNKNOWN, parts);
  }

  override get settings(): readonly unknown[] {
    return this.sides;
  }

  override item(side: Side, index: Integer): Expr {
    return itemAt(this.parts[side], this.sides[side], index);
  }

  read(side: Side, from: Integer, count: number): Expr[] {
    return column(this.parts[side], this.sides[side], from, count);
  }

  override sources(side: Side, from: Integer, count: Integer): Stretch[] {
    return [[this.parts[side], this.sides[side], from, count]];
  }

  override rebuild([keys, values]: readonly Tree[]): Tree {
    return columns(keys, this.sides[KEYS], values, this.sides[VALUES]);
  }
}

function origin(tree: Tree, side: Side): [Tree, Side] {
  if (!mayFill(tree, side)) return [sizeOf(tree), side];
  return tree instanceof Columns ? [tree.parts[side], tree.sides[side]] : [tree, side];
}

/** The order that one side of a tree has on its own. */
function sideOrder(tree: Tree, side: Side): Order {
  if (side === KEYS) return knownOrder(tree);
  return mayFill(tree, KEYS) || knownOrder(tree) === UNKNOWN ? UNKNOWN : SORTED;
}

function columns(keysOf: Tree, keysSide: Side, valuesOf: Tree, valuesSide: Side): Tree {
  const [keys, keySide] = origin(keysOf, keysSide);
  const [values, valueSide] = origin(valuesOf, valuesSide);
  const [noKeys, noValues] = [typeof keys !== "object", typeof values !== "object"];
  if (noKeys && noValues) return keys;
  const keyOrder = Math.max(sideOrder(keys, keySide), sideOrder(keysOf, keysSide)) as Order;
  const order = noKeys
    ? (Math.min(sideOrder(values, valueSide), SORTED) as Order)
    : noValues || keyOrder === ASCENDING
      ? keyOrder
      : UNKNOWN;
  const source = noKeys ? values : keys;
  if (noKeys || noValues || keys === values) {
    const keeps = (side: Side, from: Side, dropped: boolean): boolean =>
      dropped ? !mayFill(source, side) : from === side;
    if (keeps(KEYS, keySide, noKeys) && keeps(VALUES, valueSide, noValues)) return source;
    if (source instanceof Leaf) {
      const pick = (side: Side, dropped: boolean): Leaf["keys"] => (dropped ? undefined : arrayOf(source, side));
      return withOrder(new Leaf(pick(keySide, noKeys), pick(valueSide, noValues), source.start, source.size), order);
    }
  }
  return withOrder(new Columns([keys, values], [keySide, valueSide]), order);
}

export function indexed(tree: Tree): Tree {
  return tree === 0 ? 0 : columns(new Range(0, true, sizeOf(tree)), KEYS, tree, VALUES);
}

export function turned(tree: Tree): Tree {
  return typeof tree === "object" ? columns(tree, VALUES, tree, KEYS) : tree;
}

export function wiped(tree: Tree): Tree {
  return mayFill(tree, KEYS) ? columns(sizeOf(tree), KEYS, tree, VALUES) : tree;
}

/** One side of a tree as the keys of another, which has no values. */
export function asKeys(tree: Tree, side: Side): Tree {
  return columns(tree, side, sizeOf(tree), VALUES);
}
