// The words for truth, and those that tell a value's kind.
import type { Expression } from "estree";
import { MAX_WALKED } from "../../../../runtime/limits.js";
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
  INTEGER,
  is,
  isZeroOr,
  LIST,
  MAP,
  may,
  mayBeHollow,
  mayBeZero,
  NULL,
  NUMBER,
  only,
  TAG,
  TEXT,
  union,
  type Sort,
} from "../sorts/sort.js";
import { always, type Row } from "./row.js";
import { asFlag, isType, type Held, type Use } from "./use.js";

export const decided = (isTrue: boolean, isFalse: boolean): Sort => (isTrue ? exactly(1) : isFalse ? exactly(0) : FLAG);

/** `js` gives a condition. */
export function test(gives: Row["gives"], js: Row["js"], more: Partial<Row> = {}): Row {
  return { name: "test", gives, js: (use, ...operands) => asFlag(js(use, ...operands)), isTotal: always, ...more };
}

const MEASURES: Partial<Row> = { roles: ["measured"] };
export const mayBeEmpty = (sort: Sort): boolean => mayBeZero(sort) || mayBeHollow(sort);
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

export function withoutEnd(x: Sort, other: Sort): Sort {
  if (is(other, NULL)) return only(x, ~NULL);
  const value = may(x, FRACTION) ? undefined : constantOf(other);
  return bounded(x, x.low + Number(x.low === value), x.high - Number(x.high === value));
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
