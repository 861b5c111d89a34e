// The library's words for bits, and products that would be too large before their remainder is taken.
import { bail } from "../bail.js";
import { absolute, fits, fromBigInt, type Integer } from "../integer.js";
import { MAX_INTEGER_BITS } from "../limits.js";
import { add, modulus, multiply } from "../operators.js";
import type { Sequence } from "../values.js";

const WORD = 2 ** 32;

/** Whether it is a number that 32 bits hold, without a sign. */
export function isWord(a: Sequence): boolean {
  return typeof a === "number" && a >>> 0 === a;
}

const high = (a: number): number => Math.floor(a / WORD);

/** A safe integer is two words, of which the engine's operators see the lower. */
export function band(a: Integer, b: Integer): Integer {
  if (typeof a !== "number" || typeof b !== "number") return fromBigInt(BigInt(a) & BigInt(b));
  return exact((high(a) & high(b)) * WORD + ((a & b) >>> 0));
}

export function bor(a: Integer, b: Integer): Integer {
  if (typeof a !== "number" || typeof b !== "number") return fromBigInt(BigInt(a) | BigInt(b));
  return exact((high(a) | high(b)) * WORD + ((a | b) >>> 0));
}

export function bxor(a: Integer, b: Integer): Integer {
  if (typeof a !== "number" || typeof b !== "number") return fromBigInt(BigInt(a) ^ BigInt(b));
  return exact((high(a) ^ high(b)) * WORD + ((a ^ b) >>> 0));
}

/** The one result that 54 bits hold but is not safe is −2^53. */
function exact(result: number): Integer {
  return (result | 0) === result ? result | 0 : fits(result) ? result : BigInt(result);
}

const POWERS = /* @__PURE__ */ Array.from({ length: 54 }, (_, i) => 2 ** i);

/** Left, or right for a negative count. */
export function shift(a: Integer, count: Integer): Integer {
  if (typeof a === "number" && count > -54 && count < 54) {
    const result = count < 0 ? Math.floor(a / POWERS[-count as number]) : a * POWERS[count as number];
    if (fits(result)) return exact(result);
  }
  // The definition makes the power of two, so it is for the rewriter to refuse one that is too large.
  return absolute(count) >= MAX_INTEGER_BITS ? bail() : fromBigInt(BigInt(a) << BigInt(count));
}

/** `a b * c + m %` */
export function productModulo(a: Sequence, b: Sequence, c: Sequence, m: Sequence): Sequence {
  if (typeof a === "number" && typeof b === "number" && typeof c === "number" && typeof m === "number" && m > 0) {
    if (m <= WORD && WORD % m === 0) return exact(((Math.imul(a, b) + (c | 0)) >>> 0) % m);
    if (m <= 2 ** 34 && a >= 0 && b >= 0 && c >= 0) {
      // By halves of 17 bits, so that no part passes 2^53.
      const [x, y] = [a % m, b % m];
      const upper = Math.floor(y / 2 ** 17);
      return exact((((x * upper) % m) * 2 ** 17 + x * (y - upper * 2 ** 17) + (c % m)) % m);
    }
  }
  return modulus(add(multiply(a, b), c), m);
}
