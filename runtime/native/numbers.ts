// The strict library's words for numbers and bits, where JavaScript has no operator that is just the same.
import { bail } from "../bail.js";
import { $pow } from "../strict/numbers.js";
import { band, bor, bxor, productModulo } from "../twins/bits.js";
import { byWord } from "./bridge.js";
import { needCount, needInteger, safe } from "./values.js";

export function flooredRemainder(a: number, b: number): number {
  const excess = safe(a % b);
  return excess !== 0 && excess < 0 !== b < 0 ? excess + b : excess;
}

export function powerOf(base: number, exponent: number): number {
  if (!Number.isInteger(base) || !Number.isInteger(exponent)) return safe(base ** exponent);
  if (exponent < 0 || exponent > 53) return byWord($pow, base, exponent) as number;
  let power = 1;
  for (let i = 0; i < exponent; i++) power *= base;
  return safe(power);
}

export function commonDivisor(a: number, b: number): number {
  while (b !== 0) {
    const rest = a % b;
    a = b;
    b = rest;
  }
  return Math.abs(a);
}

export const wholeRoot = (a: number): number => (a >= 0 && a < 2 ** 52 ? Math.floor(Math.sqrt(a)) : bail());

const areSigned = (a: number, b: number): boolean => (a | 0) === a && (b | 0) === b;

const areUnsigned = (a: number, b: number): boolean => a >>> 0 === a && b >>> 0 === b;

export const bitsInBoth = (a: number, b: number): number =>
  areSigned(a, b) ? a & b : areUnsigned(a, b) ? (a & b) >>> 0 : needInteger(band(a, b));
export const bitsInEither = (a: number, b: number): number =>
  areSigned(a, b) ? a | b : areUnsigned(a, b) ? (a | b) >>> 0 : needInteger(bor(a, b));
export const bitsInOne = (a: number, b: number): number =>
  areSigned(a, b) ? a ^ b : areUnsigned(a, b) ? (a ^ b) >>> 0 : needInteger(bxor(a, b));

export function shiftedLeft(a: number, count: number): number {
  return safe(count >= 0 && count < 31 ? a * (1 << count) : a * 2 ** needCount(count));
}

export function shiftedRight(a: number, count: number): number {
  if ((a | 0) === a && count >= 0 && count < 32) return a >> count;
  if (a >>> 0 === a && count >= 0 && count < 32) return a >>> count;
  return Math.floor(a / 2 ** Math.min(needCount(count), 60));
}

/** `(a * b + c) % m` for integers, however large the product. */
export function productRemainder(a: number, b: number, c: number, m: number): number {
  if (a >= 0 && b >= 0 && c >= 0 && m > 0) return productModulo(a, b, c, m) as number;
  return Number((BigInt(a) * BigInt(b) + BigInt(c)) % BigInt(m));
}
