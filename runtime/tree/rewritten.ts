import { countsSteps, isInHaste, mayTakeLong } from "../budget.js";
import { failsOver } from "../guards.js";
import { isInteger, plus, type Integer } from "../integer.js";
import { Rewriter } from "../rewriter.js";
import { atomsOf, isMany, Name, type Expr, type Operator } from "../values.js";
import { Composed, isPiece } from "./composed.js";
import { currentRead, Deferred } from "./deferral.js";
import { Lazy, nodesMade, type Recipe } from "./lazy.js";
import {
  ASCENDING,
  flagsOf,
  HOLDS_CODE,
  KEYS,
  knownOrder,
  RUNS_CODE,
  UNKNOWN,
  VALUES,
  type Node,
  type Side,
  type Tree,
} from "./node.js";
import { Product, product } from "./product.js";
import { Range } from "./range.js";
import { column, itemAt } from "./read.js";
import { slice } from "./slice.js";

/** A compiled way to the same keys: `map` applied to each key of `base`. */
export interface Shortcut {
  readonly base: Tree;
  readonly map: (key: Expr) => Expr;
  /** Whether it gives the values too, from those of `base`. */
  readonly hasValues?: boolean;
}

/** A read in progress. It outlives a deferral, since running a program again would make new nodes to wait for. */
interface Job {
  readonly partOf: Deferred | undefined;
  readonly side: Side;
  readonly from: Integer;
  readonly items: Expr[];
  done: number;
  rewriter?: Rewriter;
}

/** Each key and value advanced by some steps. */
export class Rewritten extends Lazy {
  override readonly inspects = true;
  #unfinished?: Job[];
  #shortcut?: Shortcut;
  /** Set where the code is sure to give each pair a key, or else to fault. */
  givesKeys = false;

  constructor(
    source: Node,
    public steps: Integer,
    shortcut?: Shortcut,
  ) {
    const keepsOrder = knownOrder(source) === ASCENDING && !(source.flags & HOLDS_CODE);
    super(source.size, source.flags | RUNS_CODE, keepsOrder ? ASCENDING : UNKNOWN, [source]);
    this.remembers = true;
    this.#shortcut = shortcut;
  }

  override get isFilled(): boolean {
    return this.givesKeys;
  }

  recipe(): Recipe {
    return [...this.parts, this.steps, "@"];
  }

  /** It becomes its result advanced by no steps, which lets all the layers below it go. */
  override settle(pairs: Tree): void {
    this.parts = [pairs];
    this.flags = this.flags & ~RUNS_CODE;
    this.layers = 1;
    this.steps = 0;
    this.remembers = false;
    this.#shortcut = this.pages = undefined;
  }

  override cut(from: Integer, size: Integer): Tree | undefined {
    return this.steps === 0 && !countsSteps() ? slice(this.parts[0], from, plus(from, size)) : undefined;
  }

  override quickKey(index: number): Expr | undefined {
    const shortcut = this.#shortcut;
    return shortcut && !countsSteps() ? attempt(shortcut, itemAt(shortcut.base, KEYS, index)) : undefined;
  }

  override read(side: Side, from: Integer, count: number): Expr[] {
    const source = this.parts[0];
    if (this.steps === 0) return column(source, side, from, count);
    const shortcut = (side === KEYS || this.#shortcut?.hasValues) && !countsSteps() ? this.#shortcut : undefined;
    if (!shortcut) mayTakeLong();
    const partOf = currentRead();
    let job = this.#unfinished?.find(
      (job) => job.partOf === partOf && job.side === side && job.from === from && job.items.length === count,
    );
    if (!job) {
      job = {
        partOf,
        side,
        from,
        items: column(shortcut?.base ?? source, side, from, count),
        done: 0,
        rewriter: undefined,
      };
      if (partOf) this.#unfinished = [job, ...(this.#unfinished ?? [])];
    }
    for (const { items } = job; job.done < count; job.done++) {
      let item: Expr | undefined = items[job.done];
      if (shortcut) item = job.rewriter ? undefined : attempt(shortcut, item);
      if (item === undefined || (!shortcut && (isMany(item) || item instanceof Name))) {
        job.rewriter ??= new Rewriter([], item ?? itemAt(source, side, plus(from, job.done)), this.steps);
        item = job.rewriter.finish();
        job.rewriter = undefined;
      }
      items[job.done] = item;
    }
    this.#unfinished &&= this.#unfinished.filter((other) => other !== job);
    return job.items;
  }
}

/** Compiled code cannot be resumed, so it may wait only for a node that will be there when it runs again. */
function attempt({ map }: Shortcut, key: Expr): Expr | undefined {
  const madeBefore = nodesMade();
  try {
    return map(key);
  } catch (thrown) {
    if (isInHaste()) throw thrown;
    if (thrown instanceof Deferred ? thrown.node.serial >= madeBefore : failsOver(thrown)) return undefined;
    throw thrown;
  }
}

export function rewritten(tree: Tree, steps: Integer, shortcut?: Shortcut): Tree {
  if (steps === 0 || !(flagsOf(tree) & (HOLDS_CODE | (HOLDS_CODE << VALUES)))) return tree;
  if (tree instanceof Product) {
    const [a, b] = tree.parts;
    // Copies are rewritten once.
    if (typeof a !== "object") return product(a, new Rewritten(b as Node, steps));
    if (typeof b !== "object") return product(new Rewritten(a, steps), b);
    if (a instanceof Range && isPiece(b) && !(b instanceof Composed)) {
      // Adding one number to each key of a range gives a range.
      const [amount, operator, more] = atomsOf(itemAt(b, KEYS, 0));
      if (isInteger(amount) && (operator as Operator)?.spelling === "+" && more === undefined)
        return new Range(plus(a.first, amount), a.rising, a.size);
    }
  }
  return new Rewritten(tree as Node, steps, shortcut);
}
