// The thread that keeps the pool for `par_map` and `settle`. runtime/threads/pool.ts says why there is one.
import { parentPort, workerData } from "node:worker_threads";
import { Piscina } from "piscina";
import { announce, HAS_DIED, type Order, type Task, type Terms } from "../../../runtime/threads/protocol.js";

// In milliseconds.
const PULSE = 200;
/** Most workers soon see that their job has ended, which saves starting others. */
const GRACE = 50;

const { threads, pulse } = workerData as Terms;
const pool = new Piscina({
  filename: new URL("./worker.js", import.meta.url).href,
  minThreads: threads,
  maxThreads: threads,
  execArgv: [],
  recordTiming: false,
});
const running = new Set<{ readonly job: number; readonly stopper: AbortController }>();

async function run(job: number, task: Task): Promise<void> {
  const entry = { job, stopper: new AbortController() };
  running.add(entry);
  try {
    await pool.run(task, { signal: entry.stopper.signal, transferList: [task.port] });
  } catch {
    Atomics.store(task.state, HAS_DIED, 1);
    announce(task.state);
  } finally {
    running.delete(entry);
  }
}

function stop(job: number): void {
  for (const entry of running) if (entry.job === job) entry.stopper.abort();
}

// A worker that fails while it has no task is replaced.
pool.on("error", () => {});
parentPort!.on("message", (order: Order) =>
  "task" in order ? run(order.job, order.task) : setTimeout(stop, GRACE, order.job),
);
setInterval(() => Atomics.add(pulse, 0, 1), PULSE);
