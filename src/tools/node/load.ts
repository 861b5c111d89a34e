import type { Callable } from "../../../runtime/callable.js";

/** The `runtime` to compile with, for code that the command is going to load. */
export const COMMAND_RUNTIME = new URL("./shared-runtime.js", import.meta.url).href;

/** What stack traces call the code that the command loads. */
export const LOADED_NAME = "enchilada-program";

/** A compiled module's main expression. */
export async function loadMain(code: string): Promise<Callable> {
  code += `//# sourceURL=${LOADED_NAME}\n`;
  return (await import(`data:text/javascript;base64,${Buffer.from(code).toString("base64")}`)).default;
}
