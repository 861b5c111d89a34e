import type { Expr } from "../values.js";
import { appendKey, concat } from "./concat.js";
import { History, Version } from "./history.js";
import { readEach } from "./lazy.js";
import { KEY_FLAGS, KEYS, leaf, Node, RUNS_CODE, UNKNOWN, type Side, type Tree } from "./node.js";
import { copyOf, itemAt } from "./read.js";
import { slice } from "./slice.js";

const NO_PARTS: readonly Tree[] = [];

/** A long list without values that is being changed while older versions of it may still be read. */
export class Revised extends Version<Expr> {
  declare size: number;

  /** `parts` holds the list that it was made from if that runs code. Its keys then stay there until they are replaced. */
  constructor(
    history: History<Expr>,
    time: number,
    readonly start: number,
    size: number,
    parts: readonly Tree[],
  ) {
    super(size, parts.length > 0 ? KEY_FLAGS | RUNS_CODE : KEY_FLAGS, UNKNOWN, parts);
    this.history = history;
    this.time = time;
  }

  static of(list: Node): Revised {
    const size = list.size as number;
    return list.flags & RUNS_CODE
      ? new Revised(new History(new Array<Expr>(size)), 0, 0, size, [list])
      : new Revised(new History(copyOf(list, KEYS)), 0, 0, size, NO_PARTS);
  }

  /** With one key replaced, or added at the end. */
  with(index: number, key: Expr): Revised {
    const history = this.writable();
    history.write(this.start + index, key);
    const next = new Revised(history, this.time + 1, this.start, index < this.size ? this.size : index + 1, this.parts);
    next.streak = this.streak + 1;
    return next;
  }

  key(index: number): Expr {
    return this.at(this.start + index) ?? itemAt(this.parts[0], KEYS, this.start + index);
  }

  override item(_side: Side, index: number): Expr {
    return this.key(index);
  }

  override read(side: Side, from: number, count: number): Expr[] {
    if (this.lag > 0 || this.parts.length > 0) return readEach(this, side, from, count);
    return this.history.items.slice(this.start + from, this.start + from + count) as Expr[];
  }

  override cut(from: number, size: number): Tree {
    return new Revised(this.history, this.time, this.start + from, size, this.parts);
  }

  protected make(): Tree {
    if (this.parts.length === 0) return leaf(this.read(KEYS, 0, this.size));
    let tree: Tree = 0;
    const end = this.start + this.size;
    for (let from = this.start, to = from; from < end; from = ++to) {
      while (to < end && this.at(to) === undefined) to++;
      if (to > from) tree = concat(tree, slice(this.parts[0], from, to));
      if (to < end) tree = appendKey(tree, this.at(to)!);
    }
    return tree;
  }
}
