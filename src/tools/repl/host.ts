// The evaluating process's entry. Running out of memory can end a whole process, which must not be the REPL's own.
// The work is done on a second thread, so that this one is free to hear a request to stop.
import { Worker } from "node:worker_threads";
import type { Request, Start } from "./protocol.js";

const stop = new Int32Array(new SharedArrayBuffer(4));
let worker: Worker | undefined;

process.on("message", (message: Start | Request | "stop") => {
  if (!worker) {
    worker = new Worker(new URL("./worker.js", import.meta.url), { workerData: { start: message, stop } });
    return void worker.on("message", (report) => process.send!(report));
  }
  if (message !== "written") Atomics.store(stop, 0, Number(message === "stop"));
  if (message !== "stop") worker.postMessage(message);
});

// An interrupt from a terminal reaches both processes, and the REPL decides what it means.
process.on("SIGINT", () => {});
process.on("disconnect", () => process.kill(process.pid, "SIGKILL"));
