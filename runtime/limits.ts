/** Pairs in a forced sequence, and atoms in an expression. */
export const MAX_HELD = 2 ** 24;
/** Pairs that one operator may walk over without holding them. */
export const MAX_WALKED = 2 ** 32;
/** Pairs tried, in a sequence too long to walk, for one that settles a question. */
export const MAX_PROBED = 2 ** 18;
/** Calls that are waiting for a result. */
export const MAX_CALLS = 5_000_000;
/** Lazy sequences that are each waiting for a pair of the next. */
export const MAX_LAYERS = 5_000_000;
export const MAX_INTEGER_BITS = 2 ** 25;
/** UTF-16 units in one text, or in a printed form. */
export const MAX_TEXT = 2 ** 28;

const BRAND = Symbol.for("enchilada.LimitError");

/** Thrown instead of an answer that would take more time or memory than is allowed. */
export class LimitError extends Error {
  override name = "LimitError";
  /** @internal Set where no other way to the result is to be tried. */
  declare isFinal?: true;

  get [BRAND](): true {
    return true;
  }

  /** True also of one that another copy of the runtime threw. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return BRAND in Object(value);
  }
}

export function refuse(action: string, size: number | bigint, limit: number | string, unit = "pairs"): never {
  const amount = size < 1e100 ? size : `about 2^${size.toString(16).length * 4}`;
  const error = new LimitError(`cannot ${action} ${amount} ${unit}: the limit is ${limit}`);
  // Until its trace has been made into text, an error keeps alive all that the calls in it were holding.
  void error.stack;
  throw error;
}

export function checkHeld(action: string, size: number | bigint, unit?: string): number {
  return size > MAX_HELD ? refuse(action, size, MAX_HELD, unit) : (size as number);
}
