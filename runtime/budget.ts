import { bail } from "./bail.js";
import { LimitError } from "./limits.js";
import { checkMemory } from "./memory.js";

export interface Limits {
  /** Steps of the rewriter, those made by `@` included. */
  readonly steps?: number;
  readonly milliseconds?: number;
  /** Called often while a program runs. It stops the program by throwing. */
  readonly watch?: () => void;
}

const WORK_BETWEEN_CHECKS = 4096;
const CHECKS_BETWEEN_MEMORY_CHECKS = 8;

/** What is left of some limits. */
export class Budget {
  steps: number;
  milliseconds: number;
  fuel = WORK_BETWEEN_CHECKS;

  constructor(readonly limits: Limits) {
    this.steps = limits.steps ?? Infinity;
    this.milliseconds = limits.milliseconds ?? Infinity;
  }
}

let active: Budget | undefined;
/** Whether loops must count their turns. */
export const meter = { isOn: false };
let deadline = Infinity;
let fuel = 0;
let checks = 0;
let isBrief = false;
let overseer: ((work: number) => void) | undefined;

/** Runs some work at a budget's expense. */
export function within<Result>(budget: Budget | undefined, work: () => Result): Result {
  const outer = active;
  const outerDeadline = deadline;
  if (budget) [active, deadline, fuel, meter.isOn] = [budget, Date.now() + budget.milliseconds, budget.fuel, true];
  try {
    return work();
  } catch (error) {
    // The engine's own limits, such as the length of a string.
    throw error instanceof RangeError ? new LimitError(`the JavaScript engine refused: ${error.message}`) : error;
  } finally {
    if (budget)
      [budget.milliseconds, budget.fuel, active, deadline] = [deadline - Date.now(), fuel, outer, outerDeadline];
    if (budget) meter.isOn = outer !== undefined || isBrief || overseer !== undefined;
  }
}

/** For a thread that is waiting, and so does no work by which its limits would be looked at. */
export function checkLimits(): void {
  spend(WORK_BETWEEN_CHECKS);
}

/** A unit of work is about one pair read, or one node made. */
export function spend(work: number): void {
  if ((fuel -= work) <= 0) check();
}

function check(): void {
  mayTakeLong();
  overseer?.(WORK_BETWEEN_CHECKS - fuel);
  if (++checks % CHECKS_BETWEEN_MEMORY_CHECKS === 0 || fuel < -WORK_BETWEEN_CHECKS) checkMemory();
  // A spent budget is not refilled, so whatever takes over meets it at once.
  fuel = 0;
  if (active && Date.now() > deadline)
    throw new LimitError(`stopped at the time limit of ${active.limits.milliseconds} ms`);
  active?.limits.watch?.();
  fuel = WORK_BETWEEN_CHECKS;
}

/** For work that may never be wanted: it bails rather than take long. Inside other such work, it shares that one's time. */
export function briefly<A, B, Result>(work: (a: A, b: B) => Result, a: A, b: B): Result {
  if (isBrief) return (spend(1), work(a, b));
  const outerFuel = fuel;
  fuel = WORK_BETWEEN_CHECKS;
  isBrief = meter.isOn = true;
  try {
    return work(a, b);
  } finally {
    fuel += outerFuel - WORK_BETWEEN_CHECKS;
    isBrief = false;
    meter.isOn = active !== undefined || overseer !== undefined;
  }
}

/** Has a function told of the work that is done from now on, or with none ends that. */
export function oversee(by?: typeof overseer): void {
  overseer = by;
  meter.isOn = by !== undefined || active !== undefined;
}

/** Whether there is a budget that only general code keeps to. */
export function isWatched(): boolean {
  return active !== undefined && (active.steps !== Infinity || active.limits.watch !== undefined);
}

export function isInHaste(): boolean {
  return isBrief;
}

export function mayTakeLong(): void {
  if (isBrief) bail();
}

/** One turn of a compiled loop. Unless there is a budget, or the work must be brief, it is a single test. */
export function tick(): void {
  if (meter.isOn) spend(1);
}

export function countsSteps(): boolean {
  return active !== undefined && active.steps !== Infinity;
}

export function spendSteps(steps: number): void {
  if (active && (active.steps -= steps) < 0)
    throw new LimitError(`stopped at the limit of ${active.limits.steps} steps`);
}
