// The operators that meet two trees index by index.
import { least, type Integer } from "../integer.js";
import { comparePairs } from "../order.js";
import { join, type Expr } from "../values.js";
import { concat } from "./concat.js";
import { DEEP, Lazy, type Stretch } from "./lazy.js";
import { ASCENDING, flagsOf, KEYS, knownOrder, mayFill, sizeOf, UNKNOWN, VALUES, withOrder } from "./node.js";
import type { Order, Side, Tree } from "./node.js";
import { product } from "./product.js";
import { column, itemAt } from "./read.js";
import { skip, take } from "./slice.js";

abstract class Zip extends Lazy {
  constructor(a: Tree, b: Tree, order: Order) {
    super(sizeOf(a), flagsOf(a) | flagsOf(b), order, [a, b]);
  }

  override sources(side: Side, from: Integer, count: Integer): Stretch[] {
    return this.parts.map((part) => [part, side, from, count]);
  }
}

export class Joined extends Zip {
  constructor(a: Tree, b: Tree) {
    super(a, b, joinedOrder(a, b));
  }

  override get remembers(): boolean {
    return this.layers === DEEP;
  }

  override item(side: Side, index: Integer): Expr {
    return join(itemAt(this.parts[0], side, index), itemAt(this.parts[1], side, index));
  }

  read(side: Side, from: Integer, count: number): Expr[] {
    const [items, rights] = this.parts.map((part) => column(part, side, from, count));
    for (let i = 0; i < count; i++) items[i] = join(items[i], rights[i]);
    return items;
  }

  override rebuild([a, b]: readonly Tree[]): Tree {
    return joined(a, b);
  }
}

export class Greater extends Zip {
  constructor(a: Tree, b: Tree) {
    super(a, b, Math.min(knownOrder(a), knownOrder(b)) as Order);
  }

  override get remembers(): boolean {
    return this.layers === DEEP;
  }

  override get selects(): boolean {
    return true;
  }

  read(side: Side, from: Integer, count: number): Expr[] {
    const [a, b] = this.parts.map((part) => [column(part, KEYS, from, count), column(part, VALUES, from, count)]);
    return a[side].map((item, i) =>
      comparePairs(a[KEYS][i], a[VALUES][i], b[KEYS][i], b[VALUES][i]) < 0 ? b[side][i] : item,
    );
  }
}

/** Adding values cannot disturb keys that ascend. */
function joinedOrder(a: Tree, b: Tree): Order {
  const keepsOrder = (keyed: Tree, other: Tree): boolean =>
    knownOrder(keyed) === ASCENDING && !mayFill(other, KEYS) && sizeOf(keyed) >= sizeOf(other);
  return keepsOrder(a, b) || keepsOrder(b, a) ? ASCENDING : UNKNOWN;
}

/** A blank pair changes nothing under either operator, so the longer tree's tail is kept as it is. */
function zip(a: Tree, b: Tree, Kind: typeof Joined | typeof Greater): Tree {
  const size = least(sizeOf(a), sizeOf(b));
  const [left, right] = [take(a, size), take(b, size)];
  const head = typeof left !== "object" ? right : typeof right !== "object" ? left : new Kind(left, right);
  return concat(head, skip(sizeOf(a) > size ? a : b, size));
}

export function joined(a: Tree, b: Tree): Tree {
  if (sizeOf(a) === 1 && sizeOf(b) === 1) return product(a, b);
  return withOrder(zip(a, b, Joined), joinedOrder(a, b));
}

export function greater(a: Tree, b: Tree): Tree {
  return a === b ? a : zip(a, b, Greater);
}
