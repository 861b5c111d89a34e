// Trying a little of some work, to learn whether sharing it would pay. Times are in milliseconds.
import { Budget, within } from "../budget.js";

/** How long the first elements are watched. One that takes half of this is long enough to share at once. */
export const TRIAL = 0.5;
export const TRIAL_BEFORE_POOL = 10;
/** An element that is quicker takes about as long to send. */
export const LEAST_PACE = 0.002;

const INTERRUPTED = {};

/** Nothing if the work throws, or `isOver` stops it. */
export function watching<Result>(isOver: () => boolean, work: () => Result): Result | undefined {
  function watch(): void {
    if (isOver()) throw INTERRUPTED;
  }
  try {
    return within(new Budget({ watch }), work);
  } catch {
    return undefined;
  }
}
