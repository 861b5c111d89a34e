// The compiler as Node's users call it: imports are found in the file system unless they say otherwise.
import type { Expression } from "../../../runtime/index.js";
import * as core from "../../compiler/compile.js";
import { link } from "../../compiler/modules/link.js";
import type { Resolve } from "../../compiler/modules/resolve.js";
import type { Store } from "../store/store.js";
import { withReferences } from "../store/lazy-store.js";
import { fileResolver } from "../node/resolve.js";
import { namesBeside } from "../node/source-map.js";

export function compile(source: string, options: core.CompileOptions = {}): core.Compiled {
  const { filename, resolve = fileResolver({ root: filename }), sourceName = namesBeside(filename ?? "_") } = options;
  return core.compile(source, { ...options, resolve, sourceName });
}

/** The normal form, by the reference rewriter. */
export function evaluate(source: string, options: core.EvaluateOptions = {}): Expression {
  const { filename, resolve = fileResolver({ root: filename }) } = options;
  return core.evaluate(source, { ...options, resolve });
}

export interface PrefetchOptions extends core.EvaluateOptions {
  /** An open store, or a location as `--store` takes it. */
  readonly store?: Store | string;
}

/**
 * Fetches every reference that a source or its imports mention, and gives a `resolve` option that knows them.
 * Throws a CompileError if one cannot be had, or if the source has another error.
 */
export function prefetch(source: string, options: PrefetchOptions = {}): Promise<Resolve> {
  const { store, filename, resolve: others = fileResolver({ root: filename }) } = options;
  return withReferences(store, others, (resolve) => {
    link(source, { filename, resolve });
    return resolve;
  });
}
