import { gcd, minus, plus, quotient, times, type Integer } from "../integer.js";
import type { Expr } from "../values.js";
import { Lazy, readEach, type Recipe, type Stretch } from "./lazy.js";
import { knownOrder, sizeOf, type Node, type Side, type Tree } from "./node.js";
import { itemAt } from "./read.js";
import { take } from "./slice.js";

/** One pair from each group of `step`, a little later in each group than in the one before. */
export class Stride extends Lazy {
  constructor(
    source: Node,
    readonly step: Integer,
  ) {
    super(quotient(source.size, step), source.flags, knownOrder(source), [source]);
  }

  recipe(): Recipe {
    return [...this.parts, this.step, "/"];
  }

  #place(index: Integer): Integer {
    const group = times(index, this.step);
    return plus(group, quotient(group, this.size));
  }

  /** It leaves out most of this. */
  override sources(side: Side, from: Integer, count: Integer): Stretch[] {
    const first = this.#place(from);
    return [[this.parts[0], side, first, plus(minus(this.#place(minus(plus(from, count), 1)), first), 1)]];
  }

  override item(side: Side, index: Integer): Expr {
    return itemAt(this.parts[0], side, this.#place(index));
  }

  override read(side: Side, from: Integer, count: number): Expr[] {
    return readEach(this, side, from, count);
  }
}

export function strided(tree: Tree, divisor: Integer): Tree {
  const step = gcd(sizeOf(tree), divisor);
  if (tree === 0 || step === 1) return tree;
  if (step === sizeOf(tree)) return take(tree, 1);
  return typeof tree === "object" ? new Stride(tree, step) : quotient(tree, step);
}
