// Remembers what lazy nodes have computed, in a cache of bounded size.
import { countsSteps } from "../budget.js";
import { capped, minus, plus, remainder, type Integer } from "../integer.js";
import type { Expr } from "../values.js";
import { currentRead } from "./deferral.js";
import type { Lazy } from "./lazy.js";
import { CHUNK, KEYS, leaf, mayFill, VALUES, type Side } from "./node.js";

/** `missing` counts its empty slots. Until a second pair is wanted it has none, and holds only a `lone` one. */
type Page = { slots?: Expr[]; missing: number; lone?: readonly [slot: number, item: Expr]; isPassing?: boolean };

/** By the index of the page's first pair, plus the side. */
export type Pages = Record<string, Page | undefined>;

/** A page this small gets its slots at once. */
const FEW = 8;
const MAX_PAGES = 512;
/** Every layer of a deep read needs its page at once, and without them shared work would double at each layer. */
const MAX_PAGES_WHILE_DEEP = 16384;

/** The oldest first. A node with only one page to a side is not listed: its pages last as long as it does. */
const kept: [Pages, address: number][] = [];

function pageAt(node: Lazy, side: Side, start: Integer): Page {
  const pages = (node.pages ??= {});
  const address = plus(start, side) as number;
  if (pages[address]) return pages[address];
  if (node.size > CHUNK) kept.push([pages, address]);
  while (kept.length > (currentRead() ? MAX_PAGES_WHILE_DEEP : MAX_PAGES)) {
    const [owner, stale] = kept.shift()!;
    delete owner[stale];
  }
  return (pages[address] = { slots: undefined, missing: capped(minus(node.size, start), CHUNK), lone: undefined });
}

const MAX_KEPT_WHOLE = 2 ** 22;
/** One array for all the keys is earned by a read for each so many of them. */
const KEYS_PER_READ = 64;

/** Counts a read of one key, and gives the node's `known` once it has earned them. Never while steps count. */
export function keepAllKeys(node: Lazy): Expr[] | undefined {
  // A short node is left to its one page, by which it settles.
  if (node.size <= FEW || node.size > MAX_KEPT_WHOLE || countsSteps()) return undefined;
  const memo = (node.memo ??= {});
  if ((memo.reads = (memo.reads ?? 0) + 1) * KEYS_PER_READ < node.size || currentRead()) return undefined;
  const known = new Array<Expr>(node.size as number);
  for (const [address, page] of Object.entries(node.pages ?? {})) {
    if (Number(address) % CHUNK !== KEYS) continue;
    if (page!.lone) known[Number(address) + page!.lone[0]] = page!.lone[1];
    page!.slots?.forEach((key, i) => (known[Number(address) + i] = key));
  }
  node.missing = known.length;
  known.forEach(() => node.missing--);
  return (node.known = known);
}

/** Computes what is missing from a run of slots. */
function fill(
  node: Lazy,
  side: Side,
  slots: Expr[],
  start: Integer,
  slot: number,
  end: number,
  page: { missing: number },
): void {
  while (slot < end) {
    let gap = 0;
    while (slot + gap < end && slots[slot + gap] === undefined) gap++;
    if (gap === 0) slot++;
    else for (const item of node.read(side, plus(start, slot), gap)) slots[slot++] = item;
    page.missing -= gap;
  }
}

export function settleIfKnown(node: Lazy): void {
  if (node.missing === 0 && !mayFill(node, VALUES)) node.settle?.(leaf(node.known));
}

/** A page that takes less time than this costs more to keep than to compute again. */
const QUICK_MILLISECONDS = 2;

/**
 * Most long lists are walked once, and the collector's work is in step with what is kept. So on a first walk, a quick
 * page of objects is kept only while it is the node's latest. No pair is computed more than twice on this account.
 */
function readWholePage(node: Lazy, side: Side, start: Integer, page: Page): Expr[] {
  const began = Date.now();
  const items = node.read(side, start, CHUNK);
  const earlier = node.pages?.[minus(plus(start, side), CHUNK) as number];
  if (earlier?.isPassing) Object.assign(earlier, { slots: undefined, missing: CHUNK, isPassing: false });
  const isPassing = typeof items[0] === "object" && Date.now() - began < QUICK_MILLISECONDS;
  Object.assign(page, { slots: items, missing: 0, isPassing });
  return items.slice();
}

/** Reads a node, computing just the pairs that are wanted and not remembered. */
export function readRemembered(node: Lazy, side: Side, from: Integer, count: number): Expr[] {
  if (side === KEYS && node.known) {
    const { known } = node;
    fill(node, side, known, 0, from as number, (from as number) + count, node);
    settleIfKnown(node);
    return known.slice(from as number, (from as number) + count);
  }
  const first = remainder(from, CHUNK) as number;
  const start = minus(from, first);
  const page = pageAt(node, side, start);
  if (!page.slots) {
    const isFirstWalk = first === 0 && count === CHUNK && node.size > CHUNK && page.isPassing === undefined;
    if (isFirstWalk && !page.lone && !countsSteps() && !currentRead()) return readWholePage(node, side, start, page);
    if (count === 1 && page.missing > FEW && (page.lone?.[0] ?? first) === first)
      return [(page.lone ??= [first, node.read(side, from, 1)[0]])[1]];
    page.slots = new Array(page.missing);
    if (page.lone) [page.slots[page.lone[0]], page.missing] = [page.lone[1], page.missing - 1];
  }
  const { slots } = page;
  const end = Math.min(first + count, CHUNK);
  fill(node, side, slots, start, first, end, page);
  const items = slots.slice(first, end);
  if (page.missing === 0 && slots.length === node.size) settle(node);
  return items.length < count
    ? items.concat(readRemembered(node, side, plus(start, end), count - items.length))
    : items;
}

function settle(node: Lazy): void {
  const pages = node.pages!;
  const isComplete = (side: Side): boolean => !mayFill(node, side) || pages[side]?.missing === 0;
  if (isComplete(KEYS) && isComplete(VALUES)) node.settle?.(leaf(pages[KEYS]?.slots, pages[VALUES]?.slots));
}
