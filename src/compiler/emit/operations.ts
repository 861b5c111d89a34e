// Each operation as JavaScript. The case of small numbers is written out where it is used, because the engine
// learns about each place apart; every other case calls the runtime.
import type { BinaryOperator, Expression } from "estree";
import { MAX_WALKED } from "../../../runtime/limits.js";
import { transfer } from "../analyze/transfer.js";
import { asNumber, constantOf, isInteger, isSmall, type Type } from "../analyze/types.js";
import type { Operation } from "../lower/ir.js";
import * as b from "./builders.js";

export interface Operand {
  readonly js: Expression;
  /** The same, for where only its truth matters. */
  readonly test: Expression;
  readonly type: Type;
  /** It is so seldom a number that testing for one would only be noise. */
  readonly isList: boolean;
}

export type Helper = (name: string) => Expression;

const math = (name: string, ...args: Expression[]): Expression => b.call(b.member(b.id("Math"), name), ...args);
const isNumber = ({ js }: Operand): Expression => b.binary(b.unary("typeof", js), "===", b.string("number"));
const mayBeZero = ({ type }: Operand): boolean => type.low <= 0 && type.high >= 0;
const withoutMinusZero = (js: Expression, needed: boolean): Expression =>
  needed ? b.binary(js, "+", b.number(0)) : js;

class Site {
  constructor(
    readonly operation: Operation,
    readonly operands: readonly Operand[],
    readonly helper: Helper,
  ) {}

  general(name: string = this.operation, ...extra: Expression[]): Expression {
    return b.call(this.helper(name), ...this.operands.map(({ js }) => js), ...extra);
  }

  /** The quick way where the operands are numbers that meet some conditions. */
  onNumbers(
    quick: Expression,
    conditions: (Expression | false)[] = [],
    otherwise = (): Expression => this.general(),
  ): Expression {
    const unsure = this.operands.filter(
      ({ js, type }, i) => !isSmall(type) && this.operands.findIndex((first) => first.js === js) === i,
    );
    // A bigint in the text is never a number.
    if (unsure.some(({ js, isList }) => isList || (js.type !== "Identifier" && js.type !== "ConditionalExpression")))
      return otherwise();
    const tests = [...unsure.map(isNumber), ...conditions.filter((condition) => condition !== false)];
    return tests.length > 0
      ? b.conditional(
          tests.reduce((all, test) => b.logical(all, "&&", test)),
          quick,
          otherwise(),
        )
      : quick;
  }

  /** For a result that could be too large for a number to hold. */
  exact(result: Expression, quick = result): Expression {
    const type = transfer(
      this.operation,
      this.operands.map(({ type }) => asNumber(type)),
    );
    return this.onNumbers(quick, [!isSmall({ ...type, tree: false }) && b.call(this.helper("fits"), result)]);
  }

  compare(operator: BinaryOperator, otherwise?: () => Expression): Expression {
    const [x, y] = this.operands;
    const mirrored = ({ "<=": ">=", ">=": "<=" } as const)[operator as "<="] ?? operator;
    const quick = x.js.type === "Literal" ? b.binary(y.js, mirrored, x.js) : b.binary(x.js, operator, y.js);
    return isInteger(x.type) && isInteger(y.type) ? quick : this.onNumbers(quick, [], otherwise);
  }

  extreme(name: "min" | "max"): Expression {
    const [x, y] = this.operands;
    const [lower, higher] = x.type.high <= y.type.low ? [x, y] : y.type.high <= x.type.low ? [y, x] : [];
    if (lower && higher && isInteger(x.type) && isInteger(y.type)) return (name === "min" ? lower : higher).js;
    return this.onNumbers(math(name, x.js, y.js));
  }
}

const isPositive = ({ js, type }: Operand): Expression | false => type.low <= 0 && b.binary(js, ">", b.number(0));

const forms: Partial<Record<Operation, (site: Site, x: Operand, y: Operand) => Expression>> = {
  negate: (site, x) => site.onNumbers(mayBeZero(x) ? b.binary(b.number(0), "-", x.js) : b.unary("-", x.js)),
  abs: (site, x) => (x.type.low >= 0 ? x.js : site.onNumbers(math("abs", x.js))),
  add: (site, x, y) =>
    site.exact(y.js.type === "UnaryExpression" ? b.binary(x.js, "-", y.js.argument) : b.binary(x.js, "+", y.js)),
  subtract: (site, x, y) => site.exact(b.binary(x.js, "-", y.js)),
  multiply(site, x, y) {
    const product = b.binary(x.js, "*", y.js);
    const mayBeMinusZero = x.js !== y.js && ((mayBeZero(x) && y.type.low < 0) || (mayBeZero(y) && x.type.low < 0));
    return site.exact(product, withoutMinusZero(product, mayBeMinusZero));
  },
  maximum: (site) => site.extreme("max"),
  minimum: (site) => site.extreme("min"),
  modulus(site, x, y) {
    // A mask is exact for any safe integer, whatever its sign, and far quicker than `%` on one past 32 bits.
    const divisor = constantOf(y.type) ?? 0;
    if (divisor > 1 && 2 ** 32 % divisor === 0) {
      const isWord = divisor === 2 ** 32;
      return site.onNumbers(b.binary(x.js, isWord ? ">>>" : "&", b.number(isWord ? 0 : divisor - 1)));
    }
    const isNatural = x.type.low < 0 && b.binary(x.js, ">=", b.number(0));
    return site.onNumbers(b.binary(x.js, "%", y.js), [isNatural, isPositive(y)]);
  },
  divide: (site, x, y) =>
    site.onNumbers(b.binary(x.js, "/", y.js), [isPositive(y), b.binary(b.binary(x.js, "%", y.js), "===", b.number(0))]),
  floorDivide: (site, x, y) => site.onNumbers(math("floor", b.binary(x.js, "/", y.js)), [isPositive(y)]),
  countOf: (site, x) => (x.type.low >= 0 && isInteger(x.type) ? x.js : site.onNumbers(math("abs", x.js))),
  sizeOf: (site, x) => (isInteger(x.type) ? x.js : site.onNumbers(x.js)),

  equals: (site, x, y) => (y.type.low === 0 && y.type.high === 0 ? b.binary(x.js, "===", y.js) : site.compare("===")),
  isMinimum: (site) => site.compare("<="),
  isMaximum: (site) => site.compare(">="),
  isMaximumSecond: (site) => site.compare(">=", () => site.general("isMaximum", b.number(1))),
  not: (_, x) => b.unary("!", x.test),
  and: (_, x, y) => (x.type.low === 1 ? y.test : y.type.low === 1 ? x.test : b.logical(x.test, "&&", y.test)),
  or: (_, x, y) => b.logical(x.test, "||", y.test),
  isSequence: (site, x) => b.logical(isNumber(x), "||", site.general()),
  isEmpty: (_, x) => b.binary(x.js, "===", b.string("")),
  isCount: (_, x) => b.binary(x.js, "<=", b.binary(b.number(2), "**", b.number(Math.log2(MAX_WALKED)))),

  empty: () => b.string(""),
  collect: (site) => site.general("collect", b.id("stack")),
  appendIf: ({ helper, operands: [list, flag, ...pair] }) =>
    b.conditional(flag.test, b.call(helper("append"), list.js, ...pair.map(({ js }) => js)), list.js),
  pairs({ helper, operands }) {
    const items = operands.map(({ js }) => js);
    const [keys, values] = [items.slice(0, items.length / 2), items.slice(items.length / 2)];
    const hasValues = values.some((value) => value.type !== "Literal" || value.value !== "");
    return b.call(helper("pairs"), b.array(keys), ...(hasValues ? [b.array(values)] : []));
  },
  keyAt: ({ helper, operands: [list, index, flat] }) =>
    b.logical(b.member(flat.js, index.js), "??", b.call(helper("keyAt"), list.js, index.js)),
};

export function emitOperation(operation: Operation, operands: readonly Operand[], helper: Helper): Expression {
  const site = new Site(operation, operands, helper);
  return forms[operation]?.(site, operands[0], operands[1]) ?? site.general();
}

/** What to call a result that the source gives no name. */
export const resultNames: Partial<Record<Operation, string>> = {
  negate: "negated",
  abs: "magnitude",
  add: "sum",
  subtract: "difference",
  multiply: "product",
  maximum: "most",
  minimum: "least",
  modulus: "remainder",
  divide: "quotient",
  floorDivide: "quotient",
  sizeOf: "size",
  countOf: "count",
  lookUp: "found",
  valueAt: "value",
  flatKeys: "items",
  keyAt: "item",
  append: "longer",
  appendIf: "longer",
};
