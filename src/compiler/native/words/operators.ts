// `+` and `*`, and the words that take a list or a text alike.
import type { Expression } from "estree";
import * as b from "../../js/builders.js";
import { itemsOf, keysOf, originsOf } from "../sorts/parts.js";
import {
  exactly,
  FLAG,
  hasNumbers,
  HOLDER,
  is,
  isWithin,
  LIST,
  MAP,
  may,
  mayBeHollow,
  mayBeZero,
  NEVER,
  NULL,
  NUMBER,
  only,
  simple,
  SIZE,
  TEXT,
  union,
  type Sort,
} from "../sorts/sort.js";
import { isSigned } from "./bits.js";
import { changedTable } from "./changes.js";
import { areNumbers, isSquare, mayOverflow, operate, resultOf } from "./numbers.js";
import type { Question, Role, Row } from "./row.js";
import { test } from "./tests.js";
import { expose, isType, method, type Held, type Use } from "./use.js";

/** The kinds that two values may be added as. Only a number that is 0 and nothing else is taken to be a list or a map. */
function addedAs(x: Sort, y: Sort): number {
  const serves = (sort: Sort, kind: number): boolean =>
    may(sort, kind) || (mayBeZero(sort) && (!hasNumbers(sort) || may(sort, HOLDER)));
  const holders = [LIST, MAP].filter((kind) => may(union(x, y), kind) && serves(x, kind) && serves(y, kind));
  return holders.reduce(
    (all, kind) => all | kind,
    (may(x, NUMBER) && may(y, NUMBER) ? NUMBER : 0) | (x.kinds & y.kinds & TEXT),
  );
}

/** The one kind that is worth code of its own, or else 0. */
function soleKind(x: Sort, y: Sort): number {
  const kinds = addedAs(x, y);
  const rest = kinds !== NUMBER && !hasNumbers(x) && !hasNumbers(y) ? kinds & ~NUMBER : kinds;
  return [NUMBER, TEXT, LIST, MAP].includes(rest) ? rest : 0;
}

function sums(question: Question, x: Sort, y: Sort): Sort {
  const [{ origins, step }, kind, both] = [question, soleKind(x, y), union(x, y)];
  if (kind === NUMBER || addedAs(x, y) === 0) return resultOf("+", x, y);
  if (kind === MAP) return changedTable(question, x, keysOf(y), itemsOf(y, MAP));
  if (kind !== 0) return kind === LIST ? origins.resized(step, x, itemsOf(y)) : only(both, TEXT);
  return union(
    resultOf("+", x, y),
    only(both, TEXT),
    may(both, HOLDER) ? exactly(0) : NEVER,
    may(both, LIST) ? origins.list(step, itemsOf(both)) : NEVER,
    may(both, MAP) ? origins.table(step, keysOf(both), itemsOf(both, MAP)) : NEVER,
  );
}

export function merged(use: Use, x: Held, y: Held): Expression {
  const table = use.own(x.sort, MAP, use.table(x));
  use.do(use.whole(keysOf(y.sort), use.call("mergedInto", table, use.sharingParts(y.sort, use.table(y)))));
  return table;
}

function add(use: Use, x: Held, y: Held): Expression {
  switch (soleKind(x.sort, y.sort)) {
    case NUMBER:
      return operate(use, "+", x, y);
    case TEXT:
      return b.binary(use.text(x), "+", use.text(y));
    case MAP:
      return merged(use, x, y);
    case LIST: {
      const list = use.own(x.sort, LIST, use.list(x));
      use.do(use.call("extended", list, use.sharingParts(y.sort, use.list(y))));
      return list;
    }
  }
  expose(union(x.sort, y.sort));
  const sum = use.whole(keysOf(use.result), use.sharingParts(use.result, use.call("addedUp", x.js, y.js)));
  return orOnNumbers(use, "+", x, y, sum);
}

function orOnNumbers(use: Use, operator: "+" | "*", x: Held, y: Held, general: Expression): Expression {
  const tests = [x, y].filter(({ sort }) => !is(sort, NUMBER)).map(({ js }) => isType(js, "number"));
  if (!may(x.sort, NUMBER) || !may(y.sort, NUMBER)) return general;
  const [left, right] = [x, y].map(({ js, sort }) => ({ js, sort: only(sort, NUMBER) }));
  return b.conditional(
    tests.reduce((all, each) => b.logical(all, "&&", each)),
    operate(use, operator, left, right),
    general,
  );
}

/** A shorter typed array takes longer to make than it saves. */
const LEAST_TYPED = 64;

function repeatedList(use: Use, x: Held, count: Held): Expression {
  const [origin] = originsOf(use.result, LIST);
  const items = origin.items.sort;
  const isOne = is(x.sort, LIST) && x.sort.origins.every(({ parts }) => parts?.size === 1);
  const maker = isWithin(items, 0, 255) ? "filledBytes" : isSigned(items) && "filledWords";
  if (maker && isOne && !origin.isResized && count.sort.high >= LEAST_TYPED)
    return use.call(maker, b.member(x.js, b.number(0)), use.count(count));
  return use.call("repeated", use.sharingParts(x.sort, use.list(x)), use.count(count));
}

function repeats({ origins, step }: Question, x: Sort): Sort {
  return union(only(x, TEXT), may(x, HOLDER) ? origins.list(step, itemsOf(x)) : NEVER);
}

function repeat(use: Use, x: Held, count: Held): Expression {
  if (is(use.result, TEXT)) return use.call("textRepeated", use.text(x), use.count(count));
  if (is(use.result, LIST)) return repeatedList(use, x, count);
  return use.call("multiplied", use.sharingParts(x.sort, x.js), use.number(count));
}

function itemsLike({ origins, step }: Question, x: Sort): Sort {
  const isList = may(x, LIST) || (mayBeZero(x) && !may(x, TEXT));
  return union(only(x, TEXT), isList ? origins.resized(step, x) : NEVER);
}

/** A word's three forms: for a text, for a list, and for what may be either. */
function byKind(
  use: Use,
  x: Held,
  text: (js: Expression) => Expression,
  list: (js: Expression) => Expression,
  either: () => Expression,
): Expression {
  return !may(x.sort, TEXT) ? list(use.list(x)) : !may(x.sort, LIST) ? text(use.text(x)) : either();
}

/** A list that is cut again and again, as a stack or a queue is, is cut in place. */
function isCutAgain({ origins, step }: Question, x: Sort): boolean {
  const own = origins.of(step, LIST);
  return !may(x, TEXT) && own.sources.has(own);
}

function slice(use: Use, x: Held, from: Held, to: Held | undefined): Expression {
  const bounds = [from, ...(to ? [to] : [])].map((bound) => use.hold(use.count(bound), "bound"));
  const both = [bounds[0], bounds[1] ?? b.id("Infinity")];
  function ofList(js: Expression): Expression {
    const list = use.hold(js, "list");
    const [copy, isMarked] = [
      use.sharingParts(use.result, use.call("sliced", list, ...bounds)),
      use.isMarked(x.sort, list),
    ];
    if (!use.mayChange) return copy;
    const cut = use.call("cutDown", list, ...both);
    return use.hold(isMarked ? b.conditional(isMarked, copy, cut) : cut, "slice");
  }
  function ofText(js: Expression): Expression {
    const text = use.hold(js, "text");
    return use.byWidth([x.sort], method(text, "slice", ...bounds), use.call("pointsBetween", text, ...both));
  }
  return byKind(use, x, ofText, ofList, () => use.sharingParts(use.result, use.call("slicedAny", x.js, ...both)));
}

function placeOf(use: Use, x: Held, wanted: Held): Expression {
  const inList = (js: Expression): Expression =>
    may(wanted.sort, HOLDER) ? use.whole(union(x.sort, wanted.sort), js) : js;
  return byKind(
    use,
    x,
    (text) => use.call("placeInText", text, use.text(wanted)),
    (list) => inList(use.call("placeIn", list, wanted.js)),
    () => inList(use.call("placeInAny", x.js, wanted.js)),
  );
}

function contains(use: Use, x: Held, wanted: Held): Expression {
  const isNarrowText = is(wanted.sort, TEXT) && wanted.sort.origins.length === 0;
  if (is(x.sort, TEXT) && isNarrowText) return method(x.js, "includes", wanted.js);
  const isAtom =
    !may(wanted.sort, ~(TEXT | NULL | NUMBER)) && !(mayBeZero(wanted.sort) && mayBeHollow(itemsOf(x.sort)));
  if (is(x.sort, LIST) && isAtom) return (use.do(use.call("tick")), method(x.js, "includes", wanted.js));
  return b.binary(placeOf(use, x, wanted), ">=", b.number(0));
}

export const operatorWords: Record<string, Row> = {
  add: {
    name: "sum",
    gives: sums,
    js: add,
    roles: (_, x, y): Role[] => [soleKind(x, y) & HOLDER ? "resized" : "spread", "spread"],
    isTotal: (_, x, y) => (areNumbers(_, x, y) ? !mayOverflow("+", x, y) : is(union(x, y), TEXT)),
  },
  multiply: {
    name: "product",
    gives: (question, x, y) =>
      union(
        may(x, LIST | TEXT) && !hasNumbers(x) ? NEVER : resultOf("*", x, y, isSquare(question)),
        repeats(question, x),
      ),
    js(use, x, y) {
      if (is(use.result, NUMBER)) return operate(use, "*", x, y);
      return may(use.result, NUMBER) ? orOnNumbers(use, "*", x, y, repeat(use, x, y)) : repeat(use, x, y);
    },
    roles: ["spread"],
    isTotal: (_, x, y) => areNumbers(_, x, y) && !mayOverflow("*", x, y),
  },
  repeat: {
    name: "repeated",
    gives: itemsLike,
    js: (use, x, count) => repeat(use, may(x.sort, TEXT) ? { ...x, js: use.call("needItems", x.js) } : x, count),
    roles: ["spread"],
  },
  slice: {
    name: "slice",
    gives: itemsLike,
    js: slice,
    roles: (question, x): Role[] => [isCutAgain(question, x) ? "resized" : "spread"],
  },
  reverse: {
    name: "reversed",
    gives: itemsLike,
    js(use, x) {
      const by = (helper: string) => (js: Expression) => use.call(helper, js);
      return use.sharingParts(
        use.result,
        byKind(use, x, by("textBackwards"), by("backwards"), () => use.call("backwardsAny", x.js)),
      );
    },
    roles: ["spread"],
  },
  contains: test(() => FLAG, contains, { isTotal: undefined }),
  index_of: {
    name: "index",
    gives: () => union(SIZE, simple(NULL)),
    js(use, x, wanted) {
      const place = use.hold(placeOf(use, x, wanted), "place");
      return b.conditional(b.binary(place, "<", b.number(0)), b.nullLiteral(), place);
    },
  },
};
