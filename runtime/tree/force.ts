import { plus, type Integer } from "../integer.js";
import { checkHeld } from "../limits.js";
import { concat } from "./concat.js";
import { Concat, flagsOf, IS_LAZY, knownOrder, sizeOf, withOrder, type Tree } from "./node.js";
import { flattened } from "./read.js";

/** The same pairs with no lazy node. Parts that are strict or shared stay so. */
export function forced(tree: Tree): Tree {
  if (!(flagsOf(tree) & IS_LAZY)) return tree;
  const done = new Map<Tree, Tree>();
  let computed: Integer = 0;
  const force = (part: Tree): Tree => {
    if (flagsOf(part) & IS_LAZY && !done.has(part)) {
      if (!(part instanceof Concat)) checkHeld("force", (computed = plus(computed, sizeOf(part))));
      const strict = part instanceof Concat ? concat(force(part.left), force(part.right)) : flattened(part, "force");
      done.set(part, withOrder(strict, knownOrder(part)));
    }
    return done.get(part) ?? part;
  };
  return force(tree);
}
