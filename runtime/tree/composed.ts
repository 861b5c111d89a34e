import { spend } from "../budget.js";
import { checkHeld } from "../limits.js";
import { isMany, joinAll, type Expr } from "../values.js";
import { ASCENDING, KEY_FLAGS, KEYS, Leaf, Node, single, type Tree } from "./node.js";
import { itemAt } from "./read.js";
import { StandIn } from "./stand-in.js";

/** Atoms that are joined at once, up to this many. */
export const LONGEST_JOIN = 64;

/** One key, made of others end to end. They are joined when it is read, so a long chain of them takes linear time. */
export class Composed extends StandIn {
  /** No more than the number of its atoms, unless some are texts that merge. */
  readonly length: number = 0;

  /** Each piece is one pair with no value. */
  constructor(readonly pieces: readonly Node[]) {
    super(1, KEY_FLAGS, ASCENDING, []);
    for (const piece of pieces) this.length += lengthOf(piece);
    checkHeld("hold", this.length, "atoms");
  }

  protected make(): Tree {
    const keys: Expr[] = [];
    for (let pending: Tree[] = [this], piece; (piece = pending.pop()) !== undefined;) {
      spend(1);
      if (piece instanceof Composed && piece.made === undefined) pending.push(...piece.pieces.toReversed());
      else if (piece instanceof StandIn) pending.push(piece.plain);
      else keys.push(itemAt(piece, KEYS, 0));
    }
    return single(joinAll(keys));
  }
}

function lengthOf(piece: Tree): number {
  if (piece instanceof Composed) return piece.length;
  if (piece instanceof StandIn) return piece.made === undefined ? 1 : lengthOf(piece.made);
  const key = itemAt(piece, KEYS, 0);
  return isMany(key) ? key.length : 1;
}

/** Whether a tree is one key, and so can be a piece. */
export function isPiece(tree: Tree): tree is Node {
  if (tree instanceof Leaf) return tree.size === 1 && !tree.values;
  return tree instanceof Composed || (tree instanceof StandIn && tree.isQuotation === true);
}

/** Whether a piece is better linked to than copied: it is long, or has compiled code. */
export function isWorthLinking(tree: Tree): boolean {
  return isPiece(tree) && (!(tree instanceof Leaf) || lengthOf(tree) > LONGEST_JOIN);
}
