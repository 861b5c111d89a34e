// Runs a compiled program and prints its result.
import { Script } from "node:vm";
import { Budget, within } from "../../../../runtime/budget.js";
import type { Callable } from "../../../../runtime/callable.js";
import { Expression } from "../../../../runtime/expression.js";
import { checkMemory } from "../../../../runtime/memory.js";
import { setThreads } from "../../../../runtime/threads/pool.js";
import { unpack } from "../../../compiler/terms/interpret.js";
import { asArguments, call } from "../../data/call.js";
import { loadMain } from "../../node/load.js";
import { remark, write, writeAll } from "../output.js";
import type { Place } from "../profile/places.js";
import type { Recorder } from "../profile/recorder.js";
import { writeError } from "../standard-error.js";
import type { Job } from "./job.js";
import { withPlace } from "./place-error.js";
import { whatWentWrong } from "./stuck.js";
import type { Printer } from "./styles.js";
import { printerFor } from "./styles.js";

const TRIAL_MILLISECONDS = 50;

function argumentsOf({ args }: Job): Expression {
  const [scope, text] = unpack(args);
  return new Expression(scope.term(text));
}

/** Lazy work is done as the pieces are taken, so each is taken at the budget's expense. */
function* charged<Result>(budget: Budget | undefined, pieces: Generator<string, Result>): Generator<string, Result> {
  for (;;) {
    const next = within(budget, () => pieces.next());
    if (next.done) return next.value;
    yield next.value;
  }
}

function* steps(main: Callable, args: Expression[], onResult: (result: Expression) => void): Generator<string> {
  let last: Expression | undefined;
  for (const step of main.trace(...args)) {
    if (last) yield* last.print();
    if (last) yield " ==\n";
    last = step;
  }
  onResult(last!);
}

function* line(result: Expression, print: Printer): Generator<string> {
  yield* print(result);
  yield "\n";
}

/** Passes a result's text on, and says in the end whether that had the word `undefined` in it. */
function* watched(pieces: Iterable<string>, seen: { hasUndefined: boolean }): Generator<string> {
  let tail = "";
  for (const piece of pieces) {
    seen.hasUndefined ||= (tail + piece).includes("undefined");
    tail = (tail + piece.slice(-8)).slice(-8);
    yield piece;
  }
}

function explain(result: Expression, mayHoldUndefined: boolean, job: Job, args: Expression, input: unknown[]): void {
  const note = job.placed && whatWentWrong(result, mayHoldUndefined, job.placed, [args, ...asArguments(input, job)]);
  if (note) remark("note", note);
}

/** Only a supervised process calls this. */
export async function execute(job: Job): Promise<void> {
  setThreads(job.threads);
  const input = job.input ? [await (await import("../../data/input.js")).readInput(job.input)] : [];
  try {
    await (job.places ? executeWithProfile(job, input, job.places) : executeOn(job, input));
  } catch (error) {
    throw withPlace(error, job);
  }
}

async function executeWithProfile(job: Job, input: unknown[], places: readonly Place[]): Promise<void> {
  const { prepareRecording } = await import("../profile/recorder.js");
  const { describeProfile } = await import("../profile/report.js");
  asArguments(input, job);
  const record = await prepareRecording(places.length);
  await loadMain(job.code);
  const recorder = record();
  try {
    await executeOn(job, input, recorder);
  } finally {
    writeError(describeProfile(places, recorder.stop()));
  }
}

async function executeOn(job: Job, input: unknown[], recorder?: Recorder): Promise<void> {
  const main = await loadMain(job.code);
  if (!("native" in main)) asArguments(input, job);
  const { timeout, maxSteps } = job;
  // A profile is wanted most of a program that takes too long, so that stops itself before it is stopped.
  const milliseconds = recorder && timeout && timeout * 1000;
  if (timeout !== undefined) await (await import("../supervisor.js")).stopAfter(timeout + (recorder ? 2 : 0));
  const budget = maxSteps === undefined && !milliseconds ? undefined : new Budget({ steps: maxSteps, milliseconds });
  const args = within(undefined, () => argumentsOf(job));

  let result!: Expression;
  if (job.trace) {
    const trace = steps(main, [args, ...asArguments(input, job)], (last) => (result = last));
    // JSON and text are for other programs to read, so the steps stay out of their way.
    await writeAll(charged(budget, trace), job.style === "printed" ? write : writeError);
  } else result = within(budget, () => call(main, job, args, input));
  recorder?.leave();
  const seen = { hasUndefined: false };
  try {
    await writeAll(charged(budget, watched(line(result, await printerFor(job)), seen)));
  } finally {
    explain(result, seen.hasUndefined, job, args, input);
  }
}

/** Gives nothing if the work fails or takes too long. The engine stops it, so it need not look at a clock. */
function briefly<Result>(work: () => Result): Result | undefined {
  try {
    return new Script("work()").runInNewContext({ work }, { timeout: TRIAL_MILLISECONDS });
  } catch {
    return undefined;
  }
}

/**
 * Most programs end before a second process could start, and too soon to fill the heap. A program has no effects,
 * so one that does not end in time is simply run again under supervision. Says whether it ended.
 */
export async function executeIfQuick(job: Job): Promise<boolean> {
  if (job.input !== undefined || job.places || job.trace || job.maxSteps !== undefined) return false;
  const main = await loadMain(job.code);
  const print = await printerFor(job);
  function work(): [Expression, string] {
    const result = call(main, job, argumentsOf(job), []);
    return [result, [...line(result, print)].join("")];
  }

  setThreads(1);
  // The first check loads a module of Node's, which would be broken for good if the engine stopped it halfway.
  checkMemory();
  const ended = briefly(work);
  if (!ended) return false;
  await write(ended[1]);
  explain(ended[0], ended[1].includes("undefined"), job, argumentsOf(job), []);
  return true;
}
