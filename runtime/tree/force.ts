import { plus, type Integer } from "../integer.js";
import { checkHeld } from "../limits.js";
import { concat } from "./concat.js";
import { Concat, flagsOf, IS_LAZY, KEYS, knownOrder, leaf, sizeOf, VALUES, withOrder, type Tree } from "./node.js";
import { wholeColumn } from "./read.js";

/** The same pairs with no lazy node. Parts that are strict or shared stay so. */
export function forced(tree: Tree): Tree {
  if (!(flagsOf(tree) & IS_LAZY)) return tree;
  const lazyParts = new Set<Tree>();
  let toCompute: Integer = 0;
  const collect = (part: Tree): void => {
    if (!(flagsOf(part) & IS_LAZY) || lazyParts.has(part)) return;
    if (part instanceof Concat) [part.left, part.right].forEach(collect);
    else toCompute = plus(toCompute, sizeOf(part));
    lazyParts.add(part);
  };
  collect(tree);
  checkHeld("force", toCompute);

  const strict = new Map<Tree, Tree>();
  const strictOf = (part: Tree): Tree => strict.get(part) ?? part;
  for (const part of lazyParts) {
    const result =
      part instanceof Concat
        ? concat(strictOf(part.left), strictOf(part.right))
        : leaf(wholeColumn(part, KEYS, "force"), wholeColumn(part, VALUES, "force"));
    strict.set(part, withOrder(result, knownOrder(part)));
  }
  return strictOf(tree);
}
