// The strict library's words for numbers. Between integers all is exact.

import { mayTakeLong, spend } from "../budget.js";
import { decline } from "../fault.js";
import {
  absolute,
  fromBigInt,
  gcd,
  minus,
  opposite,
  plus,
  quotient,
  remainder,
  times,
  type Integer,
} from "../integer.js";
import { LimitError, MAX_INTEGER_BITS } from "../limits.js";
import { bitLength, nearestRatio } from "../ratio.js";
import { flooredModulus, toFloat, type Numeric } from "../scalars.js";
import { productModulo } from "../twins/bits.js";
import type { Operand } from "../values.js";
import { asInteger, asNumber, finite } from "./operands.js";

export function checkBits(bits: number): void {
  if (bits > MAX_INTEGER_BITS + 1)
    throw new LimitError(`cannot make so large an integer: the limit is ${MAX_INTEGER_BITS} bits`);
}

/** A word of two numbers, with one way for integers and another for floats. */
function either(
  a: Operand,
  b: Operand,
  exact: (a: Integer, b: Integer) => Numeric,
  rounded: (a: number, b: number) => number,
): Numeric {
  const x = asNumber(a);
  const y = asNumber(b);
  return typeof x === "object" || typeof y === "object" ? finite(rounded(toFloat(x), toFloat(y))) : exact(x, y);
}

const divisor = (b: Operand): Operand => (b === 0 ? decline("cannot divide by 0") : b);

export const sumOf = (a: Operand, b: Operand): Numeric => either(a, b, plus, (x, y) => x + y);
export const productOf = (a: Operand, b: Operand): Numeric => either(a, b, times, (x, y) => x * y);
export const $sub = (a: Operand, b: Operand): Numeric => either(a, b, minus, (x, y) => x - y);
export const $abs = (a: Operand): Numeric => (toFloat(asNumber(a)) < 0 ? $sub(0, a) : asNumber(a));
export const $sign = (a: Operand): Integer => Math.sign(toFloat(asNumber(a))) | 0;

function ratio(a: Integer, b: Integer): Numeric {
  const result = typeof a === "number" && typeof b === "number" ? a / b : nearestRatio(BigInt(a), BigInt(b));
  return typeof result === "bigint" ? fromBigInt(result) : finite(result);
}

function floored(a: Integer, b: Integer): Integer {
  const excess = typeof a === "number" && typeof b === "number" ? (a % b) + 0 : fromBigInt(BigInt(a) % BigInt(b));
  return excess !== 0 && excess < 0 !== b < 0 ? plus(excess, b) : excess;
}

const flooredQuotient = (a: Integer, b: Integer): Integer => quotient(minus(a, floored(a, b)), b);
const truncated = (a: Integer, b: Integer): Integer =>
  a < 0 ? opposite(remainder(-a, absolute(b))) : remainder(a, absolute(b));

export const $divide = (a: Operand, b: Operand): Numeric => either(a, divisor(b), ratio, (x, y) => x / y);
export const $div = (a: Operand, b: Operand): Numeric =>
  either(a, divisor(b), flooredQuotient, (x, y) => Math.floor(x / y));
export const $rem = (a: Operand, b: Operand): Numeric => either(a, divisor(b), truncated, (x, y) => x % y);
export const $mod = (a: Operand, b: Operand): Numeric => either(a, divisor(b), floored, flooredModulus);

function power(base: Integer, exponent: Integer): Numeric {
  if (exponent === 2) return times(base, base);
  if (base === 0) return exponent < 0 ? decline("cannot divide by 0") : Number(exponent === 0);
  if (absolute(base) === 1) return remainder(absolute(exponent), 2) === 0 ? 1 : base;
  const bits =
    Math.abs(Number(exponent)) * (isFinite(Number(base)) ? Math.log2(Math.abs(Number(base))) : bitLength(base) - 1);
  if (exponent < 0) return bits > 1100 ? 0 : ratio(1, power(base, -exponent) as Integer);
  checkBits(bits);
  if (bits > 1e4) mayTakeLong();
  if (bits > 52) return fromBigInt(BigInt(base) ** BigInt(exponent));
  let result = 1;
  for (let i = 0; i < exponent; i++) result *= base as number;
  return result;
}

export const $pow = (a: Operand, b: Operand): Numeric => either(a, b, power, Math.pow);

export function $modpow(a: Operand, b: Operand, c: Operand): Integer {
  const [exponent, modulus] = [asInteger(b), asInteger(divisor(c))];
  if (exponent < 0) decline("needs an exponent of 0 or more");
  const base = floored(asInteger(a), modulus);
  let result = floored(1, modulus);
  for (const bit of exponent.toString(2)) {
    spend(1);
    result = productModulo(result, result, 0, modulus) as Integer;
    if (bit === "1") result = productModulo(result, base, 0, modulus) as Integer;
  }
  return result;
}

export const $gcd = (a: Operand, b: Operand): Integer => gcd(absolute(asInteger(a)), absolute(asInteger(b)));

export function $isqrt(a: Operand): Integer {
  const n = asInteger(a);
  if (n < 0) decline("needs an integer, 0 or more");
  if (n < 2 ** 52) return Math.floor(Math.sqrt(n as number));
  // Newton's method falls from above until it meets the root.
  for (let guess = 1n << BigInt((bitLength(n) + 1) >> 1); ; spend(1)) {
    const next = (guess + BigInt(n) / guess) >> 1n;
    if (next >= guess) return fromBigInt(guess);
    guess = next;
  }
}

export function $sqrt(a: Operand): Numeric {
  const n = asNumber(a);
  const root = typeof n === "bigint" && n > 0 ? $isqrt(n) : 0;
  if (root && times(root, root) === n) return root;
  return finite(isFinite(toFloat(n)) || !root ? Math.sqrt(toFloat(n)) : Number(root));
}

function whole(a: Operand, round: (value: number) => number): Numeric {
  const n = asNumber(a);
  return typeof n === "object" ? finite(round(n.value)) : n;
}

export const awayFromZero = (value: number): number => (value < 0 ? -Math.round(-value) : Math.round(value));

export const $floor = (a: Operand): Numeric => whole(a, Math.floor);
export const $ceil = (a: Operand): Numeric => whole(a, Math.ceil);
export const $round = (a: Operand): Numeric => whole(a, awayFromZero);

const float = (a: Operand): number => toFloat(asNumber(a));

export const $exp = (a: Operand): Numeric => finite(Math.exp(float(a)));
export function $log(a: Operand): Numeric {
  const excess = float(a) === Infinity ? bitLength(asInteger(a)) - 64 : 0;
  return finite(
    excess ? Math.log(Number(BigInt(asInteger(a)) >> BigInt(excess))) + excess * Math.LN2 : Math.log(float(a)),
  );
}

export const $sin = (a: Operand): Numeric => finite(Math.sin(float(a)));
export const $cos = (a: Operand): Numeric => finite(Math.cos(float(a)));
export const $tan = (a: Operand): Numeric => finite(Math.tan(float(a)));
export const $atan2 = (y: Operand, x: Operand): Numeric => finite(Math.atan2(float(y), float(x)));
