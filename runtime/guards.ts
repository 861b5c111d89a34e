// What compiled code assumes, and how it gives up when an assumption fails.
import { isSequence, Sym, type Expr } from "./values.js";

/** Made once, as it needs no stack trace. */
const BAILED = Symbol("bailed");

/** Abandons compiled code. Programs are pure, so the rewriter can start again from the same arguments. */
export function bail(): never {
  throw BAILED;
}

/** Whether the rewriter should take over after compiled code threw this. It needs no stack, for one thing. */
export function failsOver(thrown: unknown): boolean {
  return thrown === BAILED || thrown instanceof RangeError || (thrown as Error)?.name === "InternalError";
}

/** Whether an expression can lie on the stack as one thing that does nothing. */
export function isInert(expr: Expr): boolean {
  return typeof expr === "string" ? expr !== "" : isSequence(expr) || expr instanceof Sym;
}
