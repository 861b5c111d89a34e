import { mayTakeLong, spend } from "./budget.js";
import { LimitError, MAX_INTEGER_BITS } from "./limits.js";

/** A number while it is safe and a bigint beyond: never both, and never −0. `<` and `===` work on any two. */
export type Integer = number | bigint;

export function isInteger(value: unknown): value is Integer {
  return typeof value === "number" || typeof value === "bigint";
}

/** A result that was rounded is at least 2^53 in size. A test with no branch in it is by far the quickest. */
export function fits(value: number): boolean {
  return Math.abs(value) < 2 ** 53;
}

export function fromBigInt(value: bigint): Integer {
  const rounded = Number(value);
  if (fits(rounded)) return rounded;
  if (!isFinite(rounded)) {
    mayTakeLong();
    spend(1024);
    if (value >> BigInt(MAX_INTEGER_BITS) !== (rounded < 0 ? -1n : 0n))
      throw new LimitError(`cannot make so large an integer: the limit is ${MAX_INTEGER_BITS} bits`);
  }
  return value;
}

export function plus(a: Integer, b: Integer): Integer {
  if (typeof a === "number" && typeof b === "number" && fits(a + b)) return a + b;
  return fromBigInt(BigInt(a) + BigInt(b));
}

export function minus(a: Integer, b: Integer): Integer {
  if (typeof a === "number" && typeof b === "number" && fits(a - b)) return a - b;
  return fromBigInt(BigInt(a) - BigInt(b));
}

export function times(a: Integer, b: Integer): Integer {
  if (typeof a === "number" && typeof b === "number" && fits(a * b)) return a * b + 0;
  return fromBigInt(BigInt(a) * BigInt(b));
}

export function opposite(a: Integer): Integer {
  return -a || 0;
}

export function absolute(a: Integer): Integer {
  return a < 0 ? -a : a;
}

/** Rounded toward zero. */
export function quotient(a: Integer, b: Integer): Integer {
  if (typeof a === "number" && typeof b === "number") return Math.trunc(a / b) + 0;
  return fromBigInt(BigInt(a) / BigInt(b));
}

/** Of operands that are not negative. */
export function remainder(a: Integer, b: Integer): Integer {
  if (typeof a === "number" && typeof b === "number") return a % b;
  return fromBigInt(BigInt(a) % BigInt(b));
}

export function gcd(a: Integer, b: Integer): Integer {
  while (b !== 0) [a, b] = [b, remainder(a, b)];
  return a;
}

export function least<A extends Integer, B extends Integer>(a: A, b: B): A | B {
  return a < b ? a : b;
}

/** A size cut down to a bound that fits a number. */
export const capped = least as (size: Integer, bound: number) => number;
