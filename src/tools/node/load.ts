import type { Callable } from "../../../runtime/callable.js";

/** The `runtime` to compile with, for code that the command is going to load. */
export const COMMAND_RUNTIME = new URL("./shared-runtime.js", import.meta.url).href;

/** A compiled module's main expression. */
export async function loadMain(code: string): Promise<Callable> {
  return (await import(`data:text/javascript;base64,${Buffer.from(code).toString("base64")}`)).default;
}
