import { findSources } from "../../node/find.js";
import type { Invocation, Status } from "../command.js";
import { build, deliver, showProgress, warnOfMissingRuntime, type Built, type CompileFlags } from "../compile/build.js";
import { targetsOf } from "../compile/targets.js";
import { say } from "../output.js";
import { Batch, counted } from "../sources.js";
import { hasTerminal, showStatus } from "../standard-error.js";

export async function run(invocation: Invocation<CompileFlags>): Promise<Status> {
  const { operands, flags } = invocation;
  if (flags.watch) return (await import("../compile/watch.js")).watch(invocation);

  const targets = targetsOf(findSources(operands), operands, flags);
  const [batch, built] = [new Batch(), [] as Built[]];
  for (const [index, target] of targets.entries()) {
    showProgress(targets, index);
    const one = await build(target, flags, batch);
    if (one) built.push(one);
  }
  showStatus("");
  if (batch.errors > 0) return batch.status;
  await deliver(built);
  warnOfMissingRuntime(targets, flags);
  if (targets.length > 1 && hasTerminal()) say(`compiled ${counted(targets.length, "file")}`);
}
