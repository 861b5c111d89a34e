// Identities of the operators, and the idioms that they are combined in. Each holds for all sequences.
import { isInteger } from "../../../../runtime/integer.js";
import { isNegative, signedSize } from "../../../../runtime/values.js";
import { rowOf, type Operation } from "../../ir/operations/table.js";
import type { Context } from "../state/context.js";
import { Dynamic, isIntegral, isList, isSurelySequence, kindOf, madeBy, type Value } from "../state/dynamic.js";
import { apply, countOf } from "./algebra.js";
import { onlyPair } from "./code.js";
import { asSplice } from "./splices.js";

type Rule = (cx: Context, a: Value, b: Value) => Value | undefined | false;

const isFlag = (value: Value): boolean => kindOf(value) === "flag";

function sizeOf(cx: Context, a: Value): Value | false {
  if (!(a instanceof Dynamic) || isIntegral(a)) return a;
  if (a.written !== undefined) return signedSize(a.written);
  const { operation, operands = [] } = a.origin ?? {};
  if (!operation) return false;
  if (operation === "take" || operation === "skip") {
    const [whole, count] = [countOf(cx, operands[0]), apply(cx, "maximum", operands[1], 0)];
    const taken = apply(cx, "minimum", count, whole);
    return operation === "take" ? taken : apply(cx, "subtract", whole, taken);
  }
  const { sizedAs, gives } = rowOf(operation);
  if (sizedAs !== undefined) return apply(cx, "sizeOf", operands[sizedAs]);
  // A slice of what was made unsigned is most likely a list too.
  const isSlice =
    operands.some((operand) => madeBy(operand, "abs") && !isIntegral(operand)) && operands.some(isIntegral);
  if (gives !== "arithmetic" || !(a.isList || isSlice || operation === "abs")) return false;
  cx.session.nesting++;
  const sizes = operands.map((operand) => apply(cx, "sizeOf", operand));
  cx.session.nesting--;
  return apply(cx, operation, ...sizes);
}

/** `a b & a ?` and its like, which on numbers are comparisons. */
function comparison(cx: Context, extreme: Value, a: Value): Value | undefined {
  const [lower, higher] = [madeBy(extreme, "minimum"), madeBy(extreme, "maximum")];
  const [first, second] = lower ?? higher ?? [];
  if (first !== a && second !== a) return undefined;
  const other = first === a ? second : first;
  if (higher && isIntegral(a) && isIntegral(other)) return apply(cx, "isMinimum", other, a);
  return apply(cx, lower ? "isMinimum" : first === a ? "isMaximum" : "isMaximumSecond", a, other);
}

function difference(value: Value): readonly Value[] {
  return madeBy(value, "subtract") ?? [];
}

function isKnownLess(cx: Context, a: Value, b: Value): boolean {
  const opposite = cx.recall<Value>(cx.session.keyOf("isMinimum", b, a));
  return isIntegral(a) && isIntegral(b) && opposite !== undefined && cx.resolve(opposite) === 0;
}

/** Whether a number was made as the minimum of another and something else. */
function isLesserOf(a: Value, b: Value, depth = 0): boolean {
  return (
    isIntegral(a) &&
    depth < 3 &&
    (madeBy(a, "minimum") ?? []).some((operand) => operand === b || isLesserOf(operand, b, depth + 1))
  );
}

/** Zero counts. */
function isSurelyPositive(value: Value, depth = 0): boolean {
  if (!(value instanceof Dynamic)) return value >= 0;
  if (value.written !== undefined) return !isNegative(value.written);
  const { operation, operands = [] } = value.origin ?? {};
  if (value.kind === "flag" || ["abs", "take", "skip", "update", "range", "lookUp"].includes(operation!)) return true;
  const holds = (operand: Value): boolean => depth < 5 && isSurelyPositive(operand, depth + 1);
  if (operation === "maximum") return operands.some(holds);
  return ["add", "multiply", "minimum", "iota"].includes(operation!) && operands.every(holds);
}

const rules: Partial<Record<Operation, Rule>> = {
  negate: (_, a) => madeBy(a, "negate")?.[0],
  reverse: (_, a) => (isIntegral(a) ? a : madeBy(a, "reverse")?.[0]),
  force: (_, a) => isIntegral(a) && a,
  turn(cx, a) {
    const turned = madeBy(madeBy(a, "wipe")?.[0], "turn")?.[0];
    return isIntegral(a)
      ? a
      : turned !== undefined && !onlyPair(a)
        ? apply(cx, "keys", turned)
        : madeBy(a, "turn")?.[0];
  },
  wipe(cx, a) {
    const [indexed] = madeBy(a, "iota") ?? [];
    if (indexed !== undefined) return apply(cx, "wipe", indexed);
    const valueless = madeBy(a, "keys")?.[0] ?? madeBy(madeBy(a, "turn")?.[0], "wipe")?.[0];
    return isIntegral(a) ? a : valueless !== undefined && apply(cx, "sizeOf", valueless);
  },
  keys: (_, a) => (isIntegral(a) || madeBy(a, "keys") !== undefined || madeBy(a, "range") !== undefined) && a,
  range: (cx, a, b) => (a === 0 || b === 0) && apply(cx, "iota", b),
  sizeOf,
  abs: (_, a) => isSurelyPositive(a) && a,
  add(cx, a, b) {
    if (a === 0 || b === 0) return a === 0 ? b : a;
    const spliced = asSplice(cx, a, b);
    if (spliced !== undefined) return spliced;
    const [subtracted] = madeBy(b, "negate") ?? [];
    if (subtracted !== undefined && (b as Dynamic).written === undefined) return apply(cx, "subtract", a, subtracted);
    const [negated] = madeBy(a, "negate") ?? [];
    if (negated !== undefined && isIntegral(a) && isIntegral(b)) return apply(cx, "subtract", b, negated);
    return negated !== undefined && isFlag(negated) && b === 1 && apply(cx, "not", negated);
  },
  subtract(cx, a, b) {
    if (isInteger(b)) return apply(cx, "add", a, apply(cx, "negate", b));
    if (a === b) return 0;
    if (a === 1 && isFlag(b)) return apply(cx, "not", b);
    const [whole, part] = difference(b);
    return whole === a && isIntegral(a) && isIntegral(part) && part;
  },
  multiply(cx, a, b) {
    if (a === 0 || b === 1) return a;
    if (b === 0 || a === 1) return b;
    if (isFlag(a) && isFlag(b)) return apply(cx, "and", a, b);
    if (isFlag(a) && onlyPair(b)) return apply(cx, "multiply", b, a);
    const [list, quotation] = madeBy(a, "multiply") ?? [];
    const composes = quotation !== undefined && onlyPair(quotation) !== undefined && onlyPair(b) !== undefined;
    return composes && apply(cx, "multiply", list, apply(cx, "multiply", quotation, b));
  },
  maximum(cx, a, b) {
    if (isFlag(a) && isFlag(b)) return apply(cx, "or", a, b);
    if (b === 0 && isSurelyPositive(a)) return a;
    return madeBy(b, "negate")?.[0] === a ? apply(cx, "abs", a) : madeBy(a, "negate")?.[0] === b && apply(cx, "abs", b);
  },
  minimum: (cx, a, b) => (a === b || isLesserOf(a, b) ? a : isFlag(a) && isFlag(b) && apply(cx, "and", a, b)),
  divide(cx, a, b) {
    if (b === 1) return a;
    const [dividend, excess] = difference(a);
    const [x, y] = madeBy(excess, "modulus") ?? [];
    return x !== undefined && x === dividend && y === b && apply(cx, "floorDivide", x, y);
  },
  rewrite: (_, a, b) => (b === 0 || isIntegral(a)) && a,
  equals(cx, a, b) {
    if (a === b) return 1;
    if (isInteger(a) && !isInteger(b)) return apply(cx, "equals", b, a);
    if (isFlag(a) && isInteger(b)) return b === 0 ? apply(cx, "not", a) : b === 1 ? a : 0;
    const [whole, part] = difference(a);
    if (b === 0 && whole !== undefined && isKnownLess(cx, part, whole)) return 0;
    if (b === 0 && madeBy(a, "lookUp")) return apply(cx, "not", apply(cx, "has", ...madeBy(a, "lookUp")!));
    // Only the number 0 has no pairs.
    if (b === 0 && isList(a) && apply(cx, "sizeOf", a) !== a) return apply(cx, "equals", apply(cx, "sizeOf", a), 0);
    return comparison(cx, a, b) ?? comparison(cx, b, a);
  },
  isMinimum(cx, a, b) {
    const [whole, part] = difference(a === 0 ? b : a);
    if (whole !== undefined && isIntegral(a) && isIntegral(b) && (a === 0 || whole === b))
      return apply(cx, "isMinimum", a === 0 ? part : 0, a === 0 ? whole : part);
    return (a === b || isKnownLess(cx, a, b) || (a === 0 && isSurelyPositive(b)) || isLesserOf(a, b)) && 1;
  },
  not: (_, a) => madeBy(a, "not")?.[0],
  and: (_, a, b) => (a === 0 || b === 1 || a === b ? a : isInteger(a) || isInteger(b) ? b : undefined),
  or: (_, a, b) => (a === 1 || b === 0 || a === b ? a : isInteger(a) || isInteger(b) ? b : undefined),
  isSequence: (_, a) => isSurelySequence(a) && 1,
  isOperand: (_, a) => kindOf(a) !== "anything" && 1,
  isInteger: (_, a) => isIntegral(a) && 1,
};

export function simplify(cx: Context, operation: Operation, [a, b]: readonly Value[]): Value | undefined {
  const simpler = rules[operation]?.(cx, a, b);
  return simpler === false ? undefined : simpler;
}
