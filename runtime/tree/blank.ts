// Whether a side of a tree is empty throughout, when its flags cannot say.
import { capped, least, minus, plus } from "../integer.js";
import { MAX_PROBED, MAX_WALKED, refuse } from "../limits.js";
import { Lazy, type Stretch } from "./lazy.js";
import { CHUNK, Concat, KEYS, mayFill, sizeOf, VALUES, type Side, type Tree } from "./node.js";
import { column, itemAt } from "./read.js";
import { Stride } from "./stride.js";

export function isBlank(tree: Tree): boolean {
  return isEmptySide(tree, KEYS) && isEmptySide(tree, VALUES);
}

export function isEmptySide(tree: Tree, side: Side): boolean {
  return !mayFill(tree, side) || (itemAt(tree, side, 0) === "" && isEmptyByShape([tree, side, 0, sizeOf(tree)]));
}

/** Follows a long stretch back to the shorter ones that it is made of. */
function isEmptyByShape(whole: Stretch): boolean {
  const pending = [whole];
  const seen = new Map<Tree, string>();
  let leavesOut = false;
  for (let stretch; (stretch = pending.pop());) {
    const [tree, side, from, count] = stretch;
    const address = `${[side, from, count]}`;
    if (!mayFill(tree, side) || seen.get(tree) === address) continue;
    seen.set(tree, address);
    leavesOut ||= tree instanceof Stride;
    if (count > CHUNK && tree instanceof Concat) {
      const head = from < tree.middle ? least(minus(tree.middle, from), count) : 0;
      pending.push(
        [tree.right, side, minus(plus(from, head), tree.middle), minus(count, head)],
        [tree.left, side, from, head],
      );
    } else if (count > CHUNK && tree instanceof Lazy && !tree.inspects && tree.parts.length > 0)
      pending.push(...tree.sources(side, from, count));
    else if (!isEmptyByWalking(stretch)) return leavesOut && isEmptyByWalking(whole);
  }
  return true;
}

function isEmptyByWalking([tree, side, from, count]: Stretch): boolean {
  for (let done = 0, most = 1; done < count; done += most, most = Math.min(CHUNK, most * 2)) {
    if (done > MAX_PROBED && count > MAX_WALKED) refuse("look for a filled pair among", count, MAX_WALKED);
    if (column(tree, side, plus(from, done), capped(minus(count, done), most)).some((item) => item !== ""))
      return false;
  }
  return true;
}

/** Refuses too long a walk. Runs of blank pairs take no walking. */
export function walkable(tree: Tree, action: string): Tree {
  if (sizeOf(tree) <= MAX_WALKED) return tree;
  if (isBlank(tree)) return sizeOf(tree);
  let [pieces, pairs] = [0, 0];
  const count = (part: Tree): void => {
    if (part instanceof Concat) [part.left, part.right].forEach(count);
    else if (typeof part === "object" && ((pairs += Number(part.size)) > MAX_WALKED || ++pieces > MAX_PROBED))
      refuse(action, sizeOf(tree), MAX_WALKED);
  };
  count(tree);
  return tree;
}
