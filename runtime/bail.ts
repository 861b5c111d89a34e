/** Made once, as it needs no stack trace. */
export const BAILED = Symbol("bailed");

/** Abandons compiled code. Programs are pure, so the rewriter can start again from the same arguments. */
export function bail(): never {
  throw BAILED;
}
