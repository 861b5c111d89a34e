import { compile, type Compiled, type CompileOptions } from "../../compiler/compile.js";
import { readText } from "../node/read.js";
import { withReferences } from "../store/lazy-store.js";
import { fileResolver } from "../node/resolve.js";

/** Reads the file itself, since Node and the bundlers would take any file for UTF-8. */
export async function compileFile(
  path: string,
  options: CompileOptions & { store?: string },
  onPath?: (path: string) => void,
): Promise<Compiled> {
  const { store, resolve: others = fileResolver({ root: path, onPath }) } = options;
  const source = readText(path);
  return withReferences(store, others, (resolve) => compile(source, { ...options, resolve, filename: path }));
}
