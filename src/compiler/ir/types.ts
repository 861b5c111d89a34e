// What a value may be at run time.
import type { Integer } from "../../../runtime/integer.js";

export interface Type {
  /** Bounds on its signed size. One that is not a safe integer is infinite. */
  readonly low: number;
  readonly high: number;
  /** It may be a sequence that is not held as a number or a bigint. */
  readonly tree: boolean;
  /** It may not be a sequence at all. */
  readonly other: boolean;
  /** It may not even be an operand. */
  readonly stray?: boolean;
}

const MAX = Number.MAX_SAFE_INTEGER;

export function between(low: number, high: number, tree = false): Type {
  return {
    low: low < -MAX ? -Infinity : Math.min(low, MAX) + 0,
    high: high > MAX ? Infinity : Math.max(high, -MAX) + 0,
    tree,
    other: false,
  };
}

/** The type of what is never reached. */
export const NEVER: Type = { low: Infinity, high: -Infinity, tree: false, other: false };
export const FLAG = between(0, 1);
export const SEQUENCE = between(-Infinity, Infinity, true);
export const OPERAND: Type = { ...SEQUENCE, other: true };
export const ANYTHING: Type = { ...OPERAND, stray: true };

export function exactly(value: Integer): Type {
  return between(Number(value), Number(value));
}

export function isNever({ low, high }: Type): boolean {
  return low > high;
}

export function isInteger({ tree, other }: Type): boolean {
  return !tree && !other;
}

/** Surely a JavaScript number. */
export function isSmall(type: Type): boolean {
  return isInteger(type) && type.low >= -MAX && type.high <= MAX;
}

export function constantOf(type: Type): number | undefined {
  return isSmall(type) && type.low === type.high ? type.low : undefined;
}

/** A type, given that the value is a JavaScript number. */
export function asNumber({ low, high }: Type): Type {
  return between(Math.max(low, -MAX), Math.min(high, MAX));
}

export function union(a: Type, b: Type): Type {
  if (isNever(a) || isNever(b)) return isNever(a) ? b : a;
  return {
    low: Math.min(a.low, b.low),
    high: Math.max(a.high, b.high),
    tree: a.tree || b.tree,
    other: a.other || b.other,
    stray: a.stray || b.stray,
  };
}

export function within(type: Type, low: number, high: number): Type {
  const bounds = between(low, high);
  return { ...type, low: Math.max(type.low, bounds.low), high: Math.min(type.high, bounds.high) };
}

export function areSame(a: Type, b: Type): boolean {
  return a.low === b.low && a.high === b.high && a.tree === b.tree && a.other === b.other && !a.stray === !b.stray;
}

const THRESHOLDS = [0, 1, 2 ** 33, 2 ** 52, MAX, Infinity];

/** Moves the bounds that have grown out to round ones, so that a loop's types settle in a few passes. */
export function widen(before: Type, after: Type): Type {
  const up = (bound: number): number => THRESHOLDS.find((threshold) => threshold >= bound)!;
  const low = after.low < before.low ? (after.low >= 1 ? 1 : 0 - up(-after.low)) : after.low;
  return { ...after, low, high: after.high > before.high ? up(after.high) : after.high };
}

/** For the IR's printer. Nothing if nothing is known. */
export function describeType(type: Type): string | undefined {
  if (type.other) return type.stray ? undefined : "operand";
  if (isNever(type)) return "never";
  const bounds = [type.low, type.high].map((bound) => (isFinite(bound) ? bound : "")).join("..");
  return (type.tree ? "seq" : "int") + (bounds === ".." ? "" : `(${bounds})`);
}
