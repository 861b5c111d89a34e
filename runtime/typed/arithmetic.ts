// The strict library's commonest words on unboxed values, for a typed export that needs nothing else of the runtime.
// Each gives what the word does, and faults as it does.

import { fault, Refusal, refused, type Place } from "../fault.js";
import { nearestRatio } from "../ratio.js";
import { exactly, narrowed, shown, type Unboxed } from "./scalars.js";

type Numeric = number | bigint;

function refuseUnboxed(at: Place, reason: string, ...operands: Unboxed[]): never {
  const spelt = (value: Unboxed): string =>
    typeof value === "string" ? shown(value) : shown(value).replace(/^-/, "_");
  throw refused(new Refusal(reason), at, operands.map(spelt));
}

const isNumeric = (a: Unboxed): a is Numeric => typeof a === "number" || typeof a === "bigint";
const isWhole = (a: Unboxed): boolean => typeof a === "bigint" || Number.isInteger(a);

function either(a: Unboxed, b: Unboxed, at: Place, operate: (a: never, b: never) => Numeric): Numeric {
  if (!isNumeric(a) || !isNumeric(b)) return refuseUnboxed(at, "needs numbers", a, b);
  if (isWhole(a) && isWhole(b)) return narrowed(operate(BigInt(a) as never, BigInt(b) as never) as bigint);
  const result = operate(Number(a) as never, Number(b) as never) as number;
  return isFinite(result) ? exactly(result) : refuseUnboxed(at, "has no finite result", a, b);
}

export function unboxedSum(a: Unboxed, b: Unboxed, at: Place): Unboxed {
  return typeof a === "string" && typeof b === "string" ? a + b : either(a, b, at, (x: number, y: number) => x + y);
}

export const unboxedDifference = (a: Unboxed, b: Unboxed, at: Place): Numeric =>
  either(a, b, at, (x: number, y: number) => x - y);
export const unboxedProduct = (a: Unboxed, b: Unboxed, at: Place): Numeric =>
  either(a, b, at, (x: number, y: number) => x * y);

export function unboxedQuotient(a: Unboxed, b: Unboxed, at: Place): Numeric {
  if (b === 0) refuseUnboxed(at, "cannot divide by 0", a, b);
  if (!isNumeric(a) || !isNumeric(b)) return refuseUnboxed(at, "needs numbers", a, b);
  const result = isWhole(a) && isWhole(b) ? nearestRatio(BigInt(a), BigInt(b)) : Number(a) / Number(b);
  return typeof result === "bigint"
    ? narrowed(result)
    : isFinite(result)
      ? exactly(result)
      : refuseUnboxed(at, "has no finite result", a, b);
}

export function unboxedOrder(a: Unboxed, b: Unboxed, at: Place): number {
  if (a === null || b === null) return refuseUnboxed(at, "cannot compare null", a, b);
  return a < b ? -1 : a > b ? 1 : 0;
}

export function unboxedFailure(message: Unboxed, at: Place): never {
  throw fault(
    at,
    `stopped the run: ${typeof message === "string" && message.length <= 1000 ? message : shown(message)}`,
  );
}
