// The operators that meet two trees index by index.
import { least, type Integer } from "../integer.js";
import { compare } from "../order.js";
import { join, type Expr } from "../values.js";
import { columns } from "./columns.js";
import { concat } from "./concat.js";
import { Lazy, readStretch, type Recipe } from "./lazy.js";
import { ASCENDING, DEEP, flagsOf, KEYS, knownOrder, mayFill, sizeOf, UNKNOWN, VALUES, withOrder } from "./node.js";
import type { Order, Side, Tree } from "./node.js";
import { product } from "./product.js";
import { itemAt } from "./read.js";
import { skip, take } from "./slice.js";

export class Joined extends Lazy {
  constructor(a: Tree, b: Tree) {
    super(sizeOf(a), flagsOf(a) | flagsOf(b), joinedOrder(a, b), [a, b]);
    this.remembers = this.layers === DEEP;
  }

  recipe(): Recipe {
    return [...this.parts, "|"];
  }

  override item(side: Side, index: Integer): Expr {
    return join(itemAt(this.parts[0], side, index), itemAt(this.parts[1], side, index));
  }

  override read(side: Side, from: Integer, count: number): Expr[] {
    const [lefts, rights] = this.sources(side, from, count).map(readStretch);
    return lefts.map((left, i) => join(left, rights[i]));
  }
}

export class Greater extends Lazy {
  override readonly inspects = true;

  constructor(a: Tree, b: Tree) {
    super(sizeOf(a), flagsOf(a) | flagsOf(b), Math.min(knownOrder(a), knownOrder(b)) as Order, [a, b]);
    this.remembers = true;
  }

  recipe(): Recipe {
    return [...this.parts, "&"];
  }

  override read(side: Side, from: Integer, count: number): Expr[] {
    const [[keysA, keysB], [valuesA, valuesB]] = ([KEYS, VALUES] as const).map((each) =>
      this.sources(each, from, count).map(readStretch),
    );
    const [a, b] = side === KEYS ? [keysA, keysB] : [valuesA, valuesB];
    return a.map((item, i) => ((compare(keysA[i], keysB[i]) || compare(valuesA[i], valuesB[i])) < 0 ? b[i] : item));
  }
}

/** Adding values cannot disturb keys that ascend. */
function joinedOrder(a: Tree, b: Tree): Order {
  const keepsOrder = (keyed: Tree, other: Tree): boolean =>
    knownOrder(keyed) === ASCENDING && !mayFill(other, KEYS) && sizeOf(keyed) >= sizeOf(other);
  return keepsOrder(a, b) || keepsOrder(b, a) ? ASCENDING : UNKNOWN;
}

/** A blank pair changes nothing under either operator, so the longer tree's tail is kept as it is. */
function zip(a: Tree, b: Tree, meet: (a: Tree, b: Tree) => Tree): Tree {
  const size = least(sizeOf(a), sizeOf(b));
  const [left, right] = [take(a, size), take(b, size)];
  const head = typeof left !== "object" ? right : typeof right !== "object" ? left : meet(left, right);
  return concat(head, skip(sizeOf(a) > size ? a : b, size));
}

function joinedOfOneSize(a: Tree, b: Tree): Tree {
  if (sizeOf(a) === 1) return product(a, b);
  return mayFill(a, VALUES) || mayFill(b, KEYS) ? new Joined(a, b) : columns(a, KEYS, b, VALUES);
}

export function joined(a: Tree, b: Tree): Tree {
  return withOrder(zip(a, b, joinedOfOneSize), joinedOrder(a, b));
}

export function greater(a: Tree, b: Tree): Tree {
  return a === b ? a : zip(a, b, (left, right) => new Greater(left, right));
}
