import type { Expr } from "../values.js";
import { Lazy, readEach, type Recipe } from "./lazy.js";
import { FILLED, leaf, UNKNOWN, type Side, type Tree } from "./node.js";
import { flattened } from "./read.js";

/** Records with the same keys. Their values lie in one array, which takes a sixth of the room that leaves would. */
export class Records extends Lazy {
  override readonly inspects = true;
  #leaves?: Tree;

  constructor(
    readonly fields: readonly Expr[],
    readonly cells: readonly Expr[],
  ) {
    super(cells.length / fields.length, FILLED, UNKNOWN, []);
  }

  recipe(): Recipe {
    return [(this.#leaves ??= flattened(this, "hold"))];
  }

  override get holdings(): readonly Expr[] {
    return this.fields;
  }

  override item(_side: Side, index: number): Expr {
    const { length } = this.fields;
    return leaf(this.fields, this.cells.slice(index * length, (index + 1) * length));
  }

  override read(side: Side, from: number, count: number): Expr[] {
    return readEach(this, side, from, count);
  }
}
