// The library's words that gather a sequence by its keys. Each gives nothing where it leaves that to the definition.
import { MAX_HELD } from "../limits.js";
import { asKeys } from "../tree/columns.js";
import { ASCENDING, KEYS, knownOrder, leaf, Node, RUNS_CODE, SORTED, withOrder, type Tree } from "../tree/node.js";
import { forEachGroup } from "../tree/sort-columns.js";
import type { Expr, Sequence } from "../values.js";

function gathered(tree: Tree, summarize: (values: Expr[]) => Expr): Tree {
  const [keys, values]: Expr[][] = [[], []];
  forEachGroup(tree, (key, group) => {
    keys.push(key);
    values.push(summarize(group));
  });
  return withOrder(leaf(keys, values), ASCENDING);
}

/** The values of what is known to be sorted may never be read. */
function isGatherable(a: Sequence): a is Node {
  return a instanceof Node && a.size <= MAX_HELD && !(a.flags & RUNS_CODE && knownOrder(a));
}

export function group(a: Sequence): Sequence | undefined {
  return isGatherable(a) ? gathered(a, (values) => withOrder(leaf(values), SORTED)) : undefined;
}

export function tally(a: Sequence): Sequence | undefined {
  return isGatherable(a) ? gathered(asKeys(a, KEYS), (values) => values.length) : undefined;
}
