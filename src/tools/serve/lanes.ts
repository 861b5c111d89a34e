// Runs calls on threads. Each is first given a few milliseconds in the quick lane, where calls travel in batches.
// One that needs more starts again in the slow lane, which a pure call can. So slow calls never hold up quick ones.
import { Piscina } from "piscina";
import { PACKAGE_ROOT } from "../node/paths.js";
import { refusal, type Answer, type Call, type Service } from "./service.js";
import type { Batch } from "./worker.js";

const QUICK_MILLISECONDS = 10;
/** A longer body could not even be read in that time. */
const QUICK_BODY = 65536;
/** A single operation, such as a long division, cannot see that its time is up. Its thread is ended after this much more. */
const GRACE_MILLISECONDS = 1000;
const LONGEST_TIMER = 2 ** 31 - 1;

interface Waiting {
  readonly call: Call;
  readonly answer: (answer: Answer) => void;
  /** Whether whoever asked has gone. */
  readonly isAbandoned: () => boolean;
}

interface Terms {
  readonly threads: number;
  readonly milliseconds: number;
  readonly mostInBatch: number;
  readonly mostWaiting: number;
  /** Takes a call that has run out of time or, with an error, was on a thread that died. */
  readonly otherwise: (waiting: Waiting, error?: Error) => void;
}

class Lane {
  readonly #pool: Piscina<Batch, (Answer | null)[]>;
  readonly #queue: Waiting[] = [];
  #running = 0;
  #isDue = false;

  constructor(
    workerData: Service,
    private readonly terms: Terms,
  ) {
    const filename = new URL("dist/src/tools/serve/worker.js", PACKAGE_ROOT).href;
    this.#pool = new Piscina({
      filename,
      workerData,
      minThreads: terms.threads,
      maxThreads: terms.threads,
      execArgv: [],
      recordTiming: false,
    });
    // A thread that fails while it has no call is replaced.
    this.#pool.on("error", () => {});
  }

  async ready(): Promise<void> {
    await Promise.all(Array.from({ length: this.terms.threads }, () => this.#pool.run({ calls: [], milliseconds: 0 })));
  }

  add(waiting: Waiting): void {
    if (this.#queue.length >= this.terms.mostWaiting) return waiting.answer(refusal(503, "too many calls are waiting"));
    this.#queue.push(waiting);
    if (this.#isDue) return;
    this.#isDue = true;
    // By then, the other requests that came with this one have been read.
    setImmediate(() => ((this.#isDue = false), this.#dispatch()));
  }

  #dispatch(): void {
    while (this.#running < this.terms.threads && this.#queue.length > 0) {
      const batch = this.#queue.splice(0, this.terms.mostInBatch);
      if (batch.every(({ isAbandoned }) => isAbandoned()))
        for (const { answer } of batch) answer(refusal(503, "the caller has gone"));
      else void this.#run(batch);
    }
  }

  async #run(batch: readonly Waiting[]): Promise<void> {
    const [{ milliseconds, otherwise }, stopper] = [this.terms, new AbortController()];
    const timer = setTimeout(() => stopper.abort(), Math.min(milliseconds + GRACE_MILLISECONDS, LONGEST_TIMER));
    this.#running++;
    try {
      const answers = await this.#pool.run(
        { calls: batch.map(({ call }) => call), milliseconds },
        { signal: stopper.signal },
      );
      answers.forEach((answer, i) => (answer ? batch[i].answer(answer) : otherwise(batch[i])));
      this.#queue.unshift(...batch.slice(answers.length));
    } catch (error) {
      for (const waiting of batch) otherwise(waiting, stopper.signal.aborted ? undefined : (error as Error));
    }
    clearTimeout(timer);
    this.#running--;
    this.#dispatch();
  }

  close(): Promise<void> {
    return this.#pool.destroy();
  }
}

export class Lanes {
  readonly #quick: Lane;
  readonly #slow: Lane;
  #inHand = 0;
  #idleSince = 0;

  constructor(service: Service, threads: number, seconds: number) {
    function giveUp({ answer }: Waiting, error?: NodeJS.ErrnoException): void {
      if (!error) answer(refusal(503, `stopped at the time limit of ${seconds} s`));
      else if (error.code === "ERR_WORKER_OUT_OF_MEMORY") answer(refusal(503, "ran out of memory"));
      else answer(refusal(500, `enchilada itself failed: ${error.name}`));
    }
    this.#slow = new Lane(service, {
      threads,
      milliseconds: seconds * 1000,
      mostInBatch: 1,
      mostWaiting: 256,
      otherwise: giveUp,
    });
    this.#quick = new Lane(service, {
      threads: Math.ceil(threads / 2),
      milliseconds: Math.min(QUICK_MILLISECONDS, seconds * 1000),
      mostInBatch: 64,
      mostWaiting: 4096,
      otherwise: (waiting) => this.#slow.add(waiting),
    });
  }

  async ready(): Promise<void> {
    await Promise.all([this.#quick.ready(), this.#slow.ready()]);
  }

  async run(call: Call, isAbandoned: () => boolean): Promise<Answer> {
    const lane = call.body.length > QUICK_BODY ? this.#slow : this.#quick;
    this.#inHand++;
    const given = await new Promise<Answer>((answer) => lane.add({ call, answer, isAbandoned }));
    if (--this.#inHand === 0) this.#idleSince = performance.now();
    return given;
  }

  /** In milliseconds. */
  get idleFor(): number {
    return this.#inHand > 0 ? 0 : performance.now() - this.#idleSince;
  }

  async close(): Promise<void> {
    await Promise.all([this.#quick.close(), this.#slow.close()]);
  }
}
