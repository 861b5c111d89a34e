import { minus, plus, type Integer } from "../integer.js";
import type { Expr } from "../values.js";
import { Lazy } from "./lazy.js";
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

  override get settings(): readonly unknown[] {
    return [this.first, this.rising];
  }

  override item(_side: Side, index: Integer): Integer {
    return this.rising ? plus(this.first, index) : minus(this.first, index);
  }

  read(side: Side, from: Integer, count: number): Expr[] {
    const keys = new Array<Expr>(count);
    const first = this.item(side, from);
    const step = this.rising ? 1 : -1;
    for (let i = 0; i < count; i++) keys[i] = plus(first, i * step);
    return keys;
  }
}
