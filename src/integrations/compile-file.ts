import { compile, type Compiled, type CompileOptions } from "../compile.js";
import { readText } from "../node/read.js";
import { fileResolver } from "../node/resolve.js";

/** Reads the file itself, since Node and the bundlers would take any file for UTF-8. */
export function compileFile(path: string, options: CompileOptions, onPath?: (path: string) => void): Compiled {
  const { resolve = fileResolver({ root: path, onPath }) } = options;
  return compile(readText(path), { ...options, resolve, filename: path });
}
