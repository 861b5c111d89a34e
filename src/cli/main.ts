import { readArguments } from "./arguments.js";
import type { Status } from "./command.js";
import { reportFailure, write } from "./output.js";

async function main(args: readonly string[]): Promise<Status> {
  const request = await readArguments(args);
  if ("text" in request) return write(`${request.text}\n`);
  const { run } = await request.command.load();
  return run(request.invocation);
}

process.exitCode = (await main(process.argv.slice(2)).catch(reportFailure)) ?? 0;
