// Node cannot catch running out of memory, nor always survive it in a worker, so such work gets a process of its own.
import { constants } from "node:os";
import { fileURLToPath } from "node:url";
import { LimitError } from "../../../runtime/limits.js";
import { explainCrash } from "../node/crash.js";
import type { Invocation } from "./command.js";
import type { Job } from "./run/job.js";
import { DESCRIPTOR_VARIABLE, writeError } from "./standard-error.js";

export type Task = { readonly job: Job } | { readonly command: string; readonly invocation: Invocation };

const PASSED_ON = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const LONGEST_TIMER = 2 ** 31 - 1;

/** Has the supervisor end this process later, whatever it is doing then. The work itself never looks at a clock. */
export function stopAfter(seconds: number): Promise<unknown> {
  return new Promise((resolve) => process.send!({ stopAfter: seconds }, resolve));
}

/** Gives the task's exit status. It shares our standard streams. */
export async function supervise(task: Task): Promise<number> {
  const { fork } = await import("node:child_process");
  const child = fork(fileURLToPath(new URL("./supervised.js", import.meta.url)), [String(process.pid)], {
    stdio: [0, 1, "pipe", 2, "ipc"],
    env: { ...process.env, [DESCRIPTOR_VARIABLE]: "3" },
    serialization: "advanced",
  });
  let dump = "";
  let timer: NodeJS.Timeout | undefined;
  let overrun: LimitError | undefined;
  const passOn = (signal: NodeJS.Signals): boolean => child.kill(signal);

  for (const signal of PASSED_ON) process.on(signal, passOn);
  child.stderr!.setEncoding("utf8").on("data", (text) => (dump += text));
  child.on("message", ({ stopAfter: seconds }: { stopAfter?: number }) => {
    // Under `node --watch`, Node sends messages of its own.
    if (seconds === undefined || timer) return;
    const stop = (): void => {
      overrun = new LimitError(`stopped at the time limit of ${seconds} s`);
      child.kill("SIGKILL");
    };
    timer = setTimeout(stop, Math.min(seconds * 1000, LONGEST_TIMER));
  });
  // If it cannot take the task then it has died, and its end will say why.
  child.send(task, () => {});

  const [status, signal] = await new Promise<[number | null, NodeJS.Signals | null]>((resolve, reject) =>
    child.on("error", reject).on("close", (...end) => resolve(end)),
  ).finally(() => {
    clearTimeout(timer);
    for (const signal of PASSED_ON) process.off(signal, passOn);
  });
  if (status === null && overrun) throw overrun;
  if (PASSED_ON.some((passed) => passed === signal)) {
    process.kill(process.pid, signal!);
    return 128 + constants.signals[signal!];
  }
  if (status === null || status > 2 || /^ +at /m.test(dump)) throw explainCrash(dump, signal);
  if (dump) writeError(dump);
  return status;
}
