import type { Callable } from "../../../runtime/callable.js";

/** The `runtime` to compile with, for code that the command is going to load. */
export const COMMAND_RUNTIME = new URL("./shared-runtime.js", import.meta.url).href;

/** What stack traces call the code that the command loads. */
export const LOADED_NAME = "enchilada-program";

/** A compiled module's exports. */
export function loadModule(code: string): Promise<Record<string, Callable>> {
  code += `//# sourceURL=${LOADED_NAME}\n`;
  return import(`data:text/javascript;base64,${Buffer.from(code).toString("base64")}`);
}

export const loadMain = async (code: string): Promise<Callable> => (await loadModule(code)).default;
