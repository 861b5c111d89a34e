import { spend } from "../budget.js";
import { plus, type Integer } from "../integer.js";
import type { Expr } from "../values.js";
import { ASCENDING, DEEP, IS_LAZY, type Order, type Side } from "./facts.js";
import { Concat, flagsOf, Node, type Tree } from "./node.js";
import type { Pages } from "./pages.js";
import { column, itemAt } from "./read.js";

export { DEEP };

/** A run of pairs on one side of a tree. */
export type Stretch = readonly [tree: Tree, side: Side, from: Integer, count: Integer];

/** Code that makes a node: its operands, and the spellings of operators. See `follow`. */
export type Recipe = readonly (Tree | string)[];

let made = 0;

export function nodesMade(): number {
  return made;
}

/** A node that makes its pairs from those of other trees, when they are read. */
export abstract class Lazy extends Node {
  /** How many lazy nodes a read passes through, counting no further than `DEEP`. */
  layers = 1;
  readonly serial = made++;
  pages: Pages | undefined = undefined;
  /** Every key that has been computed, by its index, once keys are being read one at a time. */
  known: Expr[] | undefined = undefined;
  /** How many of those there are yet to be. */
  missing = 0;
  /** How many changes have made it since it last had two holders. Unless that is 0, one variable alone holds it. */
  streak = 0;
  /** Whether what is read is worth keeping. */
  remembers = false;
  /** Whether it looks at its parts' atoms, rather than only rearranging them. */
  declare readonly inspects?: boolean;

  constructor(
    size: Integer,
    flags: number,
    order: Order,
    public parts: readonly Tree[],
  ) {
    super();
    spend(1);
    this.size = size;
    this.flags = flags | IS_LAZY;
    this.order = size === 1 ? ASCENDING : order;
    this.memo = undefined;
    for (const part of parts)
      if (flagsOf(part) & IS_LAZY)
        this.layers = Math.max(this.layers, Math.min(DEEP, ((part as Lazy).layers ?? DEEP) + 1));
  }

  abstract recipe(): Recipe;

  /** Whether every pair is sure to have a key, although computing one may run code. */
  get isFilled(): boolean {
    return false;
  }

  /** Whether all its pairs are sure to be the same. */
  get isUniform(): boolean {
    return false;
  }

  /** Where every symbol in its pairs comes from. */
  get holdings(): readonly Expr[] {
    return this.recipe();
  }

  /** The stretches of its parts that one of its own is made from. */
  sources(side: Side, from: Integer, count: Integer): Stretch[] {
    return this.parts.map((part) => [part, side, from, count]);
  }

  /** A new array. Call it only through `column`, which guards the stack and remembers. */
  read(side: Side, from: Integer, count: number): Expr[] {
    return readStretch(this.sources(side, from, count)[0]);
  }

  /** A short cut for `read`, taken only where few layers lie below and nothing is remembered. */
  item(side: Side, index: Integer): Expr {
    const source = this.sources(side, index, 1)[0];
    return itemAt(source[0], source[1], source[2]);
  }

  /** A short cut for `read` of one key of a node that remembers, if it has one. */
  quickKey?(index: number): Expr | undefined;

  /** A slice of it, if there is a better one than a window. */
  cut?(from: Integer, size: Integer): Tree | undefined;

  /** Called once a node that remembers has had all its pairs computed. */
  settle?(pairs: Tree): void;
}

/** `read` for a node whose `item` does not call it. */
export function readEach(node: Lazy, side: Side, from: Integer, count: number): Expr[] {
  const items = new Array<Expr>(count);
  for (let i = 0; i < count; i++) items[i] = node.item(side, plus(from, i));
  return items;
}

export function readStretch(stretch: Stretch): Expr[] {
  return column(stretch[0], stretch[1], stretch[2], stretch[3] as number);
}

/** For a lazy node's part, which is looked into only if few layers lie below. */
export function isFilledThroughout(tree: Tree): boolean {
  if (tree instanceof Concat) return tree.height < 8 && isFilledThroughout(tree.left) && isFilledThroughout(tree.right);
  return tree instanceof Lazy && (tree.layers < DEEP || tree.remembers) && tree.isFilled;
}
