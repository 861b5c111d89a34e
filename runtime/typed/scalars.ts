// The arguments and results of typed exports that hold no sequence. This much is all that a small one needs.

import { FaultError, type Place } from "../fault.js";
import { inside, Mismatch, wanted, type Shape } from "./shape.js";

/** A value as JavaScript holds it: an integer as in the rest of the runtime, a fraction as a number, a text as a string. */
export type Unboxed = number | bigint | string | null;

export function shown(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  if (typeof value === "object" && value) return Array.isArray(value) ? "an array" : "an object";
  return typeof value === "function" || typeof value === "symbol" ? `a ${typeof value}` : `${value}`.slice(0, 80);
}

export function mismatch(value: unknown, shape: Shape): never {
  throw new Mismatch(`expected ${wanted(shape)}, but found ${shown(value)}`);
}

/** A float that is past 2^53 is the integer that it stands for. */
export function exactly(value: number): number | bigint {
  return Math.abs(value) < 2 ** 53 ? value + 0 : BigInt(value);
}

export function narrowed(value: bigint): number | bigint {
  return Math.abs(Number(value)) < 2 ** 53 ? Number(value) : value;
}

/** An argument as unboxed values in new objects. `other` is for the shapes that hold sequences. */
export function checked(
  value: unknown,
  shape: Shape,
  other: (value: unknown, shape: Shape) => unknown = mismatch,
): unknown {
  if (shape === "text") return typeof value === "string" ? value : mismatch(value, shape);
  if (shape === "bool") return typeof value === "boolean" ? +value : mismatch(value, shape);
  if (shape === "number") return Number.isFinite(value) ? exactly(value as number) : mismatch(value, shape);
  if (shape === "bigint" && typeof value === "bigint") return narrowed(value);
  if (shape === "int" || shape === "bigint")
    return Number.isSafeInteger(value) ? (value as number) + 0 : mismatch(value, shape);
  if (typeof shape !== "function")
    return shape[0] !== "optional"
      ? other(value, shape)
      : value == null
        ? null
        : checked(value, shape[1] as Shape, other);
  if (typeof value !== "object" || !value || Array.isArray(value)) mismatch(value, shape);
  const [, ...fields] = shape();
  const record: Record<string, unknown> = Object.create(null);
  for (const [name, type] of fields) {
    // What every object inherits is no field.
    const field = name in Object.prototype && !Object.hasOwn(value, name) ? undefined : (value as never)[name];
    record[name] = inside(name, (part) => checked(part, type, other), field, type);
  }
  return record;
}

export function argument<Result>(
  number: number,
  value: unknown,
  shape: Shape,
  check: (value: unknown, shape: Shape) => Result = checked as never,
): Result {
  try {
    return check(value, shape);
  } catch (thrown) {
    throw thrown instanceof Mismatch ? new TypeError(`argument ${number}${thrown.path}: ${thrown.problem}`) : thrown;
  }
}

/** Nothing if it is not of the type. */
export function scalarOf(value: Unboxed, shape: Shape): unknown {
  if (shape === "bool") return !!value;
  if (shape === "text") return typeof value === "string" ? value : undefined;
  if (shape[0 as never] === "optional") return value === null ? value : scalarOf(value, shape[1 as never]);
  if (typeof value === "string" || value === null) return undefined;
  if (shape === "number") return isFinite(Number(value)) ? Number(value) : undefined;
  if (shape === "int") return Number.isSafeInteger(value) ? value : undefined;
  return shape === "bigint" && (typeof value === "bigint" || Number.isInteger(value)) ? BigInt(value) : undefined;
}

export function notOfItsType(at: Place, path: string, problem: string): FaultError {
  return new FaultError(at, `the result${path} is not of its type: ${problem}`);
}

export function scalarResult(value: Unboxed, shape: Shape, at: Place): unknown {
  const result = scalarOf(value, shape);
  if (result !== undefined) return result;
  const type = typeof shape === "string" ? shape : (shape as never)[1];
  throw notOfItsType(at, "", `expected ${wanted(type)}, but found ${shown(value)}`);
}
