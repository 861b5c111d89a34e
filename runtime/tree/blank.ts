// Whether a side of a tree is empty throughout, when its flags cannot say.
import { capped, least, minus, plus, type Integer } from "../integer.js";
import { MAX_PROBED, MAX_WALKED, refuse } from "../limits.js";
import { Lazy, type Stretch } from "./lazy.js";
import { Concat, KEYS, mayFill, sizeOf, VALUES, type Side, type Tree } from "./node.js";
import { CHUNK, column, itemAt } from "./read.js";

export function isBlank(tree: Tree): boolean {
  return isEmptySide(tree, KEYS) && isEmptySide(tree, VALUES);
}

export function isEmptySide(tree: Tree, side: Side): boolean {
  if (!mayFill(tree, side)) return true;
  if (itemAt(tree, side, 0) !== "") return false;
  const whole: Stretch = [tree, side, 0, sizeOf(tree)];
  return sizeOf(tree) > CHUNK ? settleByShape(whole) : walk(whole);
}

/** Follows a long stretch back to the shorter ones that it is made of. */
function settleByShape(whole: Stretch): boolean {
  const pending = [whole];
  const seen = new Map<Tree, Set<string>>();
  for (let stretch; (stretch = pending.pop());) {
    const [tree, side, from, count] = stretch;
    if (count === 0 || !mayFill(tree, side)) continue;
    const visits = seen.get(tree) ?? new Set();
    if (visits.size === visits.add(`${side} ${from} ${count}`).size) continue;
    seen.set(tree, visits);
    if (tree instanceof Concat) pending.push(...halves(tree, side, from, count));
    else if (count > CHUNK && tree instanceof Lazy && tree.sources) pending.push(...tree.sources(side, from, count));
    else if (!walk(stretch))
      return [...seen.keys()].some((node) => node instanceof Lazy && node.selects) && walk(whole);
  }
  return true;
}

function halves({ left, middle, right }: Concat, side: Side, from: Integer, count: Integer): Stretch[] {
  const head = from < middle ? least(minus(middle, from), count) : 0;
  return [
    [right, side, from < middle ? 0 : minus(from, middle), minus(count, head)],
    [left, side, from, head],
  ];
}

function walk([tree, side, from, count]: Stretch): boolean {
  for (let done = 0, most = 1; done < count; done += most, most = Math.min(CHUNK, most * 2)) {
    if (done > MAX_PROBED && count > MAX_WALKED) refuse("look for a filled pair among", count, MAX_WALKED);
    const items = column(tree, side, plus(from, done), capped(minus(count, done), most));
    if (items.some((item) => item !== "")) return false;
  }
  return true;
}

/** The same pairs, with long lazy parts that turn out to be blank replaced by numbers; refuses too long a walk. */
export function walkable(tree: Tree, action: string): Tree {
  if (sizeOf(tree) <= MAX_WALKED) return tree;
  const known = new Map<Tree, [Tree, Integer]>();
  const prune = (part: Tree): [pruned: Tree, toWalk: Integer] => {
    if (!(part instanceof Concat)) return isBlank(part) ? [sizeOf(part), 0] : [part, sizeOf(part)];
    if (!known.has(part)) {
      const [[left, inLeft], [right, inRight]] = [prune(part.left), prune(part.right)];
      const toWalk = plus(inLeft, inRight);
      known.set(part, [toWalk === 0 ? part.size : new Concat(left, right), toWalk]);
    }
    return known.get(part)!;
  };
  const [pruned, toWalk] = prune(tree);
  return toWalk > MAX_WALKED ? refuse(action, sizeOf(tree), MAX_WALKED) : pruned;
}
