// The words that compare values, and that tell their kinds.
import type { Expression } from "estree";
import { MAX_WALKED } from "../../../../runtime/limits.js";
import { math } from "../../ir/operations/site.js";
import * as b from "../../js/builders.js";
import { originsOf } from "../sorts/parts.js";
import {
  bounded,
  CODE,
  constantOf,
  exactly,
  FLAG,
  FRACTION,
  hasNumbers,
  HOLDER,
  INTEGER,
  is,
  isZeroOr,
  LIST,
  MAP,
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
import { always, type Row } from "./row.js";
import { asFlag, isType, type Held, type Use } from "./use.js";

export const decided = (isTrue: boolean, isFalse: boolean): Sort => (isTrue ? exactly(1) : isFalse ? exactly(0) : FLAG);

/** `js` gives a condition. */
export function test(gives: Row["gives"], js: Row["js"], more: Partial<Row> = {}): Row {
  return { name: "test", gives, js: (use, ...operands) => asFlag(js(use, ...operands)), isTotal: always, ...more };
}

const MEASURES: Partial<Row> = { roles: ["measured"] };
const mayBeEmpty = (sort: Sort): boolean => mayBeZero(sort) || mayBeHollow(sort);
const zeroIn = (sort: Sort): Sort => bounded(only(sort, INTEGER), 0, 0);

const hollowIn = (sort: Sort): Sort => union(...sort.origins.map((origin) => origin.sort).filter(mayBeHollow));

export function truthOf(use: Use, { js, sort }: Held): Expression {
  if (!mayBeHollow(sort)) return js;
  return isZeroOr(sort, LIST) ? b.member(js, "length") : use.call("holds", js);
}

/** A test by what JavaScript says of a value, which is no word of the language. */
function heldAs(kinds: number, js: (use: Use, x: Expression) => Expression): Row {
  return test(
    (_, x) => decided(is(x, kinds), !may(x, kinds)),
    (use, x) => js(use, x.js),
    { ...MEASURES, narrows: (holds, _, x) => [only(x, holds ? kinds : ~kinds)] },
  );
}

/** A test that holds for some kinds, and for 0 however that is held. */
function kindOrZero(kinds: number, helper: string, plain?: (x: Expression) => Expression): Row {
  const other = (x: Sort): Sort => only(hasNumbers(x) ? x : only(x, ~INTEGER), ~kinds);
  return test(
    (_, x) => decided(other(x).kinds === 0, !may(x, kinds | TAG | CODE) && !mayBeEmpty(x)),
    (use, x) => (plain && !mayBeHollow(x.sort) && !may(x.sort, TAG | CODE) ? plain(x.js) : use.call(helper, x.js)),
    {
      ...MEASURES,
      narrows: (holds, _, x) => [holds ? union(only(x, kinds), zeroIn(x), hollowIn(x)) : other(x)],
    },
  );
}

function sized(operator: "===" | ">="): Row {
  const fits = (length: number, size: number): boolean => (operator === "===" ? length === size : length >= size);
  /** What it may be where the test holds, or where it does not. */
  function where(holds: boolean, x: Sort, wanted: Sort): Sort {
    const size = constantOf(wanted);
    if (size === undefined || size <= 0) return x;
    const lists = originsOf(x, LIST).filter(({ parts }) => !parts || fits(parts.size, size) === holds);
    return union(only(x, holds ? TAG | CODE : ~LIST), ...lists.map(({ sort }) => sort));
  }
  return test(
    (_, x, size) => decided(where(false, x, size).kinds === 0, where(true, x, size).kinds === 0),
    (use, x, size) => {
      const isPlain = is(x.sort, LIST) || (is(x.sort, LIST | NUMBER) && size.sort.low > 0 && operator === "===");
      return b.binary(isPlain ? b.member(x.js, "length") : use.call("lengthIfList", x.js), operator, use.count(size));
    },
    { ...MEASURES, narrows: (holds, _, x, size) => [where(holds, x, size)] },
  );
}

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

function withoutEnd(x: Sort, other: Sort): Sort {
  if (is(other, NULL)) return only(x, ~NULL);
  const value = may(x, FRACTION) ? undefined : constantOf(other);
  return bounded(x, x.low + Number(x.low === value), x.high - Number(x.high === value));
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

export const testWords: Record<string, Row> = {
  truth: test((_, x) => decided(!may(x, TEXT | NULL) && !mayBeEmpty(x), isZeroOr(x, NULL)), truthOf, {
    ...MEASURES,
    narrows: (holds, _, x) => [holds ? withoutEnd(only(x, ~NULL), exactly(0)) : bounded(x, 0, 0)],
  }),
  not: test(
    (_, x) => decided(x.high === 0, x.low === 1),
    (_, x) => b.unary("!", x.js),
  ),
  and: test(
    (_, x, y) => decided(x.low === 1 && y.low === 1, x.high === 0 || y.high === 0),
    (_, x, y) => b.logical(x.js, "&&", y.js),
  ),
  or: test(
    (_, x, y) => decided(x.low === 1 || y.low === 1, x.high === 0 && y.high === 0),
    (_, x, y) => b.logical(x.js, "||", y.js),
  ),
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
  is_null: heldAs(NULL, (_, x) => b.binary(x, "===", b.nullLiteral())),
  is_text: heldAs(TEXT, (_, x) => isType(x, "string")),
  is_int: kindOrZero(INTEGER, "isAnyInteger"),
  is_number: kindOrZero(NUMBER, "isAnyNumber", (x) => isType(x, "number")),
  is_list: kindOrZero(LIST, "isAnyList"),
  is_map: kindOrZero(MAP, "isAnyMap"),
  is_list_of: sized("==="),
  is_list_from: sized(">="),
  "is integer": heldAs(INTEGER, (_, x) => b.call(b.member(b.id("Number"), "isInteger"), x)),
  "is number": heldAs(NUMBER, (_, x) => isType(x, "number")),
  "is table": heldAs(MAP, (use, x) => use.call("isTable", x)),
  "is code": heldAs(CODE, (_, x) => isType(x, "function")),
  "is count": test(
    (_, x) => decided(x.high <= MAX_WALKED, false),
    (_, x) => b.binary(x.js, "<=", b.binary(b.number(2), "**", b.number(Math.log2(MAX_WALKED)))),
    { narrows: (holds, _, x) => [holds ? bounded(x, -Infinity, MAX_WALKED) : x] },
  ),
};
