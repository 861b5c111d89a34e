import { minus, plus, type Integer } from "../integer.js";
import type { Expr } from "../values.js";
import { Lazy, readEach, type Recipe } from "./lazy.js";
import { ASCENDING, FILLED, UNKNOWN, type Side } from "./node.js";

/** Keys that count up or down by one, with no values. */
export class Range extends Lazy {
  constructor(
    readonly first: Integer,
    readonly rising: boolean,
    size: Integer,
  ) {
    super(size, FILLED, rising ? ASCENDING : UNKNOWN, []);
  }

  recipe(): Recipe {
    const { first, size } = this;
    return this.rising ? [first, size, ".."] : [minus(first, minus(size, 1)), size, "..", "`"];
  }

  override item(_side: Side, index: Integer): Integer {
    return this.rising ? plus(this.first, index) : minus(this.first, index);
  }

  override read(side: Side, from: Integer, count: number): Expr[] {
    return readEach(this, side, from, count);
  }
}
