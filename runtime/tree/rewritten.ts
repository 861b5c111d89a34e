import { isInteger, plus, type Integer } from "../integer.js";
import { Rewriter } from "../rewriter.js";
import { failsOver } from "../guards.js";
import { countsSteps } from "../budget.js";
import { atomsOf, isMany, Name, Operator, type Expr } from "../values.js";
import { addressOf, Deferred } from "./deferral.js";
import { Lazy, nodesMade } from "./lazy.js";
import { ASCENDING, flagsOf, HOLDS_CODE, KEYS, knownOrder, Leaf, RUNS_CODE, UNKNOWN, VALUES } from "./node.js";
import type { Node, Side, Tree } from "./node.js";
import { Product, product } from "./product.js";
import { Range } from "./range.js";
import { column, itemAt } from "./read.js";

/** A compiled way to the same keys: `map` applied to each key of `base`. */
export interface Shortcut {
  readonly base: Tree;
  readonly map: (key: Expr) => Expr;
}

/** A read in progress. It outlives a deferral, since running a program again would make new nodes to wait for. */
interface Job {
  readonly items: Expr[];
  done: number;
  rewriter?: Rewriter;
}

/** Each key and value advanced by some steps. */
export class Rewritten extends Lazy {
  #interrupted?: Map<string, Job>;

  constructor(
    source: Node,
    readonly steps: Integer,
    private readonly shortcut?: Shortcut,
  ) {
    const keepsOrder = knownOrder(source) === ASCENDING && !(source.flags & HOLDS_CODE);
    super(source.size, source.flags | RUNS_CODE, keepsOrder ? ASCENDING : UNKNOWN, [source]);
  }

  override get remembers(): boolean {
    return true;
  }

  override get settings(): readonly unknown[] {
    return [this.steps];
  }

  read(side: Side, from: Integer, count: number): Expr[] {
    const shortcut = side === KEYS && !countsSteps() ? this.shortcut : undefined;
    const job: Job = this.#interrupted?.get(addressOf(side, from, count)) ?? {
      items: column(shortcut?.base ?? this.parts[0], side, from, count),
      done: 0,
    };
    this.#interrupted?.delete(addressOf(side, from, count));
    try {
      for (const { items } = job; job.done < count; job.done++) {
        let item: Expr | undefined = items[job.done];
        if (shortcut && !job.rewriter) item = attempt(shortcut, item);
        if (job.rewriter || item === undefined || (!shortcut && (isMany(item) || item instanceof Name))) {
          const source = shortcut ? itemAt(this.parts[0], side, plus(from, job.done)) : item!;
          item = (job.rewriter ??= new Rewriter([], source, Number(this.steps))).finish();
          job.rewriter = undefined;
        }
        items[job.done] = item;
      }
    } catch (thrown) {
      if (thrown instanceof Deferred) (this.#interrupted ??= new Map()).set(addressOf(side, from, count), job);
      throw thrown;
    }
    return job.items;
  }
}

/** Compiled code cannot be resumed, so it may wait only for a node that will be there when it runs again. */
function attempt({ map }: Shortcut, key: Expr): Expr | undefined {
  const madeBefore = nodesMade();
  try {
    return map(key);
  } catch (thrown) {
    if (thrown instanceof Deferred ? thrown.node.serial >= madeBefore : failsOver(thrown)) return undefined;
    throw thrown;
  }
}

export function rewritten(tree: Tree, steps: Integer, shortcut?: Shortcut): Tree {
  if (steps === 0 || !(flagsOf(tree) & (HOLDS_CODE | (HOLDS_CODE << VALUES)))) return tree;
  if (tree instanceof Product && tree.parts.some((part) => typeof part !== "object")) {
    // Copies are rewritten once.
    const [a, b] = tree.parts.map((part) => (typeof part === "object" ? new Rewritten(part, steps) : part));
    return product(a, b);
  }
  return shifted(tree) ?? new Rewritten(tree as Node, steps, shortcut);
}

/** Adding one number to each key of a range gives a range. */
function shifted(tree: Tree): Range | undefined {
  const [range, code] = tree instanceof Product ? tree.parts : [];
  if (!(range instanceof Range && code instanceof Leaf && code.size === 1 && !code.values)) return undefined;
  const [amount, operator, more] = atomsOf(itemAt(code, KEYS, 0));
  const adds = isInteger(amount) && operator instanceof Operator && operator.spelling === "+" && more === undefined;
  return adds ? new Range(plus(range.first, amount), range.rising, range.size) : undefined;
}
