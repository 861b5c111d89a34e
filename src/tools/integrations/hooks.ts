// Node runs these on a thread of their own.
import { writeSync } from "node:fs";
import type { LoadHook } from "node:module";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { CompileError, renderDiagnostic } from "../../compiler/text/diagnostics.js";
import { SOURCE_EXTENSION } from "../node/find.js";
import { OWN_RUNTIME } from "../node/runtime.js";
import { asUrl, namesFrom, withInlineMap } from "../node/source-map.js";

async function moduleAt(path: string): Promise<string> {
  const { compileFile } = await import("./compile-file.js");
  const options = { runtime: OWN_RUNTIME.href, sourceName: namesFrom(dirname(path), asUrl) };
  try {
    const { code, map, warnings } = await compileFile(path, options);
    // This thread's process.stderr would wait for the main thread, which may exit first.
    for (const warning of warnings) writeSync(2, `${renderDiagnostic(warning)}\n`);
    return withInlineMap(code, map);
  } catch (error) {
    if (error instanceof CompileError) throw forMainThread(error);
    throw error;
  }
}

/** Errors are copied between threads, and the compiler's own frames would tell the user nothing. */
function forMainThread({ name, message, diagnostics }: CompileError): Error {
  const stack = `${name}: ${diagnostics.map((diagnostic) => renderDiagnostic(diagnostic)).join("\n")}`;
  return Object.defineProperties(new Error(message), {
    name: { value: name },
    stack: { value: stack },
    diagnostics: { value: structuredClone(diagnostics) },
  });
}

export const load: LoadHook = async (url, context, nextLoad) => {
  if (!url.startsWith("file:") || !SOURCE_EXTENSION.test(new URL(url).pathname)) return nextLoad(url, context);
  return { format: "module", source: await moduleAt(fileURLToPath(url)), shortCircuit: true };
};
