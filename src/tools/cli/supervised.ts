// The entry of a supervised process.
import { once } from "node:events";
import { Worker } from "node:worker_threads";
import type { Invocation, Status } from "./command.js";
import { commands } from "./commands.js";
import { reportFailure } from "./output.js";
import type { Task } from "./supervisor.js";

// A supervisor that is killed outright cannot stop us, and a busy program would never notice. Another thread does.
const WATCHDOG = `const { workerData: supervisor } = require("node:worker_threads");
setInterval(() => process.ppid === supervisor || process.kill(process.pid, "SIGKILL"), 250);`;

async function perform(task: Task): Promise<Status> {
  if ("job" in task) return (await import("./run/execute.js")).execute(task.job);
  const { run } = await commands.find(({ name }) => name === task.command)!.load();
  return run(task.invocation as Invocation<never>);
}

new Worker(WATCHDOG, { eval: true, execArgv: [], workerData: Number(process.argv[2]) }).on("error", () => {}).unref();
const [task] = await once(process, "message");
process.exitCode = (await perform(task).catch(reportFailure)) ?? 0;
