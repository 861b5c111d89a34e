import { capped, minus, plus, quotient, remainder, times, type Integer } from "../integer.js";
import { isMany, join, type Expr } from "../values.js";
import { DEEP, Lazy, type Stretch } from "./lazy.js";
import {
  ASCENDING,
  flagsOf,
  KEYS,
  knownOrder,
  Leaf,
  mayFill,
  single,
  sizeOf,
  SORTED,
  UNKNOWN,
  VALUES,
} from "./node.js";
import type { Order, Side, Tree } from "./node.js";
import { column, itemAt } from "./read.js";

/** Each pair of one tree joined with each pair of another. */
export class Product extends Lazy {
  readonly #width: Integer;

  constructor(a: Tree, b: Tree) {
    super(times(sizeOf(a), sizeOf(b)), flagsOf(a) | flagsOf(b), productOrder(a, b), [a, b]);
    this.#width = sizeOf(b);
  }

  override get remembers(): boolean {
    // Work is shared only if both parts do some.
    return this.layers === DEEP && !this.parts.some((part) => typeof part !== "object" || part instanceof Leaf);
  }

  override item(side: Side, index: Integer): Expr {
    const [a, b] = this.parts;
    return join(itemAt(a, side, quotient(index, this.#width)), itemAt(b, side, remainder(index, this.#width)));
  }

  /** The rows that a stretch touches, where it starts in the first, and how much of that row it has. */
  #span(from: Integer, count: Integer): [row: Integer, rows: Integer, offset: Integer, head: Integer] {
    const offset = remainder(from, this.#width);
    const rest = minus(this.#width, offset);
    const rows = plus(quotient(minus(plus(offset, count), 1), this.#width), 1);
    return [quotient(from, this.#width), rows, offset, rest < count ? rest : count];
  }

  read(side: Side, from: Integer, count: number): Expr[] {
    const [a, b] = this.parts;
    const [row, rows, offset, head] = this.#span(from, count) as [Integer, number, Integer, number];
    const lefts = column(a, side, row, rows);
    if (this.#width === 1 && !mayFill(b, side)) return lefts;
    const firstRow = column(b, side, offset, head);
    const laterRows = rows > 1 ? column(b, side, 0, capped(this.#width, count - head)) : [];
    const items = new Array<Expr>(count);
    for (let i = 0, done = 0; i < rows; i++) {
      const rights = i === 0 ? firstRow : laterRows;
      for (let j = 0; j < rights.length && done < count; j++) items[done++] = join(lefts[i], rights[j]);
    }
    return items;
  }

  override sources(side: Side, from: Integer, count: Integer): Stretch[] {
    const [a, b] = this.parts;
    const [row, rows, offset, head] = this.#span(from, count);
    const tail = minus(count, head);
    return [
      [a, side, row, rows],
      [b, side, offset, head],
      [b, side, 0, tail < this.#width ? tail : this.#width],
    ];
  }

  override rebuild([a, b]: readonly Tree[]): Tree {
    return product(a, b);
  }
}

function productOrder(a: Tree, b: Tree): Order {
  if (sizeOf(a) === 1) return knownOrder(b);
  if (typeof a !== "object") return sizeOf(b) === 1 ? SORTED : UNKNOWN;
  if (typeof b !== "object") return knownOrder(a) === UNKNOWN ? UNKNOWN : SORTED;
  if (knownOrder(a) !== ASCENDING || mayFill(b, KEYS)) return UNKNOWN;
  return b.size === 1 ? ASCENDING : knownOrder(b) === UNKNOWN ? UNKNOWN : SORTED;
}

/** Quotations are composed at once, as long as that takes a bounded time. */
function isShortPair(tree: Tree): boolean {
  const isShort = (item: Expr): boolean => !(isMany(item) || typeof item === "string") || item.length <= 64;
  return tree instanceof Leaf && tree.size === 1 && isShort(itemAt(tree, KEYS, 0)) && isShort(itemAt(tree, VALUES, 0));
}

export function product(a: Tree, b: Tree): Tree {
  if (a === 0 || b === 1) return a;
  if (b === 0 || a === 1) return b;
  if (typeof a !== "object" && typeof b !== "object") return times(a, b);
  return isShortPair(a) && isShortPair(b) ? joinedPair(a, b) : new Product(a, b);
}

function joinedPair(a: Tree, b: Tree): Tree {
  return single(join(itemAt(a, KEYS, 0), itemAt(b, KEYS, 0)), join(itemAt(a, VALUES, 0), itemAt(b, VALUES, 0)));
}
