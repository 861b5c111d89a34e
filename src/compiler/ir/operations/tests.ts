// The operations that give 0 or 1. In JavaScript each is a condition.
import { MAX_WALKED } from "../../../../runtime/limits.js";
import * as b from "../../js/builders.js";
import { constantOf, exactly, FLAG, isInteger, type Type } from "../types.js";
import type { Row } from "./row.js";
import { isNumber } from "./site.js";

function decided(isTrue: boolean, isFalse: boolean): Type {
  return isTrue ? exactly(1) : isFalse ? exactly(0) : FLAG;
}

const atMost = (a: Type, b: Type): Type => decided(isInteger(a) && isInteger(b) && a.high <= b.low, a.low > b.high);

const UNARY = { operands: 1, gives: "flag", name: "test", keepsNothing: true } as const;
const BINARY = { ...UNARY, operands: 2 } as const;
const COMPARISON = { ...BINARY, reads: "some" } as const;

export const tests = {
  equals: {
    ...COMPARISON,
    spelling: "?",
    range: (a, b) =>
      decided(constantOf(a) !== undefined && constantOf(a) === constantOf(b), a.low > b.high || b.low > a.high),
    js: (site, x, y) => (y.type.low === 0 && y.type.high === 0 ? b.binary(x.js, "===", y.js) : site.compare("===")),
  },
  isMinimum: { ...COMPARISON, fold: (a, b) => Number(a <= b), range: atMost, js: (site) => site.compare("<=") },
  isMaximum: { ...COMPARISON, range: (a, b) => atMost(b, a), js: (site) => site.compare(">=") },
  isMaximumSecond: {
    ...COMPARISON,
    range: (a, b) => atMost(b, a),
    js: (site) => site.compare(">=", () => site.general("isMaximum", b.number(1))),
  },
  not: {
    ...UNARY,
    fold: (a) => Number(a === 0),
    range: (a) => decided(a.high === 0, a.low === 1),
    js: (_, x) => b.unary("!", x.test),
  },
  and: {
    ...BINARY,
    range: (a, b) => decided(a.low === 1 && b.low === 1, a.high === 0 || b.high === 0),
    js: (_, x, y) => (x.type.low === 1 ? y.test : y.type.low === 1 ? x.test : b.logical(x.test, "&&", y.test)),
  },
  or: {
    ...BINARY,
    range: (a, b) => decided(a.low === 1 || b.low === 1, a.high === 0 && b.high === 0),
    js: (_, x, y) => b.logical(x.test, "||", y.test),
  },
  isSequence: {
    ...UNARY,
    range: (a) => decided(!a.other, false),
    js: (site, x) => b.logical(isNumber(x), "||", site.general()),
  },
  isInert: { ...UNARY, range: (a) => decided(!a.stray, false) },
  isEmpty: { ...UNARY, js: (_, x) => b.binary(x.js, "===", b.string("")) },
  isCount: {
    ...UNARY,
    fold: (a) => Number(a >= 0 && a <= MAX_WALKED),
    range: (a) => decided(a.low >= 0 && a.high <= MAX_WALKED, false),
    js: (_, x) => b.binary(x.js, "<=", b.binary(b.number(2), "**", b.number(Math.log2(MAX_WALKED)))),
  },
  /** Operands of these two: a sequence and a key. */
  isOnly: { ...COMPARISON },
  isFirst: { ...COMPARISON },
  /** Operands: two keys, which may be any expressions. */
  isSameKey: {
    ...COMPARISON,
    js(site, x, y) {
      const same = b.binary(x.js, "===", y.js);
      return [x, y].some(({ js }) => js.type === "Literal" && typeof js.value === "string") ? same : site.general();
    },
  },
  has: { ...COMPARISON },
  startsWith: { ...COMPARISON, operands: 3 },
  hasNoValues: { ...UNARY, range: (a) => decided(isInteger(a), false) },
} satisfies Record<string, Row>;
