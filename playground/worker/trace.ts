// The reference rewriter's steps, reachable in any order.
import { step } from "../../runtime/rewriter.js";
import { join, type Expr } from "../../runtime/values.js";
import { toExpr } from "../../src/compiler/terms/interpret.js";
import type { Step } from "../protocol.js";
import type { Runnable } from "./check.js";
import { mark } from "./mark.js";

/** Only every so many steps is kept. Going back replays from the last of those. */
const STRIDE = 64;
const STEPS_SHOWN = 6;
/** A program may never end, so a leap ends wherever it has got to by then. */
const LEAP_MILLISECONDS = 1000;

export class Trace {
  private readonly kept: Expr[];

  private constructor(start: Expr) {
    this.kept = [start];
  }

  static of({ program, args }: Runnable): Trace {
    return new Trace(join(args, toExpr(program.main)));
  }

  /** The step with this index, or the furthest that was reached, after a few of those before it. */
  upTo(wanted: number): Step[] {
    const from = Math.min(Math.floor(Math.max(0, wanted - STEPS_SHOWN) / STRIDE), Math.max(0, this.kept.length - 2));
    const known = (this.kept.length - 1) * STRIDE;
    const deadline = Date.now() + LEAP_MILLISECONDS;
    const recent: { index: number; expr: Expr }[] = [];
    for (let index = from * STRIDE, expr: Expr | undefined = this.kept[from]; expr !== undefined; index++) {
      if (index % STRIDE === 0) this.kept[index / STRIDE] = expr;
      if (recent.push({ index, expr }) > STEPS_SHOWN) recent.shift();
      if (index === wanted || (wanted - known > STRIDE && index > known && Date.now() > deadline)) break;
      expr = step(expr);
    }
    return recent.map(({ index, expr }) => ({ index, ...mark(expr) }));
  }
}
