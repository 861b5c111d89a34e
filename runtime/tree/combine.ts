// Adding a few pairs to a sorted sequence, or taking a few away, as sets, maps and queues are changed.
import { countsSteps } from "../budget.js";
import { MAX_HELD } from "../limits.js";
import { compare } from "../order.js";
import type { Expr, Sequence } from "../values.js";
import { Hashed } from "./hashed.js";
import { isSameKey } from "./look-up.js";
import { merge, type Merge } from "./merge.js";
import { flagsOf, KEYS, Leaf, Node, RUNS_CODE, SHORT, sizeOf, SORTED, VALUES, withOrder, type Tree } from "./node.js";
import { itemAt } from "./read.js";
import { startOfKey } from "./search.js";
import { share } from "./share.js";
import { skip } from "./slice.js";
import { isSorted, sorted } from "./sort.js";
import { plainOf } from "./stand-in.js";

/** A tree is hashed after this many changes in a row, and one more for each sixteen of its pairs. */
const PATIENCE = 16;

/** The result may be a table with one holder. So may a, which is then used up. */
export function combined(a: Tree, b: Tree, kind: Merge): Tree {
  if (kind === "union" && b instanceof Hashed && sizeOf(a) < b.size) [a, b] = [b, share(a)];
  const isFew = sizeOf(b) <= SHORT || (a instanceof Hashed && sizeOf(b) <= a.size);
  if (kind === "intersection" || !isFew || (flagsOf(a) | flagsOf(b)) & RUNS_CODE || countsSteps())
    return merge(plainOf(sorted(share(a))), plainOf(sorted(b)), kind);
  if (b === 0) return a instanceof Hashed ? a : sorted(share(a));
  const result =
    b instanceof Leaf && b.size === 1
      ? withOnePair(a, itemAt(b, KEYS, 0), itemAt(b, VALUES, 0), kind === "union")
      : undefined;
  if (result !== undefined) return result;
  const changes = takeChanges(a);
  const table = tableFor(a, changes);
  let done = 0;
  for (let next: Tree | undefined = table; next instanceof Hashed && done < sizeOf(b); done++) {
    next = next.changed(itemAt(b, KEYS, done), itemAt(b, VALUES, done), kind === "union");
    if (next === undefined) break;
    a = next;
  }
  if (done === sizeOf(b)) return a;
  const tree = merge(plainOf(sorted(share(a))), sorted(skip(b, done)), kind);
  return withChanges(tree, table ? 0 : changes + Number(sizeOf(b)));
}

/** The count passes to the next version, so that no change pays for hashing twice. */
export function takeChanges(tree: Tree): number {
  const changes = (typeof tree === "object" && tree.memo?.changes) || 0;
  if (changes > 0) (tree as Node).memo!.changes = 0;
  return changes;
}

export function withChanges(tree: Tree, changes: number): Tree {
  if (typeof tree === "object" && tree.size > SHORT) (tree.memo ??= {}).changes = changes;
  return tree;
}

/** Nothing unless the tree is hashed, or has earned that. */
export function tableFor(tree: Tree, changes: number): Hashed | undefined {
  if (tree instanceof Hashed) return tree.takesChanges ? tree : undefined;
  if (typeof tree !== "object" || tree.size > MAX_HELD || changes < PATIENCE + Number(tree.size) / 16) return undefined;

  return Hashed.of(tree);
}

/** `combined` with one pair, where there is a quick way. */
export function withOnePair(a: Sequence, key: Expr, value: Expr, adds: boolean): Tree | undefined {
  if (key === "") return undefined;
  if (a instanceof Hashed) return a.takesChanges ? a.changed(key, value, adds) : undefined;
  if (!(a instanceof Leaf && a.size <= SHORT && a.keys && isSorted(a))) return undefined;
  const { keys, values, start, size } = a;
  let place = startOfKey(a, key) as number;
  let order = 1;
  for (; place < size && isSameKey(keys[start + place], key); place++)
    if ((order = compare(values?.[start + place] ?? "", value)) >= 0) break;
  if (!adds && order !== 0) return a;
  if (!adds && size === 1) return 0;
  const changed = (items: readonly Expr[] | undefined, item: Expr): Expr[] => {
    const copy = new Array<Expr>(adds ? size + 1 : size - 1);
    for (let i = 0; i < copy.length; i++)
      copy[i] = adds && i === place ? item : (items?.[start + (i < place ? i : adds ? i - 1 : i + 1)] ?? "");
    return copy;
  };
  const newKeys = changed(keys, key);
  const hasValues = values !== undefined || (adds && value !== "");
  return withOrder(new Leaf(newKeys, hasValues ? changed(values, value) : undefined, 0, newKeys.length), SORTED);
}
