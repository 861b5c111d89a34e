// A short lazy list costs more to describe than to compute, so compiled code tries computing it, for a moment.
// If that takes long or fails, nothing is lost: the pairs are left until they are read.
import { briefly, isInHaste } from "./budget.js";
import { FaultError } from "./fault.js";
import { failsOver, isOverflow } from "./guards.js";
import type { Integer } from "./integer.js";
import { currentRead } from "./tree/deferral.js";
import { KEYS, leaf, mayFill, Node, RUNS_CODE, SHORT, sizeOf, VALUES, type Tree } from "./tree/node.js";
import { itemAt } from "./tree/read.js";
import { rewritten } from "./tree/rewritten.js";
import type { Expr, Sequence } from "./values.js";

type Each = (key: Expr) => Expr;

const MAX_WAIT = 1024;

/** One place in a program. After a try there has failed, more and more chances are let go by. */
export class Attempts {
  wait = 0;
  penalty = 0;
}

function tryOnce(attempts: Attempts, work: (list: Tree, each: Each) => Tree, list: Tree, each: Each): Tree | undefined {
  if (attempts.wait > 0) return void attempts.wait--;
  if (currentRead()) return undefined;
  try {
    const result = briefly(work, list, each);
    attempts.penalty >>= 1;
    return result;
  } catch (thrown) {
    if (isInHaste() || !(failsOver(thrown) || isOverflow(thrown) || thrown instanceof FaultError)) throw thrown;
    attempts.wait = attempts.penalty;
    attempts.penalty = Math.min(MAX_WAIT, 2 * attempts.penalty + 1);
    return undefined;
  }
}

function mapKeys(list: Tree, each: Each): Tree {
  const keys = new Array<Expr>(sizeOf(list) as number);
  for (let i = 0; i < keys.length; i++) keys[i] = each(itemAt(list, KEYS, i));
  return leaf(keys);
}

/** What `map` would give, if the list is short and its pairs take little work. Otherwise nothing. */
export function mapSoon(a: Sequence, each: Each, attempts: Attempts): Sequence | undefined {
  if (!(a instanceof Node)) return a === 0 ? a : undefined;
  return a.size > SHORT || a.flags & RUNS_CODE || mayFill(a, VALUES) ? undefined : tryOnce(attempts, mapKeys, a, each);
}

export function mapNow(a: Sequence, each: Each): Sequence | undefined {
  return mapSoon(a, each, new Attempts());
}

function run(each: Each, first: number, count: number): Expr[] {
  const items = new Array<Expr>(count);
  for (let i = 0; i < count; i++) items[i] = each(first + i);
  return items;
}

const keysOnly = (size: Tree, each: Each): Tree => leaf(run(each, 0, size as number));
const withValues = (size: Tree, each: Each): Tree =>
  leaf(run(each, 0, size as number), run(each, size as number, size as number));

/** The same for `tuple`. */
export function tupleSoon(size: number, hasValues: 0 | 1, each: Each, attempts: Attempts): Sequence | undefined {
  return tryOnce(attempts, hasValues ? withValues : keysOnly, size, each);
}

/** `written steps @`, with compiled code for each key by its index, and for each value by the indices after those. */
export function tuple(written: Node, steps: Integer, each: Each): Sequence {
  const size = written.size as number;
  const indices = (first: number): Expr[] => run((index) => index, first, size);
  return rewritten(written, steps, { base: leaf(indices(0), indices(size)), map: each, hasValues: true });
}
