import { compare } from "../order.js";
import type { Expr } from "../values.js";
import { turned } from "./columns.js";
import { ABSENT, UNKNOWABLE } from "./shortcuts.js";
import { History, Version } from "./history.js";
import { KeyIndex } from "./key-index.js";
import { merge } from "./merge.js";
import {
  ASCENDING,
  KEY_FLAGS,
  KEYS,
  leaf,
  Node,
  SHORT,
  single,
  sizeOf,
  SORTED,
  VALUES,
  withOrder,
  type Tree,
} from "./node.js";
import { product } from "./product.js";
import { column, Cursor, flattened, itemAt } from "./read.js";
import { endOfKey, startOfKey } from "./search.js";
import { sortItems } from "./sort-columns.js";
import { spliced } from "./splice.js";

/** The values of a key that has more than one, sorted, as the keys of a tree. */
class Several {
  constructor(readonly values: Tree) {}
}

const replays = /* @__PURE__ */ new WeakMap<object, Tree[]>();

const NO_PARTS: readonly Tree[] = [];

/** A sorted sequence that is being changed a few pairs at a time. It is not really sorted until its order is read. */
export class Hashed extends Version<Expr | Several> {
  declare size: number;
  /** Whether every pair is known to have a value. */
  isMap = false;

  constructor(
    readonly index: KeyIndex,
    history: History<Expr | Several>,
    time: number,
    size: number,
    flags: number,
  ) {
    super(size, flags, SORTED, NO_PARTS);
    this.history = history;
    this.time = time;

    this.streak = 1;
  }

  /** Nothing if a key has no hash. */
  static of(tree: Node): Hashed | undefined {
    const index = new KeyIndex();
    const items: (Expr | Several | undefined)[] = [];
    for (const run = new Cursor(tree); run.next();) {
      for (let i = 0; i < run.count; i++) {
        const slot = index.find(run.key(i), true);
        if (slot === UNKNOWABLE) return undefined;
        items[slot] = withValue(items[slot], run.value(i));
      }
    }
    const isMap = items.every((item) => item !== "" && !(item instanceof Several));
    return Object.assign(new Hashed(index, new History(items), 0, tree.size as number, tree.flags), { isMap });
  }

  /** Not if its order has been read, as it is likely to be again, or if most of its index is of keys that have gone. */
  get takesChanges(): boolean {
    return this.made === undefined && this.lag <= SHORT && this.index.keys.length <= 4 * this.size + 1024;
  }

  /** What `lookUp` gives. Nothing if the key has no hash. */
  valuesOf(key: Expr): Tree | undefined {
    const slot = this.index.find(key, false);
    return slot === UNKNOWABLE ? undefined : slot === ABSENT ? 0 : valuesIn(this.at(slot));
  }

  /** A key's one value, or null if it has none. Nothing if it has several, or no hash. */
  onlyValueOf(key: Expr): Expr | null | undefined {
    const slot = this.index.find(key, false);
    if (slot < 0) return slot === ABSENT ? null : undefined;
    const item = this.at(slot);
    return item instanceof Several ? undefined : (item ?? null);
  }

  /** With one pair more, or one less if it has it: in place, if it has one holder. Nothing if the key has no hash. */
  changed(key: Expr, value: Expr, adds: boolean): Tree | undefined {
    const slot = this.index.find(key, adds);
    if (slot < 0) return slot === ABSENT ? this : undefined;
    const before = this.at(slot);
    const after = adds ? withValue(before, value) : withoutValue(before, value);
    return after === before ? this : this.#written(slot, after, adds ? 1 : -1, value);
  }

  /** With one value for a key, or none. Nothing if the key has no hash, or has several values. */
  withEntry(key: Expr, value: Expr | undefined): Tree | undefined {
    const slot = this.index.find(key, value !== undefined);
    if (slot < 0) return slot === ABSENT ? this : undefined;
    const before = this.at(slot);
    if (before instanceof Several) return undefined;
    return before === value
      ? this
      : this.#written(slot, value, Number(value !== undefined) - Number(before !== undefined), value);
  }

  #written(slot: number, after: Expr | Several | undefined, growth: number, value: Expr = ""): Tree {
    if (this.size + growth === 0) return 0;
    const history = this.writable();
    while (history.items.length < slot) history.items.push(undefined);
    const changed = this.streak > 0 ? this : new Hashed(this.index, history, this.time, this.size, this.flags);
    if ((history.isShared ||= changed !== this)) history.write(slot, after);
    else history.items[slot] = after;
    changed.time = history.slots.length;
    changed.size += growth;
    changed.isMap = this.isMap && (growth < 0 || value !== "");
    changed.flags |= KEY_FLAGS | (value === "" ? 0 : KEY_FLAGS << VALUES);
    changed.memo = undefined;
    return changed;
  }

  protected make(): Tree {
    return this.lag > SHORT ? this.#replayed() : this.#sortedAt(this.time);
  }

  /** Old versions may be wanted one after another, so their trees are made once, each from the one before. */
  #replayed(): Tree {
    const { history, index } = this;
    const trees = replays.get(history) ?? replays.set(history, [this.#sortedAt(0)]).get(history)!;
    while (trees.length <= this.time) {
      const [tree, slot] = [trees.at(-1)!, history.slots[trees.length - 1]];
      const [key, values] = [index.keys[slot], valuesIn(history.itemAt(slot, trees.length))];
      const start = startOfKey(tree, key);
      const pairs = flattened(product(single(key), turned(values)), "hold");
      trees.push(withOrder(spliced(tree, start, endOfKey(tree, start, key), pairs), SORTED));
    }
    return trees[this.time];
  }

  #sortedAt(time: number): Tree {
    const { history, index } = this;
    const held = sortItems(index.keys.filter((_, slot) => history.itemAt(slot, time) !== undefined));
    const [keys, values]: Expr[][] = [[], []];
    for (const key of held) {
      const item = history.itemAt(index.find(key, false), time)!;
      for (const value of item instanceof Several
        ? column(item.values, KEYS, 0, Number(sizeOf(item.values)))
        : [item]) {
        keys.push(key);
        values.push(value);
      }
    }
    return withOrder(leaf(keys, values), held.length === keys.length ? ASCENDING : SORTED);
  }
}

function valuesIn(item: Expr | Several | undefined): Tree {
  return item === undefined ? 0 : item instanceof Several ? item.values : single(item);
}

function withValue(item: Expr | Several | undefined, value: Expr): Expr | Several {
  return item === undefined ? value : new Several(merge(valuesIn(item), single(value), "union"));
}

function withoutValue(item: Expr | Several | undefined, value: Expr): Expr | Several | undefined {
  if (!(item instanceof Several)) return item !== undefined && compare(item, value) === 0 ? undefined : item;
  const values = merge(item.values, single(value), "difference");
  if (sizeOf(values) === sizeOf(item.values)) return item;
  return sizeOf(values) === 1 ? itemAt(values, KEYS, 0) : new Several(values);
}
