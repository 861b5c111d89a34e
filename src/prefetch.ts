import type { EvaluateOptions } from "./compile.js";
import { link } from "./modules/link.js";
import type { Resolve } from "./modules/resolve.js";
import { References } from "./modules/references.js";
import type { Store } from "./store/store.js";

export interface PrefetchOptions extends EvaluateOptions {
  readonly store: Store;
}

/**
 * Fetches every reference that a source or its imports mention, and gives a `resolve` option that knows them.
 * Throws a CompileError if one cannot be had, or if the source has another error.
 */
export async function prefetch(source: string, { store, filename, resolve }: PrefetchOptions): Promise<Resolve> {
  const references = new References(() => store);
  const knowing = references.resolver(resolve);
  await references.fetching(() => link(source, { filename, resolve: knowing }));
  return knowing;
}
