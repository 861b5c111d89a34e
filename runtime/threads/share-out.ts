// Maps a list in order, and shares the rest of it out once that is seen to pay. Threads are only ever a quicker way:
// whatever a worker fails at, the caller computes itself, and so gets the result or the first fault of one thread.
import { isInHaste, isWatched, spend } from "../budget.js";
import { isGuessing, texts } from "../native/attempt.js";
import { lazyPace, leaveLazy } from "./lazy-work.js";
import { isPoolRunning, Job, startPool, threadCount } from "./pool.js";
import type { Codec, Portable } from "./portable.js";
import { LEAST_PACE, TRIAL, TRIAL_BEFORE_POOL, watching } from "./trial.js";

// All are in milliseconds.
const LEAST_WORK = 4;
/** About what starting the pool costs. Work that it would have shared is added up until there has been as much. */
const WORTH_A_POOL = 40;
const LONGEST_HEAD_START = 500;

let missed = 0;
/** A list inside one that is being shared stays on its thread, so no thread ever waits for one that is waiting. */
let isSharing = false;

class Mapping<Value> {
  #done = 0;

  constructor(
    private readonly items: readonly Value[],
    private readonly results: Value[],
    private readonly each: (item: Value) => Value,
  ) {}

  get left(): number {
    return this.items.length - this.#done;
  }

  computeUpTo(end: number): void {
    const { results, items, each } = this;
    for (let i = this.#done; i < end; this.#done = ++i) {
      if (i % 64 === 0) spend(64);
      results[i] = each(items[i]);
    }
  }

  /** Computes the first few. Gives Infinity if one of them is long, and else 0. */
  #trial(): number {
    const [start, limit] = [performance.now(), isPoolRunning() ? TRIAL : TRIAL_BEFORE_POOL];
    let [count, since, now] = [0, start, start];
    const isOver = (): boolean => {
      now = performance.now();
      if (count < this.#done) [count, since] = [this.#done, now];
      return now - start > limit;
    };
    watching(isOver, () => this.computeUpTo(this.items.length));
    return count === this.#done && now - since > limit / 2 ? Infinity : 0;
  }

  /** Computes some more, and gives the time that each took. */
  #stretch(): number {
    const [from, start] = [this.#done, performance.now()];
    this.computeUpTo(from + Math.ceil(Math.min(from + 1, this.items.length / 32, this.left)));
    return (performance.now() - start) / (this.#done - from);
  }

  share(module: Portable, codec: Codec): void {
    const lazy = codec.name === "general" ? lazyPace(this.items, this.each) : 0;
    let [pace, refused] = [lazy || this.#trial(), 0];
    for (; this.left > 1; pace = this.#stretch()) {
      const work = pace * this.left;
      if (pace < LEAST_PACE || work < Math.max(LEAST_WORK, 4 * refused)) continue;
      if (!isPoolRunning() && work + missed < WORTH_A_POOL) {
        [missed, refused] = [missed + work, work];
        continue;
      }
      // The caller leaves results lazy, and so would be through them all before a worker woke.
      const headStart = lazy && (isPoolRunning() || work > LONGEST_HEAD_START) ? Math.min(work, LONGEST_HEAD_START) : 0;
      if (!startPool()) return;
      refused = Math.min(work, pace < Infinity ? work : TRIAL_BEFORE_POOL * this.left);
      const job = this.#post(module, codec, performance.now() + refused / 4);
      if (!job) continue;
      const unpack = (packed: unknown): Value[] => codec.unpack(packed, module) as Value[];
      if (!this.#gather(job, unpack, Math.ceil(1 / pace) || 1, headStart) && lazy) leaveLazy(this.each);
      return;
    }
  }

  #post(module: Portable, codec: Codec, deadline: number): Job | undefined {
    return watching(
      () => performance.now() > deadline,
      () => {
        const packed = codec.pack([this.each, this.items.slice(this.#done)], module);
        return new Job(
          { id: module.id, code: module.code, codec: codec.name, hasPairs: texts.hasPairs, packed },
          this.left,
        );
      },
    );
  }

  /** Says whether the workers did all that they took on. */
  #gather(job: Job, unpack: (packed: unknown) => Value[], count: number, headStart: number): boolean {
    let isWell = true;
    try {
      job.letWorkersStart(headStart);
      for (const first = this.#done; this.left > 0;) {
        const part = job.partAt(this.#done - first, count);
        if (part.packed !== undefined) for (const result of unpack(part.packed)) this.results[this.#done++] = result;
        else if ("packed" in part) isWell = false;
        this.computeUpTo(first + part.to);
      }
      return isWell;
    } finally {
      job.end(this.left === 0);
    }
  }
}

/** Fills in `results`, which may be the elements' own array. Without a module, it is all done on this thread. */
export function sharedOut<Value>(
  items: readonly Value[],
  results: Value[],
  each: (item: Value) => Value,
  module: Portable | undefined,
  codec: Codec,
): Value[] {
  const mapping = new Mapping(items, results, each);
  // Work that is counted, or may never be wanted, stays where it can be.
  if (module && items.length > 1 && !isSharing && !isWatched() && !isInHaste() && !isGuessing() && threadCount() > 1) {
    isSharing = true;
    try {
      mapping.share(module, codec);
    } finally {
      isSharing = false;
    }
  }
  mapping.computeUpTo(items.length);
  return results;
}
