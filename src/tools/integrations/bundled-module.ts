// What every bundler's plugin does with an .ench file.
import { dirname, isAbsolute, normalize } from "node:path";
import { fileURLToPath } from "node:url";
import type { SourceMap } from "../../compiler/compile.js";
import { RUNTIME } from "../../compiler/emit/declarations.js";
import { CompileError, errorAt, type Diagnostic } from "../../compiler/text/diagnostics.js";
import { typesPathOf } from "../node/find.js";
import { relativePath } from "../node/paths.js";
import { refuseToReplaceOthers } from "../node/products.js";
import { OWN_RUNTIME, resolvesFrom } from "../node/runtime.js";
import { namesFrom } from "../node/source-map.js";
import { UserError } from "../node/user-error.js";
import { updateFile } from "../node/write.js";
import { compileFile, type FileOptions } from "./compile-file.js";
import type { PluginOptions } from "./options.js";

export interface BundledModule {
  /** Absent if there are errors. */
  readonly output?: { readonly code: string; readonly map: SourceMap };
  readonly errors: readonly Diagnostic[];
  readonly warnings: readonly Diagnostic[];
}

/** With these the bundler is asked for the file, or for a module of its own making. */
export const NOT_FOR_COMPILING = /[?&](raw|url|worker|sharedworker)\b/;

/** An id may end in a query. */
export function pathOf(id: string): string | undefined {
  const [, path, query = ""] = /^([^]*?\.ench)(\?[^]*)?$/i.exec(id) ?? [];
  return path && isAbsolute(path) && !NOT_FOR_COMPILING.test(query) ? normalize(path) : undefined;
}

/** By name where that works, so that the bundler's aliases and externals apply; otherwise this package's own copy. */
function runtimeFor(path: string): string {
  return resolvesFrom(RUNTIME, path) ? RUNTIME : `./${relativePath(dirname(path), fileURLToPath(OWN_RUNTIME))}`;
}

function writeTypes(source: string, text: string): void {
  const product = { kind: "types", path: typesPathOf(source), text } as const;
  refuseToReplaceOthers([product]);
  updateFile(product);
}

function diagnosticsOf(error: unknown, path: string): readonly Diagnostic[] {
  if (error instanceof CompileError) return error.diagnostics;
  if (error instanceof UserError)
    return [errorAt({ source: { name: path, text: "" }, start: 0, end: 0 }, error.message)];
  throw error;
}

export async function bundledModule(path: string, options: PluginOptions & FileOptions): Promise<BundledModule> {
  const { runtime = runtimeFor(path), sourceName = namesFrom(dirname(path)) } = options;
  try {
    const { code, map, declarations, warnings } = await compileFile(path, { ...options, runtime, sourceName });
    if (options.types && !path.includes("node_modules")) writeTypes(path, declarations);
    return { output: { code, map }, errors: [], warnings };
  } catch (error) {
    const all = diagnosticsOf(error, path);
    const isError = ({ severity }: Diagnostic): boolean => severity === "error";
    return { errors: all.filter(isError), warnings: all.filter((diagnostic) => !isError(diagnostic)) };
  }
}
