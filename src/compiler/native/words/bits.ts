// The words for bits, and arithmetic of which only a part of the result is wanted.
import type { BinaryOperator, Expression } from "estree";
import { bits } from "../../ir/operations/bits.js";
import { math } from "../../ir/operations/site.js";
import { between } from "../../ir/types.js";
import * as b from "../../js/builders.js";
import { constantOf, INTEGER, isWithin, MAX, may, NEVER, numbers, type Sort } from "../sorts/sort.js";
import { areIntegers, mayOverflow, numberWords, resultOf, type Operator } from "./numbers.js";
import { always, type Row, type Step } from "./row.js";
import type { Held, Use } from "./use.js";

export const WORD = 2 ** 32;
const SIGNED = numbers(-WORD / 2, WORD / 2 - 1);

export const isSigned = (sort: Sort): boolean => isWithin(sort, SIGNED.low, SIGNED.high);
export const isUnsigned = (sort: Sort): boolean => isWithin(sort, 0, WORD - 1);
export const isShift = (sort: Sort): boolean => isWithin(sort, 0, 31);
const unsigned = (js: Expression): Expression => b.binary(js, ">>>", b.number(0));

function integral(gives: (x: Sort, y: Sort) => Sort, js: Row["js"], isTotal?: Row["isTotal"]): Row {
  return {
    name: "bits",
    gives: (_, x, y = x) => (may(x, INTEGER) && may(y, INTEGER) ? gives(x, y) : NEVER),
    js,
    isTotal,
  };
}

function bitwise(operation: "band" | "bor" | "bxor", operator: BinaryOperator, helper: string): Row {
  function gives(x: Sort, y: Sort): Sort {
    const { low, high } = bits[operation].range(between(x.low, x.high), between(y.low, y.high));
    return numbers(Math.floor(low), Math.ceil(high));
  }
  function js(use: Use, x: Held, y: Held): Expression {
    const low = b.binary(use.integer(x), operator, use.integer(y));
    if (operation === "band" && y.constant === WORD - 1) return unsigned(use.integer(x));
    return isSigned(use.result)
      ? low
      : isUnsigned(use.result)
        ? unsigned(low)
        : use.call(helper, use.integer(x), use.integer(y));
  }
  return integral(gives, js, (_, x, y) => areIntegers(_, x, y) && gives(x, y).low > -Infinity);
}

function scaled(x: Sort, count: Sort): Sort {
  const scale = 2 ** Math.min(Math.max(0, count.high), 60);
  return numbers(x.low < 0 ? Math.floor(x.low * scale) : 0, x.high > 0 ? Math.ceil(x.high * scale) : 0);
}

/** The lowest 32 bits of a result, which depend on those of the operands alone. */
function lowBits(js: (x: Expression, y: Expression) => Expression): Row {
  return { name: "bits", gives: () => SIGNED, js: (_, x, y) => js(x.js, y.js), isTotal: always };
}

const lowBy = (operator: BinaryOperator): Row => lowBits((x, y) => b.binary(x, operator, y));
const wrapping = (operator: BinaryOperator): Row =>
  lowBits((x, y) => b.binary(b.binary(x, operator, y), "|", b.number(0)));

function worked<Item>(
  formula: Step["formula"],
  operands: readonly Item[],
  apply: (operator: Operator, x: Item, y: Item) => Item,
): Item {
  const stack: Item[] = [];
  for (const part of formula!)
    stack.push(typeof part === "number" ? operands[part] : apply(part, ...(stack.splice(-2) as [Item, Item])));
  return stack[0];
}

const EXACT = { "+": "$add_or_join", "-": "$sub", "*": "$multiply_or_repeat" };

/** The word `value` on the `formula` and the last operand. Only the result need be below 2^53. */
const wide: Row = {
  name: "result",
  gives: (question, ...operands) =>
    wordOf(question.step).gives(question, worked(question.step.formula, operands, resultOf), operands.at(-1)!),
  js(use, ...operands) {
    const [{ formula, value }, last, tests] = [use.step, operands.at(-1)!, [] as Expression[]];
    const whole = worked(formula, operands, (operator, x, y): Held => {
      const js = use.hold(b.binary(x.js, operator, y.js), operator === "*" ? "product" : "sum");
      if (mayOverflow(operator, x.sort, y.sort)) tests.push(use.call("fits", js));
      return { js, sort: resultOf(operator, x.sort, y.sort) };
    });
    const values = operands.map(({ js }) => js);
    const isSimple = value === "rem" && ["0,1,*", "0,1,*,2,+"].includes(`${formula}`);
    const exact = worked(formula, values, (operator, x, y) => use.call(EXACT[operator], x, y));
    const slow = isSimple
      ? use.call("productRemainder", values[0], values[1], formula!.length > 3 ? values[2] : b.number(0), last.js)
      : use.call("needInteger", use.call(`$${value}`, exact, last.js));
    const quick = wordOf(use.step).js(use, whole, last);
    return tests.length === 0
      ? quick
      : b.conditional(
          tests.reduce((all, test) => b.logical(all, "&&", test)),
          quick,
          slow,
        );
  },
};

const wordOf = ({ value }: Pick<Step, "value">): Row => numberWords[value as string] ?? bitWords[value as string];

export const bitWords: Record<string, Row> = {
  band: bitwise("band", "&", "bitsInBoth"),
  bor: bitwise("bor", "|", "bitsInEither"),
  bxor: bitwise("bxor", "^", "bitsInOne"),
  shl: integral(
    scaled,
    (use, x, count) => {
      const [places, range] = [constantOf(count.sort) ?? -1, scaled(x.sort, count.sort)];
      if (isShift(count.sort) && isSigned(range)) return b.binary(use.integer(x), "<<", count.js);
      if (places < 0 || places > 52) return use.call("shiftedLeft", use.integer(x), use.integer(count));
      const product = b.binary(use.integer(x), "*", b.binary(b.number(2), "**", count.js));
      return isWithin(range, -MAX, MAX) ? product : use.call("safe", product);
    },
    (_, x, count) => areIntegers(_, x) && isShift(count) && isWithin(scaled(x, count), -MAX, MAX),
  ),
  shr: integral(
    (x, count) => {
      const scale = 2 ** Math.min(Math.max(0, count.low), 60);
      return numbers(Math.min(0, Math.floor(x.low / scale)), Math.max(0, Math.floor(x.high / scale)));
    },
    (use, x, count) =>
      isShift(count.sort) && (isSigned(x.sort) || isUnsigned(x.sort))
        ? b.binary(x.js, isSigned(x.sort) ? ">>" : ">>>", count.js)
        : use.call("shiftedRight", use.integer(x), use.integer(count)),
    (_, x, count) => areIntegers(_, x, count) && count.low >= 0,
  ),
  /** Operands: a value that fits the width, a count, and the width, which is a constant up to 32. */
  rotate: {
    name: "bits",
    gives: (_, x, count, width) => (may(count, INTEGER) ? numbers(0, 2 ** width.high - 1) : NEVER),
    js(use, x, count, { sort: { high: width } }) {
      const [bits, known] = [use.hold(x.js, "bits"), constantOf(count.sort) ?? -1];
      const places =
        known >= 0 ? b.number(known % width) : use.hold(b.binary(use.count(count), "%", b.number(width)), "places");
      const rest = known >= 0 ? b.number(width - (known % width)) : b.binary(b.number(width), "-", places);
      const [up, down] = use.step.value === "rol" ? [places, rest] : [rest, places];
      const turned = b.binary(b.binary(bits, "<<", up), "|", b.binary(bits, ">>>", down));
      return width === 32 ? unsigned(turned) : b.binary(turned, "&", b.number(2 ** width - 1));
    },
  },
  wide,
  "low band": lowBy("&"),
  "low bor": lowBy("|"),
  "low bxor": lowBy("^"),
  "low shl": lowBy("<<"),
  // Their operands are no wider than a word, so their results are exact.
  "low add": wrapping("+"),
  "low sub": wrapping("-"),
  "low multiply": lowBits((x, y) => math("imul", x, y)),
  low: { name: "bits", gives: () => SIGNED, js: (_, x) => b.binary(x.js, "|", b.number(0)), isTotal: always },
};
