// The compiler as Node's users call it: imports are found in the file system unless they say otherwise.
import type { Expression } from "../../runtime/index.js";
import * as core from "../compile.js";
import { fileResolver } from "./resolve.js";
import { namesBeside } from "./source-map.js";

export function compile(source: string, options: core.CompileOptions = {}): core.Compiled {
  const { filename, resolve = fileResolver({ root: filename }), sourceName = namesBeside(filename ?? "_") } = options;
  return core.compile(source, { ...options, resolve, sourceName });
}

/** The normal form, by the reference rewriter. */
export function evaluate(source: string, options: core.EvaluateOptions = {}): Expression {
  const { filename, resolve = fileResolver({ root: filename }) } = options;
  return core.evaluate(source, { ...options, resolve });
}
