// A thread of a server's pool.
import { workerData } from "node:worker_threads";
import { setThreads } from "../../../runtime/threads/pool.js";
import { loadModule } from "../node/load.js";
import { answerer } from "./answer.js";
import type { Answer, Call, Service } from "./service.js";

export interface Batch {
  readonly calls: readonly Call[];
  /** For each call. */
  readonly milliseconds: number;
}

// Calls already run side by side.
setThreads(1);
const { code, endpoints } = workerData as Service;
const exports = await loadModule(code);
const answerers = new Map([...endpoints].map(([path, endpoint]) => [path, answerer(exports[endpoint.name], endpoint)]));

/** Answers the first few calls. It stops at one that runs out of time, which has null, or once they all have taken as long. */
export default function answerSome({ calls, milliseconds }: Batch): (Answer | null)[] {
  const [answers, end] = [[] as (Answer | null)[], performance.now() + milliseconds];
  for (const { path, body } of calls) {
    answers.push(answerers.get(path)!(body, milliseconds) ?? null);
    if (!answers.at(-1) || performance.now() > end) break;
  }
  return answers;
}
