import { runRepl } from "../../repl/repl.js";
import type { Invocation, Status } from "../command.js";
import type { LinkFlags } from "../linking.js";
import { remark, say, usesColor, write } from "../output.js";

export async function run({ flags }: Invocation<LinkFlags & { readonly strict?: boolean }>): Promise<Status> {
  const output = {
    result: (line: string) => write(`${line}\n`),
    remark: say,
    error: (message: string) => remark("error", message),
    warning: (message: string) => remark("warning", message),
  };
  return (await runRepl({ store: flags.store, strict: flags.strict, color: usesColor(), output })) ? 0 : 1;
}
