import { minus, plus, type Integer } from "../integer.js";
import type { Expr } from "../values.js";
import { Lazy, type Recipe, type Stretch } from "./lazy.js";
import { KEYS, UNKNOWN, type Node, type Side, type Tree } from "./node.js";
import { Range } from "./range.js";

export class Reversed extends Lazy {
  constructor(source: Node) {
    super(source.size, source.flags, UNKNOWN, [source]);
  }

  recipe(): Recipe {
    return [...this.parts, "`"];
  }

  override sources(side: Side, from: Integer, count: Integer): Stretch[] {
    return [[this.parts[0], side, minus(this.size, plus(from, count)), count]];
  }

  override read(side: Side, from: Integer, count: number): Expr[] {
    return super.read(side, from, count).reverse();
  }
}

export function reversed(tree: Tree): Tree {
  if (typeof tree !== "object" || tree.size === 1) return tree;
  if (tree instanceof Range) return new Range(tree.item(KEYS, minus(tree.size, 1)), !tree.rising, tree.size);
  return tree instanceof Reversed ? tree.parts[0] : new Reversed(tree);
}
