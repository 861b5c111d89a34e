// What compiled code assumes, and how it gives up when an assumption fails.
import { BAILED } from "./bail.js";
import { LimitError } from "./limits.js";
import { isOperand, Sym, type Expr } from "./values.js";

/** Far enough below zero that no recursion counts up to its limit. */
const UNCOUNTED = -1e9;
let start = 0;

/** The depth at which a recursion starts counting. Past its limit, it goes on in the heap. */
export function firstDepth(): number {
  return start;
}

export function isOverflow(thrown: unknown): boolean {
  return thrown instanceof RangeError || (thrown as Error)?.name === "InternalError";
}

/** Few calls use up the engine's stack, so limits on depth are applied only on a second try, after one has. */
export function withWholeStack<Result>(work: () => Result): Result {
  const outer = start;
  try {
    start = UNCOUNTED;
    return work();
  } catch (thrown) {
    if (!isOverflow(thrown)) throw thrown;
    start = 0;
    return work();
  } finally {
    start = outer;
  }
}

/** Whether the rewriter should take over after compiled code threw this. It may finish where that met a limit. */
export function failsOver(thrown: unknown): boolean {
  return thrown === BAILED || (thrown instanceof LimitError && !thrown.isFinal) || (start === 0 && isOverflow(thrown));
}

/** Whether an expression can lie on the stack as one thing that does nothing. */
export function isInert(expr: Expr): boolean {
  return typeof expr === "string" ? expr !== "" : isOperand(expr) || expr instanceof Sym;
}
