import type { Integer } from "../integer.js";
import type { Expr } from "../values.js";
import { ASCENDING, Concat, IS_LAZY, Node, type Order, type Side, type Tree } from "./node.js";
import type { Pages } from "./pages.js";

/** A run of pairs on one side of a tree. */
export type Stretch = readonly [tree: Tree, side: Side, from: Integer, count: Integer];

/** From this many layers on, work may be shared many times over, and the stack may run short. */
export const DEEP = 6;

let made = 0;

export function nodesMade(): number {
  return made;
}

/** A node that makes its pairs from those of other trees, when they are read. */
export abstract class Lazy extends Node {
  /** How many lazy nodes a read passes through, counting no further than `DEEP`. */
  readonly layers: number;
  readonly serial = made++;
  pages: Pages | undefined = undefined;

  constructor(
    size: Integer,
    flags: number,
    order: Order,
    readonly parts: readonly Tree[],
  ) {
    super();
    this.size = size;
    this.flags = flags | IS_LAZY;
    this.order = size === 1 ? ASCENDING : order;
    this.memo = undefined;
    let below = 0;
    for (const part of parts) below = Math.max(below, layersOf(part));
    this.layers = Math.min(DEEP, below + 1);
  }

  /** Whether what is read is worth keeping. */
  get remembers(): boolean {
    return false;
  }

  /** Whether it leaves out some of what its `sources` hold, and so may be empty when they are not. */
  get selects(): boolean {
    return false;
  }

  /** Where every symbol in its pairs comes from. */
  get holdings(): readonly Expr[] {
    return this.parts;
  }

  /** What tells this node from another of its class, size and parts. */
  get settings(): readonly unknown[] {
    return [];
  }

  /** A new array. Call it only through `column`, which guards the stack and remembers. */
  abstract read(side: Side, from: Integer, count: number): Expr[];

  /** A short cut for `read`, taken only where few layers lie below. */
  item?(side: Side, index: Integer): Expr;

  /** Stretches such that, if they are all empty, this one is. */
  sources?(side: Side, from: Integer, count: Integer): Stretch[];

  /** This node over other parts of the same sizes, for nodes that only rearrange atoms. */
  rebuild?(parts: readonly Tree[]): Tree;
}

function layersOf(tree: Tree): number {
  if (tree instanceof Lazy) return tree.layers;
  return tree instanceof Concat && tree.flags & IS_LAZY ? DEEP : 0;
}
