// Remembers what lazy nodes have computed, in a cache of bounded size.
import { capped, minus, plus, remainder, type Integer } from "../integer.js";
import type { Expr } from "../values.js";
import type { Lazy } from "./lazy.js";
import type { Side } from "./node.js";

type Page = (Expr | undefined)[];

/** By the index of the page's first pair, plus the side. */
export type Pages = Map<Integer, Page>;

const PAGE_SIZE = 256;
const MAX_PAGES = 2048;
/** The pages of a node this small cost no more than the node, so they last as long as it does. */
const TINY = 16;

const owners: Pages[] = [];
const addresses: Integer[] = [];
let oldest = 0;

function pageAt(node: Lazy, side: Side, start: Integer): Page {
  const pages = (node.pages ??= new Map());
  const address = plus(start, side);
  let page = pages.get(address);
  if (page) return page;
  pages.set(address, (page = new Array(capped(minus(node.size, start), PAGE_SIZE))));
  if (node.size > TINY) {
    owners[oldest]?.delete(addresses[oldest]);
    [owners[oldest], addresses[oldest]] = [pages, address];
    oldest = (oldest + 1) % MAX_PAGES;
  }
  return page;
}

/** Reads a node, computing just the pairs that are wanted and not remembered. */
export function readRemembered(node: Lazy, side: Side, from: Integer, count: number): Expr[] {
  const items = new Array<Expr>(count);
  for (let done = 0; done < count;) {
    const index = plus(from, done);
    let slot = remainder(index, PAGE_SIZE) as number;
    const start = minus(index, slot);
    const page = pageAt(node, side, start);
    for (const end = Math.min(page.length, slot + count - done); slot < end; slot++) {
      if (page[slot] === undefined) {
        let missing = 1;
        while (slot + missing < end && page[slot + missing] === undefined) missing++;
        const computed = node.read(side, plus(start, slot), missing);
        for (let i = 0; i < missing; i++) page[slot + i] = computed[i];
      }
      items[done++] = page[slot]!;
    }
  }
  return items;
}
