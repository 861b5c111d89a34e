// The operations that give numbers for numbers.
import type { Expression } from "estree";
import { floorDivide } from "../../../../runtime/compiled.js";
import type { Integer } from "../../../../runtime/integer.js";
import { absolute, minus } from "../../../../runtime/integer.js";
import * as b from "../../js/builders.js";
import { asNumber, between, constantOf, isInteger, isSmall, type Type } from "../types.js";
import type { Row } from "./row.js";
import { math, type Operand, type Site } from "./site.js";

const reach = ({ low, high }: Type): number => Math.max(-low, high);
const magnitudes = (a: Type): [number, number] => [Math.max(a.low, -a.high, 0), reach(a)];
const quotients = (a: Type, b: Type): [number, number] => [a.low >= 0 && b.low >= 0 ? 0 : -reach(a), reach(a)];

function bounded(bounds: (a: Type, b: Type) => readonly [low: number, high: number]): (a: Type, b: Type) => Type {
  return (a, b) => between(...bounds(a, b), a.tree || (b?.tree ?? false));
}

const sums = bounded((a, b) => [a.low + b.low, a.high + b.high]);
const products = bounded((a, b) => {
  const corners = [a.low, a.high].flatMap((x) => [b.low, b.high].map((y) => (x === 0 || y === 0 ? 0 : x * y)));
  return [Math.min(...corners), Math.max(...corners)];
});
const remainders = bounded((a, b) => [
  Math.min(0, b.low + 1),
  Math.min(Math.max(0, b.high - 1), a.low >= 0 ? a.high : Infinity),
]);
const WORDS = between(-(2 ** 32), 2 ** 32);

/** A mask is exact for any safe integer, whatever its sign, and far quicker than `%` on one past 32 bits. */
function masked(dividend: Expression, { type }: Operand): Expression | undefined {
  const divisor = constantOf(type) ?? 0;
  if (divisor < 2 || 2 ** 32 % divisor !== 0) return undefined;
  return divisor === 2 ** 32 ? b.binary(dividend, ">>>", b.number(0)) : b.binary(dividend, "&", b.number(divisor - 1));
}

const mayBeZero = ({ type }: Operand): boolean => type.low <= 0 && type.high >= 0;
const isPositive = ({ js, type }: Operand): Expression | false => type.low <= 0 && b.binary(js, ">", b.number(0));

function extreme(site: Site, name: "min" | "max"): Expression {
  const [x, y] = site.operands;
  const [lower, higher] = x.type.high <= y.type.low ? [x, y] : y.type.high <= x.type.low ? [y, x] : [];
  if (lower && higher && isInteger(x.type) && isInteger(y.type)) return (name === "min" ? lower : higher).js;
  return site.onNumbers(math(name, x.js, y.js));
}

const UNARY = { operands: 1, gives: "arithmetic" } as const;
const BINARY = { operands: 2, gives: "arithmetic" } as const;

export const arithmetic = {
  negate: {
    ...UNARY,
    name: "negated",
    spelling: "-",
    keepsKeys: true,
    range: bounded((a) => [-a.high, -a.low]),
    js: (site, x) => site.onNumbers(mayBeZero(x) ? b.binary(b.number(0), "-", x.js) : b.unary("-", x.js)),
  },
  abs: {
    ...UNARY,
    name: "magnitude",
    fold: absolute,
    forwards: true,
    keepsKeys: true,
    range: bounded(magnitudes),
    js: (site, x) => (x.type.low >= 0 ? x.js : site.onNumbers(math("abs", x.js))),
  },
  add: {
    ...BINARY,
    name: "sum",
    spelling: "+",
    mayBeInPlace: true,
    keepsKeys: true,
    range: sums,
    js: (site, x, y) =>
      site.exact(y.js.type === "UnaryExpression" ? b.binary(x.js, "-", y.js.argument) : b.binary(x.js, "+", y.js)),
  },
  subtract: {
    ...BINARY,
    name: "difference",
    fold: minus,
    keepsKeys: true,
    range: bounded((a, b) => [a.low - b.high, a.high - b.low]),
    js: (site, x, y) =>
      site.exact(y.js.type === "UnaryExpression" ? b.binary(x.js, "+", y.js.argument) : b.binary(x.js, "-", y.js)),
  },
  multiply: {
    ...BINARY,
    name: "product",
    spelling: "*",
    range: products,
    js(site, x, y) {
      const product = b.binary(x.js, "*", y.js);
      const mayBeMinusZero = x.js !== y.js && ((mayBeZero(x) && y.type.low < 0) || (mayBeZero(y) && x.type.low < 0));
      return site.exact(product, mayBeMinusZero ? b.binary(product, "+", b.number(0)) : product);
    },
  },
  maximum: {
    ...BINARY,
    name: "most",
    spelling: "|",
    range: bounded((a, b) => [Math.max(a.low, b.low), Math.max(a.high, b.high)]),
    js: (site) => extreme(site, "max"),
  },
  minimum: {
    ...BINARY,
    name: "least",
    spelling: "&",
    range: bounded((a, b) => [Math.min(a.low, b.low), Math.min(a.high, b.high)]),
    js: (site) => extreme(site, "min"),
  },
  modulus: {
    ...BINARY,
    name: "remainder",
    spelling: "%",
    keepsKeys: true,
    range: remainders,
    js(site, x, y) {
      const mask = masked(x.js, y);
      if (mask) return site.onNumbers(mask);
      const isNatural = x.type.low < 0 && b.binary(x.js, ">=", b.number(0));
      return site.onNumbers(b.binary(x.js, "%", y.js), [isNatural, isPositive(y)]);
    },
  },
  divide: {
    ...BINARY,
    name: "quotient",
    spelling: "/",
    keepsKeys: true,
    range: bounded(quotients),
    js: (site, x, y) =>
      site.onNumbers(b.binary(x.js, "/", y.js), [
        isPositive(y),
        b.binary(b.binary(x.js, "%", y.js), "===", b.number(0)),
      ]),
  },
  floorDivide: {
    ...BINARY,
    name: "quotient",
    fold: (a, b) => floorDivide(a, b) as Integer,
    range: bounded((a, b) =>
      b.low > 0
        ? [Math.min(0, a.low), a.high === Infinity ? Infinity : Math.max(0, Math.floor(a.high / b.low))]
        : quotients(a, b),
    ),
    js(site, x, y) {
      const places = Math.log2(constantOf(y.type) ?? 3);
      const isShift = Number.isInteger(places) && places < 32 && x.type.low >= 0 && x.type.high < 2 ** 32;
      if (isShift) return site.onNumbers(b.binary(x.js, ">>>", b.number(places)));
      return site.onNumbers(math("floor", b.binary(x.js, "/", y.js)), [isPositive(y)]);
    },
  },
  /** `a b * c + m %`, without the big integer that the product might be. */
  productModulo: {
    operands: 4,
    gives: "arithmetic",
    name: "remainder",
    range: (a, b, c, m) => remainders(sums(products(a, b), c), m),
    js(site, x, y, z, m) {
      const productType = products(asNumber(x.type), asNumber(y.type));
      const sumType = sums(productType, asNumber(z.type));
      const plus = (left: Expression, right = z.js): Expression =>
        constantOf(z.type) === 0 ? left : b.binary(left, "+", right);
      const product = b.binary(x.js, "*", y.js);
      const lowBits = plus(
        math("imul", x.js, y.js),
        isSmall(sums(WORDS, z.type)) ? z.js : b.binary(z.js, "|", b.number(0)),
      );
      const mask = masked(isSmall(sumType) && isSmall(productType) ? plus(product) : lowBits, m);
      if (mask) return site.onNumbers(mask);
      // A negative product, even −0, is left to the runtime.
      const areNatural = [x, y, z].map(({ js, type }) => type.low < 0 && b.binary(js, ">=", b.number(0)));
      const fits = !isSmall(sumType) && site.call("fits", plus(product));
      return site.onNumbers(b.binary(plus(product), "%", m.js), [...areNatural, isPositive(m), fits]);
    },
  },
  sizeOf: {
    operands: 1,
    gives: "integer",
    name: "size",
    keepsNothing: true,
    isHoisted: true,
    range: ({ low, high }) => between(low, high),
    js: (site, x) => (isInteger(x.type) ? x.js : site.onNumbers(x.js)),
  },
  countOf: {
    operands: 1,
    gives: "integer",
    name: "count",
    keepsNothing: true,
    isHoisted: true,
    range: (a) => between(...magnitudes(a)),
    js: (site, x) => (x.type.low >= 0 && isInteger(x.type) ? x.js : site.onNumbers(math("abs", x.js))),
  },
} satisfies Record<string, Row>;
