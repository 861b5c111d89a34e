import { plus, type Integer } from "../integer.js";
import type { Expr } from "../values.js";
import { Lazy, type Stretch } from "./lazy.js";
import { flagsOf, knownOrder, type Side, type Tree } from "./node.js";
import { column, itemAt } from "./read.js";

/** A slice of a tree that cannot be cut. */
export class Window extends Lazy {
  constructor(
    source: Tree,
    readonly from: Integer,
    size: Integer,
  ) {
    super(size, flagsOf(source), knownOrder(source), [source]);
  }

  override get settings(): readonly unknown[] {
    return [this.from];
  }

  override item(side: Side, index: Integer): Expr {
    return itemAt(this.parts[0], side, plus(this.from, index));
  }

  read(side: Side, from: Integer, count: number): Expr[] {
    return column(this.parts[0], side, plus(this.from, from), count);
  }

  override sources(side: Side, from: Integer, count: Integer): Stretch[] {
    return [[this.parts[0], side, plus(this.from, from), count]];
  }

  override rebuild([source]: readonly Tree[]): Tree {
    return typeof source === "object" ? new Window(source, this.from, this.size) : this.size;
  }
}
