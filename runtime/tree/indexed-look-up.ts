// Finding a key's values by a hash table, where there is one or the searching has earned one.
import { countsSteps } from "../budget.js";
import type { Expr } from "../values.js";
import { Hashed } from "./hashed.js";
import { scan } from "./look-up.js";
import { leaf, Leaf, SHORT, VALUES, type Node, type Tree } from "./node.js";
import { itemAt } from "./read.js";
import { SCANS, UNKNOWABLE } from "./shortcuts.js";
import { isSorted, sorted } from "./sort.js";
import { indexFor } from "./table-index.js";

export function valuesOf(tree: Node, key: Expr): Tree | undefined {
  const found = tree instanceof Hashed ? tree.valuesOf(key) : byIndex(tree, key);
  return found ?? (isNew(tree) ? scan(tree as Leaf, key) : undefined);
}

export function onlyEntry(tree: Tree, key: Expr): Expr | null | undefined {
  if (tree instanceof Hashed) return tree.onlyValueOf(key);
  const index = typeof tree === "object" && tree.memo?.index;
  if (!index || countsSteps()) return undefined;
  const start = index.isOfArray ? (tree as Leaf).start : 0;
  const place = index.lastPlace(key, start + (tree.size as number));
  if (place < start) return place === UNKNOWABLE ? undefined : null;
  return index.placeBefore(place) < start ? itemAt(tree, VALUES, place - start) : undefined;
}

function byIndex(tree: Node, key: Expr): Tree | undefined {
  const index = tree.memo?.index ?? indexFor(tree);
  if (!index || countsSteps()) return undefined;
  const start = index.isOfArray ? (tree as Leaf).start : 0;
  let place = index.lastPlace(key, start + (tree.size as number));
  if (place === UNKNOWABLE) return undefined;
  const values: Expr[] = [];
  for (; place >= start; place = index.placeBefore(place)) {
    // A long run of values is a slice of the sorted table, which takes no copying.
    if (values.push(itemAt(tree, VALUES, place - start)) > 8 * SHORT) return undefined;
  }
  return sorted(leaf(values));
}

/** A list that is searched only between one change and the next is not worth sorting. */
function isNew(tree: Node): boolean {
  if (!(tree instanceof Leaf) || isSorted(tree)) return false;
  const memo = (tree.memo ??= {});
  return (memo.searches = (memo.searches ?? 0) + 1) <= SCANS;
}
