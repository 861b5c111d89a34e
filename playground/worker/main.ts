import { unwrap } from "../../runtime/expression.js";
import { FaultError } from "../../runtime/fault.js";
import { LimitError } from "../../runtime/limits.js";
import { joinAll } from "../../runtime/values.js";
import { asArguments } from "../../src/tools/data/call.js";
import { Folded } from "../../src/tools/steps/folded.js";
import { Trace } from "../../src/tools/steps/trace.js";
import type { Draft, Job, Reply } from "../protocol.js";
import { check, LINKING, problemOf, type Runnable } from "./check.js";
import { run } from "./run.js";

const send = (reply: Reply): void => postMessage(reply);

let traced: { readonly key: string; readonly trace?: Trace } | undefined;

function traceOf({ source }: Draft, { program, args, input }: Runnable): Trace {
  return new Trace(
    new Folded(source, LINKING),
    joinAll([args, ...asArguments(input, program.source).map((each) => unwrap(each)!)]),
  );
}

async function perform(job: Job): Promise<void> {
  if (job.kind === "run") {
    const { problems, words, runnable } = await check(job.draft);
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
    const { runnable } = await check(job.draft);
    traced = { key, trace: runnable && traceOf(job.draft, runnable) };
  }
  send({ kind: "steps", steps: traced.trace?.upTo(job.index, job.entered) ?? [] });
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
