// Lowering guesses, and learns by failing. This is the one way in which a try is given up.
import type { Activation, Plan } from "./control.js";
import type { Dynamic } from "./dynamic.js";

interface Lessons {
  /** A routine needs more operands than it was given. */
  underflow: { readonly missing: number };
  /** A loop cannot compute a list's pairs for itself. */
  unfusable: { readonly list: Dynamic };
  /** A loop does not hold the stack as was guessed, and needs so much of it in locals. */
  shape: { readonly depth: number };
  /** Code that was being copied to where it runs has met itself. */
  recursion: { readonly activation: Activation; readonly plan: Plan };
  /** Lowering would take too long, or nest too deeply. */
  budget: undefined;
}

export type Cause = keyof Lessons;

export class Setback<Of extends Cause = Cause> {
  constructor(
    readonly cause: Of,
    readonly lesson: Lessons[Of],
  ) {}
}

/** Gives the work's result, or a setback of one cause. Any other is left to an outer attempt. */
export function attempt<Of extends Cause, Result>(cause: Of, work: () => Result): Result | Setback<Of> {
  try {
    return work();
  } catch (thrown) {
    const setback = thrown instanceof RangeError ? new Setback("budget", undefined) : thrown;
    if (setback instanceof Setback && setback.cause === cause) return setback;
    throw setback;
  }
}
