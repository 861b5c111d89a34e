// Adding a few pairs to a sorted sequence, or taking a few away, as sets, maps and queues are changed.
import { countsSteps } from "../budget.js";
import { MAX_HELD } from "../limits.js";
import { Hashed } from "./hashed.js";
import { merge, type Merge } from "./merge.js";
import { flagsOf, KEYS, RUNS_CODE, SHORT, sizeOf, VALUES, type Tree } from "./node.js";
import { itemAt } from "./read.js";
import { sorted } from "./sort.js";
import { plainOf } from "./stand-in.js";

/** A tree is hashed after this many changes in a row, and one more for each four of its pairs. */
const PATIENCE = 16;

export function combined(a: Tree, b: Tree, kind: Merge): Tree {
  if (kind === "union" && b instanceof Hashed && sizeOf(a) < b.size) [a, b] = [b, a];
  const isFew = sizeOf(b) <= SHORT || (a instanceof Hashed && sizeOf(b) <= a.size);
  if (kind === "intersection" || !isFew || (flagsOf(a) | flagsOf(b)) & RUNS_CODE || countsSteps())
    return merge(plainOf(sorted(a)), plainOf(sorted(b)), kind);
  if (b === 0) return sorted(a);
  const changes = typeof a === "object" ? (a.memo?.changes ?? 0) : 0;
  const table = tableFor(a, changes);
  const result = table && changeEach(table, b, kind === "union");
  if (result !== undefined) return result;
  const tree = merge(plainOf(sorted(a)), sorted(b), kind);
  if (typeof tree === "object") (tree.memo ??= {}).changes = table ? 0 : changes + Number(sizeOf(b));
  return tree;
}

function tableFor(tree: Tree, changes: number): Hashed | undefined {
  // One whose order has been read is likely to have it read again.
  if (tree instanceof Hashed) return tree.made === undefined && !tree.isCluttered ? tree : undefined;
  if (typeof tree !== "object" || tree.size > MAX_HELD || changes < PATIENCE + Number(tree.size) / 4) return undefined;
  tree.memo!.changes = 0;
  return Hashed.of(tree);
}

function changeEach(table: Hashed, pairs: Tree, adds: boolean): Tree | undefined {
  let result: Tree | undefined = table;
  for (let i = 0; i < sizeOf(pairs) && result instanceof Hashed; i++)
    result = result.changed(itemAt(pairs, KEYS, i), itemAt(pairs, VALUES, i), adds);
  return result;
}
