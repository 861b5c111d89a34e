// Iota, turn and wipe: each takes its keys from one place and its values from another.
import type { Integer } from "../integer.js";
import type { Expr } from "../values.js";
import { Lazy, type Recipe, type Stretch } from "./lazy.js";
import {
  ASCENDING,
  KEYS,
  knownOrder,
  Leaf,
  mayFill,
  repaid,
  sideFlags,
  sizeOf,
  SORTED,
  UNKNOWN,
  VALUES,
  withOrder,
  type Order,
  type Side,
  type Tree,
} from "./node.js";
import { Range } from "./range.js";
import { arrayOf, itemAt } from "./read.js";

export class Columns extends Lazy {
  /** For the keys and then the values: the tree that they come from, and its side. */
  constructor(
    parts: readonly [Tree, Tree],
    readonly sides: readonly [Side, Side],
  ) {
    const flags = sideFlags(parts[KEYS], sides[KEYS], KEYS) | sideFlags(parts[VALUES], sides[VALUES], VALUES);
    super(sizeOf(parts[KEYS]), flags, UNKNOWN, parts);
  }

  recipe(): Recipe {
    const asValues = (side: Side): Recipe => [this.parts[side], ...(this.sides[side] === KEYS ? ":#" : "#")];
    return [...asValues(KEYS), ":", ...asValues(VALUES), "|"];
  }

  override item(side: Side, index: Integer): Expr {
    return itemAt(this.parts[side], this.sides[side], index);
  }

  override sources(side: Side, from: Integer, count: Integer): Stretch[] {
    return [[this.parts[side], this.sides[side], from, count]];
  }
}

/** The tree that one side of another comes from. */
export function origin(tree: Tree, side: Side): Tree {
  return !mayFill(tree, side) ? sizeOf(tree) : tree instanceof Columns ? tree.parts[side] : tree;
}

function originSide(tree: Tree, side: Side): Side {
  return tree instanceof Columns ? tree.sides[side] : side;
}

/** The order that one side of a tree has on its own. */
function sideOrder(tree: Tree, side: Side): Order {
  return side === KEYS
    ? knownOrder(tree)
    : mayFill(tree, KEYS)
      ? UNKNOWN
      : (Math.min(knownOrder(tree), SORTED) as Order);
}

/** One side of a tree as keys, with one side of another of its size as values. */
export function columns(keysOf: Tree, keysSide: Side, valuesOf: Tree, valuesSide: Side): Tree {
  const keys = origin(keysOf, keysSide);
  const values = origin(valuesOf, valuesSide);
  const keySide = originSide(keysOf, keysSide);
  const valueSide = originSide(valuesOf, valuesSide);
  const hasKeys = typeof keys === "object";
  const hasValues = typeof values === "object";
  const order = hasKeys
    ? Math.max(sideOrder(keys, keySide), sideOrder(keysOf, keysSide))
    : sideOrder(values, valueSide) && SORTED;
  const source = hasKeys ? keys : values;
  const hasOneSource = !hasValues || values === source;
  const keepsKeys = hasKeys ? keySide === KEYS : !mayFill(source, KEYS);
  const keepsValues = hasValues ? valueSide === VALUES : !mayFill(source, VALUES);
  if (hasOneSource && keepsKeys && keepsValues) return source;
  const tree =
    hasOneSource && source instanceof Leaf
      ? new Leaf(
          hasKeys ? arrayOf(repaid(source), keySide) : undefined,
          hasValues ? arrayOf(repaid(source), valueSide) : undefined,
          source.start,
          source.size,
        )
      : new Columns([keys, values], [keySide, valueSide]);
  return withOrder(tree, hasKeys && hasValues && order < ASCENDING ? UNKNOWN : (order as Order));
}

export function indexed(tree: Tree): Tree {
  return tree && columns(new Range(0, true, sizeOf(tree)), KEYS, tree, VALUES);
}

export function turned(tree: Tree): Tree {
  if (tree instanceof Leaf && tree.size === 1) return new Leaf(tree.values, tree.keys, tree.start, 1);
  return columns(tree, VALUES, tree, KEYS);
}

export function wiped(tree: Tree): Tree {
  return columns(sizeOf(tree), KEYS, tree, VALUES);
}

/** One side of a tree as the keys of another, which has no values. */
export function asKeys(tree: Tree, side: Side): Tree {
  return columns(tree, side, sizeOf(tree), VALUES);
}
