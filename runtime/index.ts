import * as compiled from "./compiled.js";

export type { Argument } from "./argument.js";
export type { Limits } from "./budget.js";
export { limit } from "./callable.js";
export type { Callable, StrictArgument, StrictCallable } from "./callable.js";
export { Expression, type Pair } from "./expression.js";
export { FaultError } from "./fault.js";
export { LimitError } from "./limits.js";
export type { Plain, StrictPlain } from "./to-js.js";

export { setThreads } from "./threads/pool.js";

/** @internal */
export * from "./threads/compiled.js";
/** @internal */
export * from "./compiled.js";
/** @internal */
export * from "./strict/compiled.js";
/** @internal */
export * from "./native/compiled.js";

/** Raised whenever compiled code comes to need something new. Every earlier version stays supported. */
export const VERSION = 2;

/** What a module compiled for a version of the runtime calls. */
export function link(version: number): typeof compiled {
  if (version <= VERSION) return compiled;
  throw new Error(
    `This module needs version ${version} of the Enchilada runtime, but found version ${VERSION}. ` +
      "Update enchilada-lang, or compile the module again.",
  );
}
