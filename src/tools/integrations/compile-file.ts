import { isAbsolute } from "node:path";
import { compile, type Compiled, type CompileOptions } from "../../compiler/compile.js";
import { readText } from "../node/read.js";
import { withReferences } from "../store/lazy-store.js";
import { fileResolver, type FileResolverOptions } from "../node/resolve.js";

export interface FileOptions extends CompileOptions, Pick<FileResolverOptions, "onPath" | "onLook"> {
  readonly store?: string;
}

/** Reads the file itself, since Node and the bundlers would take any file for UTF-8. */
export async function compileFile(path: string, options: FileOptions): Promise<Compiled> {
  const { store, onPath, onLook, resolve: others = fileResolver({ root: path, onPath, onLook }) } = options;
  onLook?.(path);
  const source = readText(path);
  const compiled = await withReferences(store, others, (resolve) =>
    compile(source, { ...options, resolve, filename: path }),
  );
  // The caller's own resolver does not say where it looks.
  for (const file of compiled.dependencies) if (isAbsolute(file)) onLook?.(file);
  return compiled;
}
