// Remembers what lazy nodes have computed, in a cache of bounded size.
import { capped, minus, plus, remainder, type Integer } from "../integer.js";
import type { Expr } from "../values.js";
import type { Lazy } from "./lazy.js";
import { CHUNK, KEYS, leaf, mayFill, VALUES, type Side } from "./node.js";

/** `missing` counts its empty slots. */
type Page = { readonly slots: Expr[]; missing: number };

/** By the index of the page's first pair, plus the side. */
export type Pages = Record<string, Page | undefined>;

const MAX_PAGES = 2048;
/** The pages of a node this small cost no more than the node, so they last as long as it does. */
const TINY = 16;

/** A ring, in which each page pushes out the oldest. */
const kept: [Pages, address: number][] = [];
let oldest = 0;

function pageAt(node: Lazy, side: Side, start: Integer): Page {
  const pages = (node.pages ??= {});
  const address = plus(start, side) as number;
  if (!pages[address] && node.size > TINY) {
    const stale = kept[oldest];
    if (stale) delete stale[0][stale[1]];
    kept[oldest] = [pages, address];
    oldest = (oldest + 1) % MAX_PAGES;
  }
  const size = capped(minus(node.size, start), CHUNK);
  return (pages[address] ??= { slots: new Array(size), missing: size });
}

/** Reads a node, computing just the pairs that are wanted and not remembered. */
export function readRemembered(node: Lazy, side: Side, from: Integer, count: number): Expr[] {
  const first = remainder(from, CHUNK) as number;
  const start = minus(from, first);
  const page = pageAt(node, side, start);
  const { slots } = page;
  const end = Math.min(first + count, CHUNK);
  for (let slot = first; slot < end;) {
    let gap = 0;
    while (slot + gap < end && slots[slot + gap] === undefined) gap++;
    if (gap === 0) slot++;
    else for (const item of node.read(side, plus(start, slot), gap)) slots[slot++] = item;
    page.missing -= gap;
  }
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
