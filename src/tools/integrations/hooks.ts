// Node runs this hook on the program's thread or, in older versions, on one of its own.
import { writeSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { SOURCE_EXTENSION } from "../node/find.js";
import { loadedModule, type Failure } from "./loaded-module.js";

/** An error that is copied between threads keeps only its own properties. */
function errorOf({ name, message, stack, diagnostics }: Failure): Error {
  const error = new Error(message);
  // Node would quote this line above an uncaught error.
  Error.captureStackTrace(error, load);
  return Object.defineProperties(error, {
    name: { value: name },
    stack: { value: stack },
    diagnostics: { value: diagnostics },
  });
}

export function load(url: string, context: object, nextLoad: (url: string, context: object) => unknown): unknown {
  if (!url.startsWith("file:") || !SOURCE_EXTENSION.test(new URL(url).pathname)) return nextLoad(url, context);
  const loaded = loadedModule(fileURLToPath(url));
  if (!("code" in loaded)) throw errorOf(loaded);
  // Another thread's process.stderr would wait for the main thread, which may exit first.
  for (const warning of loaded.warnings) writeSync(2, `${warning}\n`);
  return { format: "module", source: loaded.code, shortCircuit: true };
}
