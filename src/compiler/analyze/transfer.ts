// The type of each operation's result. Arithmetic does to any sequences' sizes what it does to numbers.
import { MAX_WALKED } from "../../../runtime/limits.js";
import type { Operation } from "../lower/ir.js";
import {
  ANYTHING,
  between,
  constantOf,
  exactly,
  FLAG,
  isInteger,
  isNever,
  NEVER,
  SEQUENCE,
  type Type,
} from "./types.js";

type Transfer = (a: Type, b: Type) => Type;

const reach = ({ low, high }: Type): number => Math.max(-low, high);
const reshaped: Transfer = ({ low, high }) => between(low, high, true);

function decided(isTrue: boolean, isFalse: boolean): Type {
  return isTrue ? exactly(1) : isFalse ? exactly(0) : FLAG;
}

function arithmetic(bounds: (a: Type, b: Type) => readonly [low: number, high: number]): Transfer {
  return (a, b) => between(...bounds(a, b), a.tree || (b?.tree ?? false));
}

const isMinimum: Transfer = (a, b) => decided(isInteger(a) && isInteger(b) && a.high <= b.low, a.low > b.high);

const transfers: Partial<Record<Operation, Transfer>> = {
  negate: arithmetic((a) => [-a.high, -a.low]),
  abs: arithmetic((a) => [Math.max(a.low, -a.high, 0), reach(a)]),
  add: arithmetic((a, b) => [a.low + b.low, a.high + b.high]),
  subtract: arithmetic((a, b) => [a.low - b.high, a.high - b.low]),
  multiply: arithmetic((a, b) => {
    const corners = [a.low, a.high].flatMap((x) => [b.low, b.high].map((y) => (x === 0 || y === 0 ? 0 : x * y)));
    return [Math.min(...corners), Math.max(...corners)];
  }),
  maximum: arithmetic((a, b) => [Math.max(a.low, b.low), Math.max(a.high, b.high)]),
  minimum: arithmetic((a, b) => [Math.min(a.low, b.low), Math.min(a.high, b.high)]),
  modulus: arithmetic((a, b) => [
    Math.min(0, b.low + 1),
    Math.min(Math.max(0, b.high - 1), a.low >= 0 ? a.high : Infinity),
  ]),
  divide: arithmetic((a, b) => [a.low >= 0 && b.low >= 0 ? 0 : -reach(a), reach(a)]),
  floorDivide: arithmetic((a, b) => {
    if (b.low > 0)
      return [Math.min(0, a.low), a.high === Infinity ? Infinity : Math.max(0, Math.floor(a.high / b.low))];
    return [a.low >= 0 && b.low >= 0 ? 0 : -reach(a), reach(a)];
  }),
  sizeOf: ({ low, high }) => between(low, high),
  countOf: (a) => between(Math.max(a.low, -a.high, 0), reach(a)),
  lookUp: () => between(0, Infinity, true),
  append: (a) => between(a.low, a.high + 1, true),
  appendIf: (a) => between(a.low, a.high + 1, true),
  single: () => between(1, 1, true),
  combine: () => between(0, Infinity, true),
  reverse: reshaped,
  iota: reshaped,
  turn: reshaped,
  wipe: reshaped,
  keys: reshaped,
  force: reshaped,
  rewrite: reshaped,
  replace: reshaped,

  equals: (a, b) =>
    decided(constantOf(a) !== undefined && constantOf(a) === constantOf(b), a.low > b.high || b.low > a.high),
  isMinimum,
  isMaximum: (a, b) => isMinimum(b, a),
  isMaximumSecond: (a, b) => isMinimum(b, a),
  not: (a) => decided(a.high === 0, a.low === 1),
  and: (a, b) => decided(a.low === 1 && b.low === 1, a.high === 0 || b.high === 0),
  or: (a, b) => decided(a.low === 1 || b.low === 1, a.high === 0 && b.high === 0),
  isSequence: (a) => decided(!a.other, false),
  isInert: (a) => decided(!a.other, false),
  isEmpty: () => FLAG,
  isCount: (a) => decided(a.low >= 0 && a.high <= MAX_WALKED, false),
  hasNoValues: (a) => decided(isInteger(a), false),
};

const EXPRESSIONS: readonly Operation[] = ["empty", "join", "advance", "flatKeys", "keyAt", "valueAt", "collect"];

export function transfer(operation: Operation, operands: readonly Type[]): Type {
  if (operands.some(isNever)) return NEVER;
  return transfers[operation]?.(operands[0], operands[1]) ?? (EXPRESSIONS.includes(operation) ? ANYTHING : SEQUENCE);
}
