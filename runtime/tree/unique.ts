import { spend } from "../budget.js";
import type { Integer } from "../integer.js";
import { checkHeld, MAX_HELD } from "../limits.js";
import { compare } from "../order.js";
import { joinAll, type Expr } from "../values.js";
import { wiped } from "./columns.js";
import { contentsOf } from "./contents.js";
import { ASCENDING, KEYS, knownOrder, leaf, sizeOf, VALUES, withOrder, type Tree } from "./node.js";
import { itemAt, wholeColumn } from "./read.js";
import { countBefore } from "./search.js";
import { slice } from "./slice.js";
import { sortItems } from "./sort-columns.js";
import { sorted } from "./sort.js";

/** How many different keys are looked for in a tree too long to walk. */
const MAX_LEAPS = 1024;

/** Sorted, with one pair for each key. */
export function merged(tree: Tree): Tree {
  if (knownOrder(tree) === ASCENDING) return tree;
  if (typeof tree !== "object") return 1;
  return withOrder(
    tree.size > MAX_HELD ? groupByLeaping(sorted(tree)) : (groupByHash(tree) ?? groupByOrder(sorted(tree))),
    ASCENDING,
  );
}

/** For keys that are all numbers or text, which a Map tells apart just as the language does. */
function groupByHash(tree: Tree): Tree | undefined {
  const keys = knownOrder(tree) ? undefined : wholeColumn(tree, KEYS, "group");
  if (!keys || keys.some((key) => typeof key === "object")) return undefined;
  spend(keys.length);
  const values = wholeColumn(tree, VALUES, "group");
  if (!values) return leaf(sortItems([...new Set(keys)]));
  const groups = new Map<Expr, Expr[]>();
  for (let i = 0; i < keys.length; i++) {
    const group = groups.get(keys[i]);
    if (group) group.push(values[i]);
    else groups.set(keys[i], [values[i]]);
  }
  const distinct = sortItems([...groups.keys()]);
  const joinSorted = (group: Expr[]): Expr =>
    joinAll(group.every((item) => item === group[0]) ? group : sortItems(group));
  return leaf(
    distinct,
    distinct.map((key) => joinSorted(groups.get(key)!)),
  );
}

function groupByOrder(tree: Tree): Tree {
  const [keys, values] = [wholeColumn(tree, KEYS, "group"), wholeColumn(tree, VALUES, "group")];
  if (!keys) return leaf([""], [joinAll(values ?? [])]);
  const [distinct, joined]: Expr[][] = [[], []];
  for (let start = 0, end = 1; start < keys.length; start = end++) {
    while (end < keys.length && compare(keys[start], keys[end]) === 0) end++;
    spend(end - start);
    distinct.push(keys[start]);
    joined.push(values ? joinAll(values.slice(start, end)) : "");
  }
  return leaf(distinct, joined);
}

function groupByLeaping(tree: Tree): Tree {
  const [distinct, joined]: Expr[][] = [[], []];
  for (let start: Integer = 0; start < sizeOf(tree);) {
    if (distinct.length === MAX_LEAPS) checkHeld("group", sizeOf(tree));
    const key = itemAt(tree, KEYS, start);
    const end = countBefore(tree, key, undefined, true);
    distinct.push(key);
    joined.push(contentsOf(wiped(slice(tree, start, end))));
    start = end;
  }
  return leaf(distinct, joined);
}
