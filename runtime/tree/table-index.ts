// A hash index for a sequence that is looked up often, so that it need never be sorted.
import { countsSteps, spend } from "../budget.js";
import { MAX_HELD } from "../limits.js";
import type { Expr } from "../values.js";
import { ABSENT, SCANS, UNKNOWABLE } from "./shortcuts.js";
import { KeyIndex } from "./key-index.js";
import {
  EXCLUSIVE,
  GROWABLE,
  IS_LAZY,
  KEYS,
  knownOrder,
  Leaf,
  mayFill,
  Node,
  UNIQUE,
  UNKNOWN,
  type Memo,
} from "./node.js";
import { wholeColumn } from "./read.js";

export class TableIndex {
  readonly #keys = new KeyIndex();
  /** For each different key, its last place; and for each place, the one before with the same key. */
  readonly #last: number[] = [];
  readonly #earlier: number[] = [];
  #isSpoilt = false;

  /** The array may grow, but not change. */
  constructor(
    private readonly column: readonly Expr[],
    /** Whether it is a leaf's own array, whose places count from before the leaf's start. */
    readonly isOfArray: boolean,
  ) {}

  /** The last place of a key before an end, or `ABSENT`, or `UNKNOWABLE`. */
  lastPlace(key: Expr, end: number): number {
    if (this.#earlier.length < end) this.#extend(end);
    const slot = this.#isSpoilt ? UNKNOWABLE : this.#keys.find(key, false);
    let place = slot < 0 ? slot : this.#last[slot];
    while (place >= end) place = this.#earlier[place];
    return place;
  }

  placeBefore(place: number): number {
    return this.#earlier[place];
  }

  #extend(end: number): void {
    for (let place = this.#earlier.length; place < end && !this.#isSpoilt; place++) {
      spend(1);
      const slot = this.#keys.find(this.column[place], true);
      if (slot === UNKNOWABLE) this.#isSpoilt = true;
      else {
        this.#earlier.push(slot < this.#last.length ? this.#last[slot] : ABSENT);
        this.#last[slot] = place;
      }
    }
  }
}

/** One search of a sorted table costs about as much as scanning this many pairs. */
const SEARCH = 64;

/** A list that grows is a new leaf each time, on the same array. */
const ofArrays = /* @__PURE__ */ new WeakMap<readonly Expr[], Pick<Memo, "scans" | "index">>();

/** Counts a search. Gives nothing until an index has been earned. */
export function indexFor(table: Node): TableIndex | undefined {
  const isOrdered = knownOrder(table) !== UNKNOWN;
  // A sorted table is searched without reading most of its keys, and the keys of a range are found at once.
  if (countsSteps() || table.size > MAX_HELD || !mayFill(table, KEYS) || (isOrdered && table.flags & IS_LAZY))
    return undefined;
  const keys = table instanceof Leaf && table.tenure >= GROWABLE && table.start <= table.size ? table.keys : undefined;
  const usage = keys ? (ofArrays.get(keys) ?? ofArrays.set(keys, {}).get(keys)!) : (table.memo ??= {});
  if (!usage.index) {
    usage.scans = (usage.scans ?? 0) + (isOrdered ? SEARCH / (table.size as number) : 1);
    if (usage.scans <= SCANS && (isOrdered || table instanceof Leaf)) return undefined;
    usage.index = new TableIndex(keys ?? wholeColumn(table, KEYS, "sort")!, keys !== undefined);
  }
  if (keys && (table as Leaf).tenure === EXCLUSIVE) (table as Leaf).tenure = UNIQUE;
  return ((table.memo ??= {}).index = usage.index);
}
