// Makes records from names and values, as a call's argument is converted.
import { KERNEL } from "../../../runtime/from-js.js";
import { STRICT } from "../../../runtime/strict/module.js";
import { ASCENDING, leaf, withOrder, type Tree } from "../../../runtime/tree/node.js";
import type { Expr } from "../../../runtime/values.js";

/** The records that one of these makes share their keys. */
export class RecordMaker {
  readonly #keys: readonly Expr[];
  readonly #places: readonly number[] | undefined;

  constructor(
    readonly names: readonly string[],
    isStrict: boolean,
  ) {
    const { key, order } = isStrict ? STRICT : KERNEL;
    const keys = names.map(key);
    this.#places = order?.(keys);
    this.#keys = this.#places?.map((place) => keys[place]) ?? keys;
  }

  make(values: readonly Expr[]): Tree {
    const places = this.#places;
    return places
      ? withOrder(
          leaf(
            this.#keys,
            places.map((place) => values[place]),
          ),
          ASCENDING,
        )
      : leaf(this.#keys, values);
  }
}
