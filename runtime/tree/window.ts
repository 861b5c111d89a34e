import { minus, opposite, plus, type Integer } from "../integer.js";
import { isFilledThroughout, Lazy, type Recipe, type Stretch } from "./lazy.js";
import { flagsOf, knownOrder, sizeOf, type Side, type Tree } from "./node.js";

/** A slice of a tree that cannot be cut. */
export class Window extends Lazy {
  constructor(
    source: Tree,
    readonly from: Integer,
    size: Integer,
  ) {
    super(size, flagsOf(source), knownOrder(source), [source]);
  }

  recipe(): Recipe {
    const [source] = this.parts;
    return [opposite(this.from), source, "+", minus(plus(this.from, this.size), sizeOf(source)), "+"];
  }

  override get isFilled(): boolean {
    return isFilledThroughout(this.parts[0]);
  }

  override sources(side: Side, from: Integer, count: Integer): Stretch[] {
    return [[this.parts[0], side, plus(this.from, from), count]];
  }
}
