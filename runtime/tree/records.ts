import type { Expr } from "../values.js";
import { Lazy, readEach, type Recipe } from "./lazy.js";
import { FILLED, Leaf, UNKNOWN, type Side, type Tree } from "./node.js";
import { flattened } from "./read.js";

export const RECORDS_PER_PAGE = 256;

/** Records with the same keys. Their values lie side by side, which takes a sixth of the room that leaves would. */
export class Records extends Lazy {
  override readonly inspects = true;
  /** The fields over and over, so that a record is a window on this and on a page. */
  readonly #keys: readonly Expr[];
  #leaves?: Tree;
  #reads = 0;

  constructor(
    readonly fields: readonly Expr[],
    readonly cells: readonly (readonly Expr[])[],
    size: number,
  ) {
    super(size, FILLED, UNKNOWN, []);
    this.#keys = cells[0].map((_, i) => fields[i % fields.length]);
  }

  recipe(): Recipe {
    return [(this.#leaves ??= flattened(this, "hold"))];
  }

  override get holdings(): readonly Expr[] {
    return this.fields;
  }

  override item(_side: Side, index: number): Expr {
    if (this.known) return (this.known[index] ??= this.#record(index));
    // A table that is read over and over is better off with one leaf for each record.
    if (++this.#reads > 3 * Number(this.size)) this.known = new Array(this.size as number);
    return this.#record(index);
  }

  #record(index: number): Leaf {
    const { length } = this.fields;
    const page = this.cells[(index / RECORDS_PER_PAGE) | 0];
    return new Leaf(this.#keys, page, (index % RECORDS_PER_PAGE) * length, length);
  }

  override read(side: Side, from: number, count: number): Expr[] {
    return readEach(this, side, from, count);
  }
}
