// Lazy nodes read one another by plain recursion, to a fixed depth. A read that would go deeper unwinds the
// stack and is made first; the reads above it are then tried again, and find its result waiting.
import type { Integer } from "../integer.js";
import { MAX_LAYERS, refuse } from "../limits.js";
import type { Expr } from "../values.js";
import type { Lazy } from "./lazy.js";
import type { Side } from "./node.js";
import { readRemembered } from "./pages.js";

/** Reads nearer the surface than this are never interrupted. */
const BASE_DEPTH = 50;
const MAX_DEPTH = 250;

/** A read that is put off. It is thrown, so whatever lies between must be safe to run again. */
export class Deferred {
  /** The results of the reads that this one has had to wait for. */
  readonly ready = new Map<Lazy, Map<string, Expr[]>>();

  constructor(
    readonly node: Lazy,
    readonly side: Side,
    readonly from: Integer,
    readonly count: number,
  ) {}
}

let depth = 0;
let current: Deferred | undefined;

export function addressOf(side: Side, from: Integer, count: number): string {
  return `${side} ${from} ${count}`;
}

export function readLazy(node: Lazy, side: Side, from: Integer, count: number): Expr[] {
  if (depth === BASE_DEPTH) return readInTurn(new Deferred(node, side, from, count));
  const ready = current?.ready.get(node)?.get(addressOf(side, from, count));
  if (ready) return ready.slice();
  if (depth === MAX_DEPTH) throw new Deferred(node, side, from, count);
  return readNow(node, side, from, count);
}

function readNow(node: Lazy, side: Side, from: Integer, count: number): Expr[] {
  depth++;
  try {
    return node.remembers ? readRemembered(node, side, from, count) : node.read(side, from, count);
  } finally {
    depth--;
  }
}

function readInTurn(first: Deferred): Expr[] {
  const waiting = [first];
  try {
    for (;;) {
      const { node, side, from, count } = (current = waiting[waiting.length - 1]);
      try {
        const items = readNow(node, side, from, count);
        waiting.pop();
        if (waiting.length === 0) return items;
        const { ready } = waiting[waiting.length - 1];
        ready.set(node, (ready.get(node) ?? new Map()).set(addressOf(side, from, count), items));
      } catch (thrown) {
        if (!(thrown instanceof Deferred)) throw thrown;
        const layers = waiting.push(thrown) * (MAX_DEPTH - BASE_DEPTH);
        if (layers > MAX_LAYERS) refuse("read through", layers, MAX_LAYERS, "lazy layers");
      }
    }
  } finally {
    current = undefined;
  }
}
