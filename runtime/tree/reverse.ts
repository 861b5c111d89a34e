import { minus, plus, type Integer } from "../integer.js";
import type { Expr } from "../values.js";
import { Lazy, type Stretch } from "./lazy.js";
import { KEYS, UNKNOWN, type Node, type Side, type Tree } from "./node.js";
import { Range } from "./range.js";
import { column, itemAt } from "./read.js";

export class Reversed extends Lazy {
  constructor(source: Node) {
    super(source.size, source.flags, UNKNOWN, [source]);
  }

  #mirror(from: Integer, count: Integer): Integer {
    return minus(this.size, plus(from, count));
  }

  override item(side: Side, index: Integer): Expr {
    return itemAt(this.parts[0], side, this.#mirror(index, 1));
  }

  read(side: Side, from: Integer, count: number): Expr[] {
    return column(this.parts[0], side, this.#mirror(from, count), count).reverse();
  }

  override sources(side: Side, from: Integer, count: Integer): Stretch[] {
    return [[this.parts[0], side, this.#mirror(from, count), count]];
  }

  override rebuild([source]: readonly Tree[]): Tree {
    return reversed(source);
  }
}

export function reversed(tree: Tree): Tree {
  if (typeof tree !== "object" || tree.size === 1) return tree;
  if (tree instanceof Range) return new Range(tree.item(KEYS, minus(tree.size, 1)), !tree.rising, tree.size);
  return tree instanceof Reversed ? tree.parts[0] : new Reversed(tree);
}
