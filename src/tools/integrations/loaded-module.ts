// Compiles a file for the loader, which cannot await anything.
import { spawnSync } from "node:child_process";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { deserialize } from "node:v8";
import { compile, type Compiled, type CompileOptions } from "../../compiler/compile.js";
import { isStoredReference, type Resolve } from "../../compiler/modules/resolve.js";
import { CompileError, renderDiagnostic, type Diagnostic } from "../../compiler/text/diagnostics.js";
import { explainCrash } from "../node/crash.js";
import { readText } from "../node/read.js";
import { fileResolver } from "../node/resolve.js";
import { OWN_RUNTIME } from "../node/runtime.js";
import { asUrl, namesFrom, withInlineMap } from "../node/source-map.js";

/** Plain data, which can pass between processes. */
export type LoadedModule = { readonly code: string; readonly warnings: readonly string[] } | Failure;

export interface Failure {
  readonly name: string;
  readonly message: string;
  /** The rendered diagnostics, as the compiler's own frames would tell the user nothing. */
  readonly stack: string;
  readonly diagnostics: readonly Diagnostic[];
}

const render = (diagnostic: Diagnostic): string => renderDiagnostic(diagnostic);

export function optionsFor(path: string): CompileOptions {
  return { filename: path, runtime: OWN_RUNTIME.href, sourceName: namesFrom(dirname(path), asUrl) };
}

export function succeeded({ code, map, warnings }: Compiled): LoadedModule {
  return { code: withInlineMap(code, map), warnings: warnings.map(render) };
}

export function failed(error: unknown): LoadedModule {
  if (!(error instanceof CompileError)) throw error;
  const { name, message, diagnostics } = error;
  const stack = `${name}: ${diagnostics.map(render).join("\n")}`;
  return { name, message, stack, diagnostics: structuredClone(diagnostics) };
}

/** A store answers asynchronously, so another process asks it while this one waits. */
function fromAnotherProcess(path: string): LoadedModule {
  const entry = fileURLToPath(new URL("./fetching-process.js", import.meta.url));
  const { error, status, signal, stdout, stderr } = spawnSync(process.execPath, [entry, path], {
    // What the program preloads is not for that process.
    env: { ...process.env, NODE_OPTIONS: "" },
    stdio: ["ignore", "pipe", "pipe"],
    maxBuffer: Infinity,
  });
  if (status !== 0) throw error ?? explainCrash(String(stderr), signal);
  return deserialize(stdout);
}

export function loadedModule(path: string): LoadedModule {
  const files = fileResolver({ root: path });
  let needsStore = false;
  const resolve: Resolve = (specifier, importer) => {
    needsStore ||= isStoredReference(specifier);
    return files(specifier, importer);
  };
  try {
    return succeeded(compile(readText(path), { ...optionsFor(path), resolve }));
  } catch (error) {
    return needsStore ? fromAnotherProcess(path) : failed(error);
  }
}
