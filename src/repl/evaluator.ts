// The evaluating thread, as the main one sees it. If it is lost, a new one is brought to the same state.
import { Worker } from "node:worker_threads";
import { PACKAGE_ROOT } from "../node/paths.js";
import { codeOf } from "../node/user-error.js";
import type { Change, Entry, Outcome, Report, Settings, Start } from "./protocol.js";

/** How long a thread that has been asked to stop may take, before it is ended. */
const GRACE_MILLISECONDS = 2000;

export interface Output {
  /** If this fails, so does the entry. */
  result(line: string): Promise<void>;
  remark(text: string): void;
  error(message: string): void;
}

export class Evaluator {
  names: readonly string[] = [];
  readonly #changes: Change[] = [];
  readonly #stop = new Int32Array(new SharedArrayBuffer(4));
  #worker?: Worker;
  #waiting?: { resolve(outcome: Outcome): void; reject(error: unknown): void };
  #grace?: NodeJS.Timeout;

  constructor(
    private readonly settings: Settings,
    private readonly output: Output,
  ) {
    this.#worker = this.#start();
  }

  get isBusy(): boolean {
    return this.#waiting !== undefined;
  }

  async enter(entry: Entry): Promise<Outcome> {
    Atomics.store(this.#stop, 0, 0);
    (this.#worker ??= this.#start()).postMessage(entry);
    try {
      return await new Promise((resolve, reject) => (this.#waiting = { resolve, reject }));
    } finally {
      clearTimeout(this.#grace);
      this.#waiting = this.#grace = undefined;
    }
  }

  interrupt(): void {
    Atomics.store(this.#stop, 0, 1);
    this.#grace ??= setTimeout(() => this.#abandon("stopped"), GRACE_MILLISECONDS);
  }

  close(): void {
    this.#worker?.removeAllListeners("message").terminate();
    this.#worker = undefined;
  }

  #abandon(outcome: Outcome): void {
    this.close();
    this.#waiting?.resolve(outcome);
  }

  #start(): Worker {
    const workerData: Start = { ...this.settings, changes: this.#changes, stop: this.#stop };
    const worker = new Worker(new URL("dist/src/repl/worker.js", PACKAGE_ROOT), { workerData });
    worker.on("message", (report: Report) => this.#receive(report, worker));
    return worker.on("error", (error) => {
      if (worker !== this.#worker) return;
      const isOutOfMemory = codeOf(error) === "ERR_WORKER_OUT_OF_MEMORY";
      this.output.error(isOutOfMemory ? "the evaluation ran out of memory" : `enchilada itself failed: ${error}`);
      this.#abandon("failed");
    });
  }

  #receive(report: Report, worker: Worker): void {
    switch (report.kind) {
      case "result":
        return void this.output.result(report.text).then(() => worker.postMessage("written"), this.#waiting?.reject);
      case "remark":
        return this.output.remark(report.text);
      case "error":
        return this.output.error(report.text);
      case "change":
        return void this.#changes.push(report.change);
      case "names":
        return void (this.names = report.names);
      case "outcome":
        return this.#waiting?.resolve(report.outcome);
    }
  }
}
