// The words for numbers. A result that might be past 2^53, or not finite, is checked.
import type { BinaryOperator, Expression } from "estree";
import { math } from "../../ir/operations/site.js";
import * as b from "../../js/builders.js";
import {
  constantOf,
  FRACTION,
  INTEGER,
  is,
  isModest,
  isWithin,
  MAX,
  may,
  MODEST,
  NEVER,
  NUMBER,
  numbers,
  only,
  type Sort,
} from "../sorts/sort.js";
import type { Question, Row } from "./row.js";
import type { Held, Use } from "./use.js";

type Bounds = readonly [low: number, high: number];
type Bounding = (a: Bounds, b: Bounds, isSame: boolean) => Bounds;

const ALL: Bounds = [-Infinity, Infinity];
const boundsOf = ({ low, high }: Sort): Bounds => [low, high];
const clamped = ({ low, high, isModest }: Sort, most = isModest ? MODEST : MAX): Bounds => [
  Math.max(low, -most),
  Math.min(high, most),
];
const reach = ([low, high]: Bounds): number => Math.max(-low, high);
const spanning = (corners: number[]): Bounds => [Math.min(...corners), Math.max(...corners)];
export const mayBeFraction = (...sorts: Sort[]): boolean => sorts.some((sort) => may(sort, FRACTION));
const kindsOf = (...sorts: Sort[]): number => (mayBeFraction(...sorts) ? NUMBER : INTEGER);
export const areNumbers = (_: unknown, ...sorts: Sort[]): boolean => sorts.every((sort) => is(sort, NUMBER));
export const areIntegers = (_: unknown, ...sorts: Sort[]): boolean => sorts.every((sort) => is(sort, INTEGER));
const mayBeNought = ({ low, high }: Sort): boolean => low <= 0 && high >= 0;

const BOUNDS = {
  "+": (x, y) => [x[0] + y[0], x[1] + y[1]],
  "-": (x, y) => [x[0] - y[1], x[1] - y[0]],
  "*": (x, y, isSame) => {
    const [low, high] = spanning(x.flatMap((p) => y.map((q) => (p === 0 || q === 0 ? 0 : p * q))));
    return [isSame ? Math.max(low, 0) : low, high];
  },
} satisfies Record<string, Bounding>;

export type Operator = keyof typeof BOUNDS;

export const OPERATORS: Record<string, Operator | undefined> = { add: "+", sub: "-", multiply: "*" };

/** The greatest that the exact result's magnitude may be. */
export const reachOf = (operator: Operator, x: Sort, y: Sort): number =>
  reach(BOUNDS[operator](clamped(x), clamped(y), false));

export function mayOverflow(operator: Operator, x: Sort, y: Sort): boolean {
  return !(reachOf(operator, x, y) <= (mayBeFraction(x, y) ? MODEST : MAX));
}

export function resultOf(operator: Operator, x: Sort, y: Sort, isSame = false): Sort {
  if (!may(x, NUMBER) || !may(y, NUMBER)) return NEVER;
  const result = numbers(...BOUNDS[operator](boundsOf(x), boundsOf(y), isSame), kindsOf(x, y));
  return mayBeFraction(x, y) ? { ...result, isModest: true } : result;
}

const checked = (use: Use, js: Expression, isNeeded = true): Expression =>
  isNeeded ? use.call(use.result.isModest ? "modest" : "safe", js) : js;

export function operate(use: Use, operator: Operator, x: Held, y: Held): Expression {
  const isNegated = y.js.type === "UnaryExpression" && y.js.operator === "-" && operator !== "*";
  const js = isNegated
    ? b.binary(use.number(x), operator === "+" ? "-" : "+", (y.js as Expression & { argument: Expression }).argument)
    : b.binary(use.number(x), operator, use.number(y));
  const isChecked = use.step.value !== "unchecked" && mayOverflow(operator, x.sort, y.sort);
  return isChecked ? use.call(mayBeFraction(x.sort, y.sort) ? "modest" : "safe", js) : js;
}

export const isSquare = ({ step }: Question): boolean => step.operands[0] === step.operands[1];

/** A word of numbers, whose result is never reached unless they all may be. */
function numeric(name: string, gives: (...operands: Sort[]) => Sort, js: Row["js"], isTotal?: Row["isTotal"]): Row {
  const within: Row["gives"] = (_, ...operands) =>
    operands.every((sort) => may(sort, NUMBER)) ? gives(...operands.map((sort) => only(sort, NUMBER))) : NEVER;
  return { name, gives: within, js, isTotal };
}

function quotients(x: Sort, y: Sort): Bounds {
  const least = is(y, INTEGER) ? Math.max(1, y.low, -y.high) : Math.max(0, y.low, -y.high);
  const most = least === 0 ? Infinity : reach(boundsOf(x)) / least;
  return [x.low >= 0 && y.low >= 0 ? 0 : -most, most];
}

const isSafeDivisor = (y: Sort): boolean => y.low >= 1 || y.high <= -1;
const dividing = (use: Use, x: Held, operator: BinaryOperator, y: Held): Expression =>
  b.binary(use.number(x), operator, use.number(y));
const greatestRemainder = (x: Sort, y: Sort): number => reach(boundsOf(y)) - Number(kindsOf(x, y) === INTEGER);
const placesOf = (y: Sort): number | undefined => {
  const places = Math.log2(constantOf(y) ?? 3);
  return Number.isInteger(places) && places > 0 && places < 32 ? places : undefined;
};

function remainder(use: Use, x: Held, y: Held): Expression {
  const isMask = is(x.sort, INTEGER) && x.sort.low >= 0 && placesOf(y.sort);
  if (isMask) return b.binary(x.js, "&", b.number(y.sort.low - 1));
  return checked(use, dividing(use, x, "%", y), mayBeNought(y.sort));
}

function modulus(use: Use, x: Held, y: Held): Expression {
  if (is(x.sort, INTEGER) && placesOf(y.sort)) return b.binary(x.js, "&", b.number(y.sort.low - 1));
  if (x.sort.low >= 0 && y.sort.low >= 0) return remainder(use, x, y);
  const divisor = use.hold(use.number(y), "divisor");
  const excess = use.hold(remainder(use, x, { js: divisor, sort: only(y.sort, NUMBER) }), "excess");
  const isPlain = b.binary(excess, ">=", b.number(0));
  if (y.sort.low >= 0) return b.conditional(isPlain, excess, b.binary(excess, "+", divisor));
  const areNatural = b.logical(isPlain, "&&", b.binary(divisor, ">", b.number(0)));
  return b.conditional(areNatural, excess, use.call("flooredRemainder", excess, divisor));
}

function rounding(js: (use: Use, x: Expression) => Expression): Row {
  return numeric(
    "whole",
    (x) => numbers(Math.floor(x.low), Math.ceil(x.high)),
    (use, x) => (is(x.sort, INTEGER) ? x.js : js(use, use.number(x))),
    areNumbers,
  );
}

function real(name: string, [low, high]: Bounds, isChecked: (x: Sort) => boolean): Row {
  return numeric(
    name === "sqrt" ? "root" : "result",
    () => numbers(low, high, NUMBER),
    (use, x) => checked(use, math(name, use.number(x)), isChecked(x.sort)),
  );
}

export const numberWords: Record<string, Row> = {
  sub: numeric(
    "difference",
    (x, y) => resultOf("-", x, y),
    (use, x, y) => operate(use, "-", x, y),
    (_, x, y) => areNumbers(_, x, y) && !mayOverflow("-", x, y),
  ),
  divide: numeric(
    "quotient",
    (x, y) => ({ ...numbers(...quotients(x, y), NUMBER), isModest: isModest(x) || !isSafeDivisor(y) }),
    (use, x, y) => checked(use, dividing(use, x, "/", y), !isSafeDivisor(y.sort)),
  ),
  div: numeric(
    "quotient",
    (x, y) => numbers(...(quotients(x, y).map(Math.floor) as [number, number])),
    (use, x, y) =>
      isWithin(x.sort, 0, 2 ** 32 - 1) && placesOf(y.sort)
        ? b.binary(x.js, ">>>", b.number(placesOf(y.sort)!))
        : checked(use, math("floor", dividing(use, x, "/", y)), !isSafeDivisor(y.sort)),
  ),
  rem: numeric(
    "remainder",
    (x, y) => {
      const most = greatestRemainder(x, y);
      return numbers(Math.max(Math.min(x.low, 0), -most), Math.min(Math.max(x.high, 0), most), kindsOf(x, y));
    },
    remainder,
  ),
  mod: numeric(
    "remainder",
    (x, y) =>
      numbers(y.low < 0 ? -greatestRemainder(x, y) : 0, y.high > 0 ? greatestRemainder(x, y) : 0, kindsOf(x, y)),
    modulus,
  ),
  abs: numeric(
    "magnitude",
    (x) => numbers(Math.max(x.low, -x.high, 0), reach(boundsOf(x)), x.kinds),
    (use, x) => math("abs", use.number(x)),
    areNumbers,
  ),
  sign: numeric(
    "sign",
    () => numbers(-1, 1),
    (use, x) => math("sign", use.number(x)),
    areNumbers,
  ),
  pow: numeric(
    "power",
    (x, y) => numbers(x.low >= 0 ? 0 : -Infinity, Infinity, y.low < 0 ? NUMBER : kindsOf(x, y)),
    (use, x, y) => use.call("powerOf", use.number(x), use.number(y)),
  ),
  gcd: numeric(
    "divisor",
    () => numbers(0, Infinity),
    (use, x, y) => use.call("commonDivisor", use.integer(x), use.integer(y)),
  ),
  isqrt: numeric(
    "root",
    () => numbers(0, 2 ** 26),
    (use, x) => use.call("wholeRoot", use.integer(x)),
  ),
  floor: rounding((_, x) => math("floor", x)),
  ceil: rounding((_, x) => math("ceil", x)),
  round: rounding((use, x) => use.call("awayFromZero", x)),
  sqrt: real("sqrt", [0, 2 ** 27], (x) => x.low < 0),
  exp: real("exp", [0, Infinity], (x) => x.high > 36),
  log: real("log", [-746, 37], (x) => x.low <= 0),
  sin: real("sin", [-1, 1], () => false),
  cos: real("cos", [-1, 1], () => false),
  tan: real("tan", ALL, () => true),
  atan2: numeric(
    "angle",
    () => numbers(-4, 4, NUMBER),
    // Adding 0 turns −0 into 0.
    (use, ...both) => math("atan2", ...both.map((each) => b.binary(use.number(each), "+", b.number(0)))),
  ),
};
