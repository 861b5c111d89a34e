import { spend } from "./budget.js";
import { MAX_CALLS, refuse } from "./limits.js";

/** A call that recurses by yielding further calls, and is sent each one's result. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- each yield has a result type of its own
export type Call<Result> = Generator<Call<unknown>, Result, any>;

/** Returned by a call that has nothing left to do but another, which then takes its place. */
export class TailCall {
  constructor(readonly call: Call<unknown>) {}
}

/** Runs a recursion in the heap, so that its depth does not depend on the JavaScript stack. */
export function onHeap<Result>(first: Call<Result>): Result {
  const waiting: Call<unknown>[] = [];
  let call: Call<unknown> | undefined = first;
  let result: unknown;
  while (call) {
    spend(1);
    const next: IteratorResult<Call<unknown>, unknown> = call.next(result);
    result = next.value;
    if (next.done) call = result instanceof TailCall ? result.call : waiting.pop();
    else if (waiting.push(call) > MAX_CALLS) refuse("nest", waiting.length, MAX_CALLS, "calls");
    else call = next.value;
  }
  return result as Result;
}
