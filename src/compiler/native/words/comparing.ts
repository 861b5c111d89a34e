// The words that compare values.
import type { Expression } from "estree";
import { math } from "../../ir/operations/site.js";
import * as b from "../../js/builders.js";
import {
  bounded,
  CODE,
  constantOf,
  FLAG,
  HOLDER,
  INTEGER,
  is,
  isZeroOr,
  LIST,
  MAX,
  may,
  mayBeHollow,
  mayBeZero,
  NULL,
  NUMBER,
  numbers,
  only,
  SCALAR,
  TAG,
  TEXT,
  union,
  type Sort,
} from "../sorts/sort.js";
import { areNumbers } from "./numbers.js";
import { type Row } from "./row.js";
import { decided, mayBeEmpty, test, truthOf, withoutEnd } from "./tests.js";
import { isType, type Held, type Use } from "./use.js";

/** Whether it is equal to nothing but itself. */
const isAtom = (sort: Sort): boolean => is(sort, SCALAR | TAG) && !mayBeZero(sort);

function mayBeEqual(x: Sort, y: Sort): boolean {
  const overlap = may(x, NUMBER) && may(y, NUMBER) && x.low <= y.high && y.low <= x.high;
  return overlap || (x.kinds & y.kinds & ~NUMBER) !== 0 || may(union(x, y), CODE) || (mayBeEmpty(x) && mayBeEmpty(y));
}

function equality(use: Use, x: Held, y: Held): Expression {
  const both = union(x.sort, y.sort);
  const isScalar = (sort: Sort): boolean => is(sort, SCALAR);
  const isPlain = (a: Sort, other: Sort): boolean => isScalar(a) && (isAtom(a) || !mayBeHollow(other));
  if (isPlain(x.sort, y.sort) || isPlain(y.sort, x.sort) || is(both, SCALAR | TAG)) return b.binary(x.js, "===", y.js);
  if (y.constant === 0) return isZeroOr(x.sort, LIST) ? b.unary("!", truthOf(use, x)) : use.call("isZero", x.js);
  return use.whole(both, use.call("areEqual", x.js, y.js));
}

function ordering(use: Use, x: Held, operator: "<=" | ">=", y: Held): Expression {
  const [both, zero] = [union(x.sort, y.sort), b.number(0)];
  const isOnly = (kinds: number): boolean => !may(both, HOLDER) && (is(x.sort, kinds) || is(y.sort, kinds));
  // A symbol throws.
  if (is(both, NUMBER | TAG)) return b.binary(x.js, operator, y.js);
  if (isOnly(NUMBER) || !may(both, HOLDER | TEXT)) return b.binary(use.number(x), operator, use.number(y));
  if (!isOnly(TEXT)) {
    const general = b.binary(use.whole(both, use.call("compared", x.js, y.js)), operator, zero);
    const tests = [x, y].filter(({ sort }) => !is(sort, NUMBER)).map(({ js }) => isType(js, "number"));
    if (!may(x.sort, NUMBER) || !may(y.sort, NUMBER)) return general;
    return b.conditional(
      tests.reduce((all, each) => b.logical(all, "&&", each)),
      b.binary(x.js, operator, y.js),
      general,
    );
  }
  const [left, right] = [use.text(x), use.text(y)];
  // Units and code points differ in order only where both texts have one from U+D800 up.
  const isLow = ({ constant }: Held): boolean => typeof constant === "string" && !/[\ud800-\uffff]/.test(constant);
  const [units, points] = [
    b.binary(left, operator, right),
    b.binary(use.call("compareText", left, right), operator, zero),
  ];
  return isLow(x) || isLow(y) ? units : use.byWidth([both], units, points);
}

const areOrdered = (_: unknown, x: Sort, y: Sort): boolean => areNumbers(_, x, y) || is(union(x, y), TEXT);

/** For `x <= y`. */
const atMost = (x: Sort, y: Sort): Sort => (areNumbers(0, x, y) ? decided(x.high <= y.low, x.low > y.high) : FLAG);

function whereAtMost(holds: boolean, x: Sort, y: Sort): Sort[] {
  [x, y] = [only(x, ~NULL), only(y, ~NULL)];
  if (!areNumbers(0, x, y)) return [x, y];
  if (holds) return [bounded(x, -Infinity, y.high), bounded(y, x.low, Infinity)];
  const gap = Number(is(union(x, y), INTEGER));
  return [bounded(x, Math.max(y.low, -MAX) + gap, Infinity), bounded(y, -Infinity, Math.min(x.high, MAX) - gap)];
}

function extreme(name: "min" | "max"): Row {
  return {
    name: name === "min" ? "least" : "most",
    gives: (_, x, y) =>
      areNumbers(_, x, y)
        ? numbers(Math[name](x.low, y.low), Math[name](x.high, y.high), x.kinds | y.kinds)
        : only(union(x, y), ~NULL),
    js(use, x, y) {
      if (!areNumbers(0, x.sort, y.sort))
        return b.conditional(ordering(use, x, name === "min" ? "<=" : ">=", y), x.js, y.js);
      const [lower, higher] = x.sort.high <= y.sort.low ? [x, y] : y.sort.high <= x.sort.low ? [y, x] : [];
      return (name === "min" ? lower : higher)?.js ?? math(name, x.js, y.js);
    },
    roles: ["kept"],
    isTotal: areOrdered,
  };
}

export const comparingWords: Record<string, Row> = {
  eq: test(
    (_, x, y) => decided(is(union(x, y), NULL) || constantOf(union(x, y)) !== undefined, !mayBeEqual(x, y)),
    equality,
    { narrows: (holds, _, x, y) => (holds ? [is(y, NULL) ? y : x, y] : [withoutEnd(x, y), withoutEnd(y, x)]) },
  ),
  le: test(
    (_, x, y) => atMost(x, y),
    (use, x, y) => ordering(use, x, "<=", y),
    { isTotal: areOrdered, narrows: (holds, _, x, y) => whereAtMost(holds, x, y) },
  ),
  ge: test(
    (_, x, y) => atMost(y, x),
    (use, x, y) => ordering(use, x, ">=", y),
    { isTotal: areOrdered, narrows: (holds, _, x, y) => whereAtMost(holds, y, x).reverse() },
  ),
  min: extreme("min"),
  max: extreme("max"),
};
