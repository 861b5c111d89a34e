import { countsSteps, spend } from "../budget.js";
import { capped, minus, plus, type Integer } from "../integer.js";
import { checkHeld } from "../limits.js";
import type { Expr } from "../values.js";
import { readLazy, readLazyKey } from "./deferral.js";
import type { Lazy } from "./lazy.js";
import {
  CHUNK,
  Concat,
  DEEP,
  FIXED,
  flagsOf,
  IS_LAZY,
  KEYS,
  leaf,
  Leaf,
  mayFill,
  Node,
  RUNS_CODE,
  SHORT,
  sizeOf,
  VALUES,
  type Side,
  type Tree,
} from "./node.js";

export { CHUNK };

export function arrayOf(leaf: Leaf, side: Side): readonly Expr[] | undefined {
  return side === KEYS ? leaf.keys : leaf.values;
}

/** The leaf, lazy node or blank run that holds a pair, and the pair's index in it. */
export function locate(tree: Tree, index: Integer): { piece: Tree; index: Integer } {
  while (tree instanceof Concat) {
    if (index < tree.middle) tree = tree.left;
    else {
      index = minus(index, tree.middle);
      tree = tree.right;
    }
  }
  return { piece: tree, index };
}

/** The key or the value of one pair. */
export function itemAt(tree: Tree, side: Side, index: Integer): Expr {
  if (tree instanceof Leaf) return arrayOf(tree, side)?.[tree.start + (index as number)] ?? "";
  if (!mayFill(tree, side)) return "";
  if (tree instanceof Concat) {
    const place = locate(tree, index);
    return itemAt(place.piece, side, place.index);
  }
  const node = tree as Lazy;
  if (node.layers < DEEP && !node.remembers) return node.item(side, index);
  return side === KEYS ? readLazyKey(node, index) : readLazy(node, side, index, 1)[0];
}

/** The keys or the values of a run of pairs, in a new array. */
export function column(tree: Tree, side: Side, from: Integer, count: number): Expr[] {
  spend(count);
  if (count === 0 || !mayFill(tree, side)) return new Array<Expr>(count).fill("");
  if (tree instanceof Leaf) {
    const start = tree.start + (from as number);
    return arrayOf(tree, side)!.slice(start, start + count);
  }
  if (count > 1 && (tree as Lazy).isUniform) return new Array<Expr>(count).fill(itemAt(tree, side, 0));
  if (!(tree instanceof Concat) && count <= CHUNK) return readLazy(tree as Lazy, side, from, count);
  const items = new Array<Expr>(count);
  for (let done = 0; done < count;) {
    const { piece, index } = locate(tree, plus(from, done));
    const part = column(piece, side, index, capped(minus(sizeOf(piece), index), Math.min(count - done, CHUNK)));
    for (let i = 0; i < part.length; i++) items[done++] = part[i];
  }
  return items;
}

/** A whole side, in a new array. Copying a leaf's is so quick that it counts as little work. */
export function copyOf(tree: Node, side: Side): Expr[] {
  const size = checkHeld("hold", tree.size);
  const items = tree instanceof Leaf && arrayOf(tree, side);
  if (!items) return column(tree, side, 0, size);
  spend(size >> 4);
  return items.slice(tree.start, tree.start + size);
}

/** Whether a tree is short, and reading it runs no code and sorts nothing. */
export function isHandy(tree: Tree, most = SHORT): boolean {
  if (sizeOf(tree) > most) return false;
  if (!(flagsOf(tree) & IS_LAZY)) return true;
  // What is lazy may be rewritten in fewer steps.
  const { layers, remembers, flags } = tree as Lazy;
  return layers <= 2 && !remembers && !(flags & RUNS_CODE) && !countsSteps();
}

/** A whole side, which must not be changed; or nothing if it is known to be empty. */
export function wholeColumn(tree: Tree, side: Side, action: string): readonly Expr[] | undefined {
  if (!mayFill(tree, side)) return undefined;
  const shared = tree instanceof Leaf && tree.tenure === FIXED ? arrayOf(tree, side) : undefined;
  return shared?.length === sizeOf(tree) ? shared : column(tree, side, 0, checkHeld(action, sizeOf(tree)));
}

/** The same pairs in one piece. */
export function flattened(tree: Tree, action: string): Tree {
  return leaf(wholeColumn(tree, KEYS, action), wholeColumn(tree, VALUES, action)) || sizeOf(tree);
}

/** Walks a tree in runs of pairs, without spelling out blank runs. */
export class Cursor {
  keys: Expr[] | undefined;
  values: Expr[] | undefined;
  /** A number unless the run is blank. */
  count: Integer = 0;
  #passed: Integer = 0;

  constructor(private readonly tree: Tree) {}

  get done(): boolean {
    return this.#passed === sizeOf(this.tree);
  }

  /** Moves to the next run, of at most `most` pairs unless it is blank. */
  next(most = CHUNK): boolean {
    if (this.done) return false;
    const { piece, index } = locate(this.tree, this.#passed);
    const left = minus(sizeOf(piece), index);
    const count = capped(left, most);
    this.keys = mayFill(piece, KEYS) ? column(piece, KEYS, index, count) : undefined;
    this.values = mayFill(piece, VALUES) ? column(piece, VALUES, index, count) : undefined;
    this.count = typeof piece === "object" ? count : left;
    this.#passed = plus(this.#passed, this.count);
    return true;
  }

  key(index: number): Expr {
    return this.keys?.[index] ?? "";
  }

  value(index: number): Expr {
    return this.values?.[index] ?? "";
  }
}
