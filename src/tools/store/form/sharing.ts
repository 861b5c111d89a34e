import { spend } from "../../../../runtime/budget.js";
import { Lazy } from "../../../../runtime/tree/lazy.js";
import { Concat, Leaf, Node } from "../../../../runtime/tree/node.js";
import { isMany, Lambda, Name, Negative, type Expr } from "../../../../runtime/values.js";
import { MAX_STORED, refuseSize } from "./document.js";

type Holder = Extract<Expr, object>;

function partsOf(holder: Holder): readonly Expr[] | undefined {
  if (isMany(holder)) return holder;
  if (holder instanceof Lambda || holder instanceof Name) return holder.body;
  if (holder instanceof Negative) return [holder.tree];
  if (holder instanceof Concat) return [holder.left, holder.right];
  if (holder instanceof Lazy) return holder.holdings;
  if (!(holder instanceof Leaf)) return undefined;
  const { keys = [], values = [], start, size } = holder;
  return keys.slice(start, start + size).concat(values.slice(start, start + size));
}

/** The trees that an expression holds in more than one place. No lazy pair is computed. */
export function sharedTrees(expr: Expr): Set<Node> {
  const [seen, shared] = [new Set<Holder>(), new Set<Node>()];
  const pending: (readonly Expr[])[] = [[expr]];
  for (let items, total = 0; (items = pending.pop());) {
    spend(items.length);
    if ((total += items.length) > 2 * MAX_STORED) refuseSize();
    for (const item of items) {
      if (typeof item !== "object") continue;
      const parts = seen.has(item) ? undefined : partsOf(item);
      if (parts) {
        seen.add(item);
        pending.push(parts);
      } else if (item instanceof Node) shared.add(item);
    }
  }
  return shared;
}
