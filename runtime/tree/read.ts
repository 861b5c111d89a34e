import { spend } from "../budget.js";
import { capped, minus, plus, type Integer } from "../integer.js";
import { checkHeld } from "../limits.js";
import type { Expr } from "../values.js";
import { readLazy } from "./deferral.js";
import { DEEP, type Lazy } from "./lazy.js";
import { Concat, KEYS, Leaf, mayFill, sizeOf, VALUES, type Side, type Tree } from "./node.js";

/** How many pairs are computed at a time by whatever wants them all. */
export const CHUNK = 1024;

export function arrayOf(leaf: Leaf, side: Side): readonly Expr[] | undefined {
  return side === KEYS ? leaf.keys : leaf.values;
}

/** The leaf, lazy node or blank run that holds a pair, and the pair's index in it. */
export function locate(tree: Tree, index: Integer): [piece: Tree, index: Integer] {
  while (tree instanceof Concat) {
    if (index < tree.middle) tree = tree.left;
    else [index, tree] = [minus(index, tree.middle), tree.right];
  }
  return [tree, index];
}

/** The key or the value of one pair. */
export function itemAt(tree: Tree, side: Side, index: Integer): Expr {
  if (tree instanceof Concat) [tree, index] = locate(tree, index);
  if (tree instanceof Leaf) return arrayOf(tree, side)?.[tree.start + (index as number)] ?? "";
  if (!mayFill(tree, side)) return "";
  const node = tree as Lazy;
  return node.item && node.layers < DEEP ? node.item(side, index) : readLazy(node, side, index, 1)[0];
}

/** The keys or the values of a run of pairs, in a new array. */
export function column(tree: Tree, side: Side, from: Integer, count: number): Expr[] {
  spend(count);
  if (!mayFill(tree, side)) return new Array<Expr>(count).fill("");
  if (tree instanceof Leaf) {
    const start = tree.start + (from as number);
    return arrayOf(tree, side)!.slice(start, start + count);
  }
  if (!(tree instanceof Concat) && count <= CHUNK) return readLazy(tree as Lazy, side, from, count);
  const items = new Array<Expr>(count);
  for (let done = 0; done < count;) {
    const [piece, index] = locate(tree, plus(from, done));
    const part = column(piece, side, index, capped(minus(sizeOf(piece), index), Math.min(count - done, CHUNK)));
    for (let i = 0; i < part.length; i++) items[done++] = part[i];
  }
  return items;
}

/** A whole side, which must not be changed; or nothing if it is known to be empty. */
export function wholeColumn(tree: Tree, side: Side, action: string): readonly Expr[] | undefined {
  if (!mayFill(tree, side)) return undefined;
  const shared = tree instanceof Leaf ? arrayOf(tree, side) : undefined;
  if (shared?.length === sizeOf(tree) && !(tree as Leaf).growable) return shared;
  return column(tree, side, 0, checkHeld(action, sizeOf(tree)));
}

/** Walks a tree in runs of pairs, without copying leaves or spelling out blank runs. */
export class Cursor {
  keys: readonly Expr[] | undefined;
  values: readonly Expr[] | undefined;
  /** Where the run starts in `keys` and `values`. */
  start = 0;
  /** A number unless the run is blank. */
  count: Integer = 0;
  readonly #pending: Tree[];
  #offset: Integer = 0;

  constructor(tree: Tree) {
    this.#pending = tree === 0 ? [] : [tree];
  }

  get done(): boolean {
    return this.#pending.length === 0;
  }

  /** Moves to the next run, of at most `most` pairs unless it is blank. */
  next(most = CHUNK): boolean {
    const pending = this.#pending;
    if (pending.length === 0) return false;
    let piece = pending[pending.length - 1];
    for (; piece instanceof Concat; piece = piece.left) pending.splice(-1, 1, piece.right, piece.left);
    const offset = this.#offset;
    const left = minus(sizeOf(piece), offset);
    const count = capped(left, most);
    spend(count);
    if (piece instanceof Leaf) {
      this.keys = piece.keys;
      this.values = piece.values;
      this.start = piece.start + (offset as number);
    } else {
      this.keys = mayFill(piece, KEYS) ? column(piece, KEYS, offset, count) : undefined;
      this.values = mayFill(piece, VALUES) ? column(piece, VALUES, offset, count) : undefined;
      this.start = 0;
    }
    this.count = typeof piece === "object" ? count : left;
    this.#offset = this.count === left ? 0 : plus(offset, count);
    if (this.count === left) pending.pop();
    return true;
  }

  key(index: number): Expr {
    return this.keys ? this.keys[this.start + index] : "";
  }

  value(index: number): Expr {
    return this.values ? this.values[this.start + index] : "";
  }
}
