import { LimitError } from "./limits.js";

export interface Limits {
  /** Steps of the rewriter, those made by `@` included. */
  readonly steps?: number;
  readonly milliseconds?: number;
  /** Called often while a program runs. It stops the program by throwing. */
  readonly watch?: () => void;
}

const WORK_BETWEEN_CHECKS = 4096;

/** What is left of some limits. */
export class Budget {
  readonly limits: Limits;
  steps: number;
  milliseconds: number;
  fuel = WORK_BETWEEN_CHECKS;

  constructor(limits: Limits) {
    this.limits = limits;
    this.steps = limits.steps ?? Infinity;
    this.milliseconds = limits.milliseconds ?? Infinity;
  }
}

let active: Budget | undefined;
let deadline = Infinity;
let fuel = 0;

/** Runs some work at a budget's expense. */
export function within<Result>(budget: Budget | undefined, work: () => Result): Result {
  const [outer, outerDeadline] = [active, deadline];
  if (budget) [active, deadline, fuel] = [budget, Date.now() + budget.milliseconds, budget.fuel];
  try {
    return work();
  } catch (error) {
    // The engine's own limits, such as the length of a string.
    throw error instanceof RangeError ? new LimitError(`the JavaScript engine refused: ${error.message}`) : error;
  } finally {
    if (budget) [budget.milliseconds, budget.fuel] = [deadline - Date.now(), fuel];
    [active, deadline] = [outer, outerDeadline];
  }
}

export function spend(work: number): void {
  if (active === undefined || (fuel -= work) > 0) return;
  fuel = WORK_BETWEEN_CHECKS;
  if (Date.now() > deadline) throw new LimitError(`stopped at the time limit of ${active.limits.milliseconds} ms`);
  active.limits.watch?.();
}

/** One turn of a compiled loop. Until a budget is first set, the engine compiles this to a single test. */
export function tick(): void {
  if (active !== undefined) spend(1);
}

export function countsSteps(): boolean {
  return active !== undefined && active.steps !== Infinity;
}

export function spendSteps(steps: number): void {
  if (active && (active.steps -= steps) < 0)
    throw new LimitError(`stopped at the limit of ${active.limits.steps} steps`);
}
