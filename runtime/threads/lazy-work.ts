// A result may hold a lazy list, as a row of a picture does. Then most of the work is in reading it, which a worker does.
import { itemsOf } from "../symbols.js";
import { KEYS, Node, RUNS_CODE } from "../tree/node.js";
import { column } from "../tree/read.js";
import type { Closure } from "./portable.js";
import { LEAST_PACE, TRIAL, TRIAL_BEFORE_POOL, watching } from "./trial.js";

const MOST_PARTS = 16;
const MOST_SEEN = 64;
/** Results of more pairs than this, in all, may be meant to stay lazy. */
const MOST_PAIRS = 2 ** 22;
const SKIPS_AFTER_NONE = 15;

/** By a closure's maker, how many more lists are mapped without a look at their results. */
const skips = /* @__PURE__ */ new WeakMap<object, number>();
const makerOf = (each: Closure): object => each.maker ?? each;

/** Looks only near the top, inside records, tuples and short lists. */
function lazyListIn(value: unknown): Node | undefined {
  const seen = [value];
  for (const part of seen) {
    if (!(part instanceof Node)) continue;
    if (part.flags & RUNS_CODE) return part;
    if (part.size <= MOST_PARTS && seen.length < MOST_SEEN) seen.push(...itemsOf(part));
  }
  return undefined;
}

/** Reads ever longer stretches, for a moment. Gives the last element, and the time that each of the last stretch took. */
function sample(list: Node): [last: unknown, pace: number] {
  const size = list.size as number;
  const start = performance.now();
  // An index that had been in an array with a time would be a float, and would slow every loop that it reached.
  for (let from = 0; ;) {
    const count = Math.min(from + 1, size - from);
    const since = performance.now();
    const last = column(list, KEYS, from, count).at(-1);
    const now = performance.now();
    from += count;
    if (now - start > TRIAL || size - from < count) return [last, (now - since) / count];
  }
}

/** The time that reading one result would take, if that is worth a worker's doing, and else 0. */
export function lazyPace<Value>(items: readonly Value[], each: (item: Value) => Value): number {
  const left = skips.get(makerOf(each));
  if (left) return (skips.set(makerOf(each), left - 1), 0);
  let [deadline, ifStopped] = [performance.now() + TRIAL, 0];
  const isOver = (): boolean => performance.now() > deadline;
  const pace = watching(isOver, () => {
    let [list, pairs, time] = [lazyListIn(each(items[items.length >> 1])), 1, 0];
    if (list) [deadline, ifStopped] = [performance.now() + TRIAL_BEFORE_POOL, Infinity];
    else skips.set(makerOf(each), SKIPS_AFTER_NONE);
    while (list && !isOver()) {
      pairs *= Number(list.size);
      if (pairs * items.length > MOST_PAIRS) return 0;
      const [last, pace] = sample(list);
      if (pace >= LEAST_PACE) time += pace * pairs;
      list = lazyListIn(last);
    }
    return time;
  });
  return pace ?? (isOver() ? ifStopped : 0);
}

/** For a closure whose results a worker could not finish, perhaps since they never end. */
export function leaveLazy(each: Closure): void {
  skips.set(makerOf(each), Infinity);
}
