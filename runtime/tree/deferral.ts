// Lazy nodes read one another by plain recursion, to a fixed depth. A read that would go deeper unwinds the
// stack and is made first; the reads above it are then tried again, and find its result waiting.
import type { Integer } from "../integer.js";
import { MAX_LAYERS, refuse } from "../limits.js";
import type { Expr } from "../values.js";
import type { Lazy } from "./lazy.js";
import type { Side } from "./node.js";
import { KEYS } from "./node.js";
import { keepAllKeys, readRemembered, settleIfKnown } from "./pages.js";

/** Reads nearer the surface than this are never interrupted. */
const BASE_DEPTH = 50;
const MAX_DEPTH = 250;
/** An operator may make a few nodes just to read through them. It would make them afresh, so none is waited for. */
const PASSING_LAYERS = 8;

/** A read that is put off. It is thrown, so whatever lies between must be safe to run again. */
export class Deferred {
  /** The reads that this one has had to wait for. */
  readonly ready: Deferred[] = [];
  items: Expr[] = [];

  constructor(
    readonly node: Lazy,
    readonly side: Side,
    readonly from: Integer,
    readonly count: number,
  ) {}
}

let depth = 0;
let current: Deferred | undefined;

/** The read that will be tried again if the one in hand is interrupted; nothing if it cannot be. */
export function currentRead(): Deferred | undefined {
  return current;
}

export function readLazy(node: Lazy, side: Side, from: Integer, count: number): Expr[] {
  if (depth === BASE_DEPTH) return readInTurn(new Deferred(node, side, from, count));
  if (depth >= MAX_DEPTH + (node.remembers ? 0 : PASSING_LAYERS)) {
    const ready = current!.ready.find(
      (read) => read.node === node && read.side === side && read.from === from && read.count === count,
    );
    if (ready) return ready.items.slice();
    throw new Deferred(node, side, from, count);
  }
  const outer = depth++;
  // Unwinding through a handler is slow, and past the base depth `readInTurn` restores the count.
  if (outer > BASE_DEPTH) {
    const items = readNow(node, side, from, count);
    depth = outer;
    return items;
  }
  try {
    return readNow(node, side, from, count);
  } finally {
    depth = outer;
  }
}

/** One key. A node that is often read so keeps them all in one array. */
export function readLazyKey(node: Lazy, index: Integer): Expr {
  const known = node.known ?? (node.remembers ? keepAllKeys(node) : undefined);
  let key = known?.[index as number];
  if (key === undefined && known && node.quickKey && depth < BASE_DEPTH) {
    const outer = depth++;
    try {
      key = node.quickKey(index as number);
    } finally {
      depth = outer;
    }
    if (key !== undefined && known[index as number] === undefined) {
      known[index as number] = key;
      if (--node.missing === 0) settleIfKnown(node);
    }
  }
  return key ?? readLazy(node, KEYS, index, 1)[0];
}

function readNow(node: Lazy, side: Side, from: Integer, count: number): Expr[] {
  return node.remembers ? readRemembered(node, side, from, count) : node.read(side, from, count);
}

function readInTurn(first: Deferred): Expr[] {
  for (const waiting = [first]; waiting.length > 0;) {
    const read = (current = waiting.at(-1)!);
    try {
      depth = BASE_DEPTH + 1;
      read.items = readNow(read.node, read.side, read.from, read.count);
      read.ready.length = 0;
      waiting.pop();
    } catch (thrown) {
      if (!(thrown instanceof Deferred)) throw thrown;
      read.ready.push(thrown);
      const layers = waiting.push(thrown) * (MAX_DEPTH - BASE_DEPTH);
      if (layers > MAX_LAYERS) refuse("read through", layers, MAX_LAYERS, "lazy layers");
    } finally {
      depth = BASE_DEPTH;
      current = undefined;
    }
  }
  return first.items;
}
