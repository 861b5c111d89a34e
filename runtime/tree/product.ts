import { least, minus, plus, quotient, remainder, times, type Integer } from "../integer.js";
import { isMany, join, type Expr } from "../values.js";
import { Composed, isPiece, isWorthLinking, LONGEST_JOIN } from "./composed.js";
import { isFilledThroughout, Lazy, readStretch, type Recipe, type Stretch } from "./lazy.js";
import {
  ASCENDING,
  DEEP,
  FIXED,
  flagsOf,
  IS_LAZY,
  KEYS,
  knownOrder,
  Leaf,
  mayFill,
  single,
  sizeOf,
  SORTED,
  UNKNOWN,
  VALUES,
  type Order,
  type Side,
  type Tree,
} from "./node.js";
import { itemAt } from "./read.js";

/** Each pair of one tree joined with each pair of another. */
export class Product extends Lazy {
  constructor(a: Tree, b: Tree) {
    super(times(sizeOf(a), sizeOf(b)), flagsOf(a) | flagsOf(b), productOrder(a, b), [a, b]);
    // Work is shared only if both parts do some.
    this.remembers = this.layers === DEEP && (flagsOf(a) & flagsOf(b) & IS_LAZY) > 0;
  }

  recipe(): Recipe {
    return [...this.parts, "*"];
  }

  /** The rows that a stretch touches, its share of the first, and its share of each later one. */
  override sources(side: Side, from: Integer, count: Integer): Stretch[] {
    const [a, b] = this.parts;
    const width = sizeOf(b);
    const offset = remainder(from, width);
    const head = least(minus(width, offset), count);
    return [
      [a, side, quotient(from, width), plus(quotient(minus(plus(offset, count), 1), width), 1)],
      [b, side, offset, head],
      [b, side, 0, least(minus(count, head), width)],
    ];
  }

  override get isFilled(): boolean {
    return this.parts.some(isFilledThroughout);
  }

  override get isUniform(): boolean {
    return this.parts.every((part) => typeof part !== "object" || part.size === 1);
  }

  override item(side: Side, index: Integer): Expr {
    const [a, b] = this.parts;
    return join(itemAt(a, side, quotient(index, sizeOf(b))), itemAt(b, side, remainder(index, sizeOf(b))));
  }

  override read(side: Side, from: Integer, count: number): Expr[] {
    const [rows, head, tail] = this.sources(side, from, count);
    const lefts = readStretch(rows);
    if (lefts.length === count && !mayFill(head[0], side)) return lefts;
    const laterRows = readStretch(tail);
    const items = new Array<Expr>(count);
    for (let i = 0, done = 0, rights = readStretch(head); done < count; i++, rights = laterRows)
      for (let j = 0; j < rights.length && done < count; j++) items[done++] = join(lefts[i], rights[j]);
    return items;
  }
}

function productOrder(a: Tree, b: Tree): Order {
  if (sizeOf(a) === 1) return knownOrder(b);
  if (typeof a !== "object") return sizeOf(b) === 1 ? SORTED : UNKNOWN;
  if (typeof b !== "object") return knownOrder(a) && SORTED;
  if (knownOrder(a) !== ASCENDING || mayFill(b, KEYS)) return UNKNOWN;
  return b.size === 1 ? ASCENDING : knownOrder(b) && SORTED;
}

function isLong(expr: Expr = ""): boolean {
  return isMany(expr) && expr.length > LONGEST_JOIN;
}

/** Quotations are composed at once, as long as that takes a bounded time. */
function isShortPair(tree: Tree): boolean {
  if (!(tree instanceof Leaf) || tree.size > 1) return false;
  return !isLong(tree.keys?.[tree.start]) && !isLong(tree.values?.[tree.start]);
}

/** One pair, in arrays that will never change. */
function isLone(tree: Tree): tree is Leaf {
  return tree instanceof Leaf && tree.size === 1 && tree.start === 0 && tree.tenure === FIXED;
}

export function product(a: Tree, b: Tree): Tree {
  if (a === 0 || b === 1) return a;
  if (b === 0 || a === 1) return b;
  if (typeof a !== "object" && typeof b !== "object") return times(a, b);
  if (isLone(a) && isLone(b) && !a.values && !b.keys) return new Leaf(a.keys, b.values, 0, 1);
  if (isPiece(a) && isPiece(b) && (isWorthLinking(a) || isWorthLinking(b))) return new Composed([a, b]);
  if (!isShortPair(a) || !isShortPair(b)) return new Product(a, b);
  return single(join(itemAt(a, KEYS, 0), itemAt(b, KEYS, 0)), join(itemAt(a, VALUES, 0), itemAt(b, VALUES, 0)));
}
