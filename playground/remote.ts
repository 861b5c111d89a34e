import type { Job, Reply } from "./protocol.js";

/** A worker that has one job at a time. A job may never end, so the only way to cancel it is to end the worker. */
export class Remote {
  private worker?: Worker;
  isBusy = false;

  constructor(private readonly receive: (reply: Reply) => void) {}

  start(job: Job): void {
    this.cancel();
    this.worker ??= this.spawn();
    this.isBusy = true;
    this.worker.postMessage(job);
  }

  cancel(): void {
    if (!this.isBusy) return;
    this.worker?.terminate();
    [this.worker, this.isBusy] = [undefined, false];
  }

  private spawn(): Worker {
    const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if (worker !== this.worker) return;
      if (data.kind === "done") this.isBusy = false;
      this.receive(data);
    };
    worker.onerror = ({ message }) => {
      if (worker !== this.worker) return;
      this.cancel();
      this.receive({ kind: "failed", message: message ?? "the compiler could not be loaded" });
      this.receive({ kind: "done" });
    };
    return worker;
  }
}
