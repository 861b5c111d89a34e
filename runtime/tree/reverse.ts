import { minus, plus, type Integer } from "../integer.js";
import type { Expr } from "../values.js";
import { isFilledThroughout, Lazy, type Recipe, type Stretch } from "./lazy.js";
import { Concat, IS_LAZY, KEYS, Leaf, SHORT, UNKNOWN, type Node, type Side, type Tree } from "./node.js";
import { Range } from "./range.js";

export class Reversed extends Lazy {
  constructor(source: Node) {
    super(source.size, source.flags, UNKNOWN, [source]);
  }

  recipe(): Recipe {
    return [...this.parts, "`"];
  }

  override get isFilled(): boolean {
    return isFilledThroughout(this.parts[0]);
  }

  override sources(side: Side, from: Integer, count: Integer): Stretch[] {
    return [[this.parts[0], side, minus(this.size, plus(from, count)), count]];
  }

  override read(side: Side, from: Integer, count: number): Expr[] {
    return super.read(side, from, count).reverse();
  }
}

export function reversed(tree: Tree): Tree {
  if (typeof tree !== "object" || tree.size === 1) return tree;
  if (tree instanceof Range) return new Range(tree.item(KEYS, minus(tree.size, 1)), !tree.rising, tree.size);
  if (tree instanceof Reversed) return tree.parts[0];
  if (tree instanceof Leaf && tree.size <= SHORT)
    return new Leaf(backwards(tree.keys, tree), backwards(tree.values, tree), 0, tree.size);
  return tree instanceof Concat && tree.flags & IS_LAZY ? mirrored(tree) : new Reversed(tree);
}

function backwards(items: readonly Expr[] | undefined, { start, size }: Leaf): Expr[] | undefined {
  if (!items) return undefined;
  const copy = new Array<Expr>(size);
  for (let i = 0; i < size; i++) copy[i] = items[start + size - 1 - i];
  return copy;
}

/** Reversing piece by piece keeps layers from piling up. Each half is kept, so only what is new takes work. */
function mirrored(tree: Tree): Tree {
  if (!(tree instanceof Concat)) return reversed(tree);
  const memo = (tree.memo ??= {});
  return (memo.mirror ??= Object.assign(new Concat(mirrored(tree.right), mirrored(tree.left)), {
    memo: { mirror: tree },
  }));
}
