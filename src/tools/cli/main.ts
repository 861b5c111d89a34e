import { readArguments } from "./arguments.js";
import type { Status } from "./command.js";
import { reportFailure, write } from "./output.js";

async function main(args: readonly string[]): Promise<Status> {
  const request = await readArguments(args);
  if ("text" in request) return write(`${request.text}\n`);
  const { command, invocation } = request;
  if (!command.supervised) return (await command.load()).run(invocation);
  const { supervise } = await import("./supervisor.js");
  return supervise({ command: command.name, invocation });
}

process.exitCode = (await main(process.argv.slice(2)).catch(reportFailure)) ?? 0;
