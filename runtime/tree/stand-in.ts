import type { Integer } from "../integer.js";
import { plus } from "../integer.js";
import type { Expr } from "../values.js";
import { Lazy, type Recipe } from "./lazy.js";
import type { Side, Tree } from "./node.js";
import { column, itemAt } from "./read.js";
import { slice } from "./slice.js";

/** A node that is held in a form which suits one use. For any other it is turned into an ordinary tree. */
export abstract class StandIn extends Lazy {
  override readonly inspects = true;
  /** The ordinary tree, once it has been made. */
  made: Tree | undefined = undefined;

  declare readonly isQuotation?: boolean;

  protected abstract make(): Tree;

  get plain(): Tree {
    return (this.made ??= this.make());
  }

  override cut(from: Integer, size: Integer): Tree {
    return slice(this.plain, from, plus(from, size));
  }

  recipe(): Recipe {
    return [this.plain];
  }

  override item(side: Side, index: Integer): Expr {
    return itemAt(this.plain, side, index);
  }

  override read(side: Side, from: Integer, count: number): Expr[] {
    return column(this.plain, side, from, count);
  }
}

export function plainOf(tree: Tree): Tree {
  while (tree instanceof StandIn) tree = tree.plain;
  return tree;
}
