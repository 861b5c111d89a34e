import { LimitError } from "../../runtime/limits.js";
import type { Job, Reply } from "../protocol.js";
import { FaultError } from "../../runtime/fault.js";
import { check, problemOf } from "./check.js";
import { run } from "./run.js";
import { Trace } from "./trace.js";

const send = (reply: Reply): void => postMessage(reply);

let traced: { readonly key: string; readonly trace?: Trace } | undefined;

async function perform(job: Job): Promise<void> {
  if (job.kind === "run") {
    const { problems, words, runnable } = check(job.draft);
    send({ kind: "checked", problems, words });
    try {
      if (runnable) await run(runnable, send);
    } catch (error) {
      const problem = error instanceof FaultError && problemOf(error, job.draft);
      if (problem) send({ kind: "checked", problems: [...problems, problem], words });
      throw error;
    }
    return;
  }
  const key = JSON.stringify(job.draft);
  if (traced?.key !== key) {
    const { runnable } = check(job.draft);
    traced = { key, trace: runnable && Trace.of(runnable) };
  }
  send({ kind: "steps", steps: traced.trace?.upTo(job.index) ?? [] });
}

addEventListener("message", async ({ data }: MessageEvent<Job>) => {
  try {
    await perform(data);
  } catch (error) {
    send({
      kind: "failed",
      message:
        error instanceof LimitError || error instanceof FaultError
          ? error.message
          : `enchilada itself failed: ${error}`,
    });
  }
  send({ kind: "done" });
});
