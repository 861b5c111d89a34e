// The evaluating thread's entry.
import { parentPort, workerData } from "node:worker_threads";
import { Interpreter, Stopped } from "./interpreter.js";
import type { Report, Request, Start } from "./protocol.js";

const { start, stop }: { start: Start; stop: Int32Array } = workerData;
let onWritten = (): void => {};

function send(report: Report): Promise<void> | void {
  parentPort!.postMessage(report);
  if (report.kind === "result") return new Promise((resolve) => (onWritten = resolve));
}

function watch(): void {
  if (Atomics.load(stop, 0) !== 0) throw new Stopped();
}

const interpreter = new Interpreter(start, { send, watch });
const restored = interpreter.restore(start.changes);

parentPort!.on("message", async (request: Request) => {
  if (request === "written") return onWritten();
  await restored;
  send({ kind: "outcome", outcome: await interpreter.enter(request) });
});
