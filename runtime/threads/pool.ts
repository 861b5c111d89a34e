// The pool of threads, on a host that has them. Callers block, and so cannot hear of a worker's death themselves:
// a foreman thread keeps the workers, and tells them through shared memory.
import { checkLimits } from "../budget.js";
import { LimitError } from "../limits.js";
import {
  ACTIVE,
  HAS_DIED,
  NEWS,
  NEXT,
  PROTOCOL,
  SEATS,
  SLOTS,
  type Order,
  type Part,
  type Port,
  type Terms,
  type Threads,
  type Work,
} from "./protocol.js";

/** In milliseconds. */
const NAP = 20;
const MOST_SILENT_NAPS = 1500;
const MOST_THREADS = 1024;
const FOREMAN = "dist/src/tools/threads/foreman.js";

const hostThreads = (): Threads => process.getBuiltinModule("worker_threads");

let wanted: number | undefined;
let pool: { readonly foreman: InstanceType<Threads["Worker"]>; readonly pulse: Int32Array } | undefined;
let isBroken = false;
let jobs = 0;

/** How many threads `par_map` and `settle` may use from now on. Without a count, as many as there are cores. */
export function setThreads(count?: number): void {
  if (count !== undefined && !(Number.isInteger(count) && count >= 1 && count <= MOST_THREADS))
    throw new TypeError(`setThreads() takes a whole number from 1 to ${MOST_THREADS}`);
  if (count === wanted) return;
  void pool?.foreman.terminate();
  [wanted, pool] = [count, undefined];
}

let cores: number | undefined;

export function threadCount(): number {
  if (isBroken || !globalThis.process?.getBuiltinModule) return 1;
  return wanted ?? (cores ??= process.getBuiltinModule("os").availableParallelism());
}

export const isPoolRunning = (): boolean => pool !== undefined;

const sharedSlots = (count: number): Int32Array => new Int32Array(new SharedArrayBuffer(4 * count));

/** False where the package's own files cannot be found, as in a standalone module, or threads are not allowed. */
export function startPool(): boolean {
  if (pool) return true;
  try {
    const manifest = process
      .getBuiltinModule("module")
      .createRequire(import.meta.url)
      .resolve("enchilada-lang/package.json");
    const terms: Terms = { threads: threadCount(), pulse: sharedSlots(1) };
    const foreman = new (hostThreads().Worker)(manifest.replace(/package\.json$/, FOREMAN), {
      workerData: terms,
      execArgv: [],
    });
    foreman.on("error", () => (isBroken = true)).unref();
    pool = { foreman, pulse: terms.pulse };
  } catch {
    isBroken = true;
  }
  return !isBroken;
}

function died(): never {
  throw Object.assign(new LimitError("a worker thread died, perhaps for lack of memory"), { isFinal: true });
}

/** @internal A list that is being shared out. Each thread claims the next few elements, in order. */
export class Job {
  readonly #number = ++jobs;
  readonly #state = sharedSlots(SLOTS);
  readonly #ports: Port[] = [];
  readonly #parts = new Map<number, Part>();
  readonly #pool = pool!;
  #hasSeat = true;

  constructor(
    given: Work,
    readonly size: number,
  ) {
    const [bytes, threads, state] = [process.getBuiltinModule("v8").serialize(given), threadCount(), this.#state];
    const work = new Uint8Array(new SharedArrayBuffer(bytes.length));
    work.set(bytes);
    state[SEATS] = threads - 1;
    for (let i = 0; i < Math.min(threads, size); i++) {
      const { port1, port2: port } = new (hostThreads().MessageChannel)();
      const order: Order = { job: this.#number, task: { protocol: PROTOCOL, state, size, threads, work, port } };
      this.#ports.push(port1);
      this.#pool.foreman.postMessage(order, [port]);
    }
  }

  /** Waits for a worker to take its first elements, but no longer than so many milliseconds. */
  letWorkersStart(milliseconds: number): void {
    const [state, deadline] = [this.#state, performance.now() + milliseconds];
    while (Atomics.load(state, NEXT) === 0 && performance.now() < deadline) {
      Atomics.wait(state, NEXT, 0, 1);
      checkLimits();
    }
  }

  /** The part that starts at an index. It is the caller's own, of up to `count` elements, while no worker is at work. */
  partAt(from: number, count: number): Part {
    const [state, { pulse }, to] = [this.#state, this.#pool, Math.min(from + count, this.size)];
    for (let silence = 0, beat = 0; ;) {
      const news = Atomics.load(state, NEWS);
      for (const port of this.#ports)
        for (let got; (got = hostThreads().receiveMessageOnPort(port));) this.#parts.set(got.message.from, got.message);
      const part = this.#parts.get(from);
      if (part) return (this.#parts.delete(from), part);
      if (Atomics.load(state, ACTIVE) === 0 && Atomics.compareExchange(state, NEXT, from, to) === from)
        return { from, to };
      this.#giveSeats(Number(this.#hasSeat));
      if (Atomics.load(state, HAS_DIED) || silence > MOST_SILENT_NAPS) died();
      if (Atomics.wait(state, NEWS, news, NAP) !== "timed-out") continue;
      silence = beat === (beat = Atomics.load(pulse, 0)) ? silence + 1 : 0;
      checkLimits();
    }
  }

  #giveSeats(count: number): void {
    this.#hasSeat = false;
    Atomics.add(this.#state, SEATS, count);
    Atomics.notify(this.#state, SEATS);
  }

  /** `isWhole` is false if the workers may be holding elements that no one wants. */
  end(isWhole: boolean): void {
    Atomics.store(this.#state, NEXT, this.size);
    this.#giveSeats(MOST_THREADS);
    if (!isWhole) this.#pool.foreman.postMessage({ job: this.#number, stop: true } satisfies Order);
    for (const port of this.#ports) port.close();
  }
}
