// What the rest of a routine may still see of each list and map.
import type { Local } from "../../ir/ir.js";
import type { Holders, KeyName } from "./holders.js";

/** All of it, none of its parts, the part at one key, or all but that. */
export type View = "all" | "size" | `=${KeyName}` | `!${KeyName}`;

export type Views = Map<Local, ReadonlySet<View>>;

export function see(views: Views, local: Local, view: View): void {
  const known = views.get(local);
  if (!known?.has(view)) views.set(local, new Set([...(known ?? []), view]));
}

export function seeAll(views: Views, others: Views): Views {
  for (const [local, own] of others) for (const view of own) see(views, local, view);
  return views;
}

const areDifferent = (a: KeyName, b: KeyName): boolean => a !== b && a[0] !== "@" && b[0] !== "@";

function sees(view: View, key: KeyName): boolean {
  return (
    view === "all" || (view[0] === "=" ? !areDifferent(view.slice(1), key) : view[0] === "!" && view.slice(1) !== key)
  );
}

/** Who else may see a value, or a part of it, from now on. */
export interface Rivals {
  /** Those that can see the whole of it. */
  readonly above: Local[];
  /** Those that may be it or lie inside it, and so can be marked in its place. */
  readonly below: Local[];
}

export function rivalsOf(holders: Holders, local: Local, views: Views): Rivals {
  const [chain, lenders] = [holders.chainOf(local), holders.lendersOf(local)];
  const keyOf = (part: Local): KeyName => holders.links.get(part)!.key;
  const rivals: Rivals = { above: [], below: [] };
  for (const [other, own] of views) {
    const path = holders.chainOf(other);
    const down = path.findIndex((each) => chain.includes(each));
    const up = chain.indexOf(path[down]);
    if (down < 0) {
      if (![...holders.lendersOf(other)].some((lender) => lenders.has(lender))) continue;
      rivals.below.push(other);
      if (chain.length > 1) rivals.above.push(other);
    } else if (down === 0) {
      if (up === 0 || [...own].some((view) => sees(view, keyOf(chain[up - 1])))) rivals.above.push(other);
    } else {
      const levels = Array.from({ length: Math.min(up, down) }, (_, i) => i + 1);
      if (!levels.some((level) => areDifferent(keyOf(chain[up - level]), keyOf(path[down - level]))))
        rivals[down >= up ? "below" : "above"].push(other);
    }
  }
  return rivals;
}
