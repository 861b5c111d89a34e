// Applies an operation to values that may be unknown, simplifying and sharing as it goes.
import { isInteger } from "../../../../runtime/integer.js";
import { operators } from "../../../../runtime/operators.js";
import { sizeOf } from "../../../../runtime/tree/node.js";
import { isNegative, treeOf } from "../../../../runtime/values.js";
import type { Kind } from "../../ir/operations/row.js";
import { rowOf, type Operation } from "../../ir/operations/table.js";
import { exactly, SEQUENCE } from "../../ir/types.js";
import { BLIND_OPERATORS, foldIntegers } from "../../optimize/fold.js";
import type { Context } from "../state/context.js";
import type { Value } from "../state/dynamic.js";
import { Dynamic, isIntegral, isList, kindOf, madeBy } from "../state/dynamic.js";
import { isFragment } from "../state/parts.js";
import { MAX_WRITTEN, onlyPair, read, singlePair, writtenOf } from "./code.js";
import { cheaperWay } from "./idioms.js";
import { simplify } from "./simplify.js";

function resultKind(operation: Operation, operands: readonly Value[]): Kind {
  const { gives } = rowOf(operation);
  return gives !== "arithmetic" ? gives : operands.every(isIntegral) ? "integer" : "sequence";
}

function makesList(operation: Operation, operands: readonly Value[]): boolean {
  const { gives, mayBeInPlace } = rowOf(operation);
  if (operation === "modulus" || operation === "divide") return isList(operands[0]);
  if (operation === "$set_or_put") return true;
  return gives === "arithmetic" || (gives === "operand" && mayBeInPlace) ? operands.some(isList) : gives === "sequence";
}

/** Runs an operator on sequences whose pairs are known, unless that would unroll a loop. */
function rewrite(operation: Operation, operands: readonly Value[]): ReturnType<typeof writtenOf> {
  const { spelling } = rowOf(operation);
  const [a, b] = operands.map(writtenOf);
  if (!spelling || !BLIND_OPERATORS.includes(spelling) || operands.some((operand) => writtenOf(operand) === undefined))
    return undefined;
  if (operands.every(isInteger) || operation === "force") return undefined;
  const result = operators.get(spelling)!.apply!(a!, b!);
  return sizeOf(treeOf(result)) <= (operation === "multiply" && !operands.includes(1) ? 2 : MAX_WRITTEN)
    ? result
    : undefined;
}

function emit(cx: Context, operation: Operation, operands: readonly Value[]): Dynamic {
  const counted = operation === "abs" && madeBy(operands[0], "sizeOf");
  if (counted) return cx.computeAhead("countOf", counted, "integer");
  const kind = resultKind(operation, operands);
  const isAhead = rowOf(operation).isHoisted && (kind === "integer" || kindOf(operands[0]) === "sequence");
  return isAhead ? cx.computeAhead(operation, operands, kind) : cx.compute(operation, operands, kind);
}

function create(cx: Context, operation: Operation, operands: readonly Value[]): Value {
  const written = rewrite(operation, operands);
  if (isInteger(written)) return written;
  // The runtime links quotations that are multiplied, and so keeps their compiled code.
  const links = operation === "multiply" && operands.every((operand) => onlyPair(operand)?.[0].some(isFragment));
  if (written && !links && !isNegative(written) && sizeOf(treeOf(written)) === 1)
    return singlePair(cx, read(written)[0]);
  const result = cheaperWay(cx, operation, operands) ?? emit(cx, operation, operands);
  result.isConstant = operands.every((operand) => !(operand instanceof Dynamic) || operand.isConstant);
  return Object.assign(result, { origin: { operation, operands }, written, isList: makesList(operation, operands) });
}

export function apply(cx: Context, operation: Operation, ...given: Value[]): Value {
  cx.session.spend(1);
  const operands = given.map((operand) => cx.resolve(operand));
  const { spelling, fold, like, isLike } = rowOf(operation);
  const isTotal = !isLike || isLike(...operands.map((operand) => (isInteger(operand) ? exactly(operand) : SEQUENCE)));
  if (like && operands.every(isIntegral) && isTotal) return apply(cx, like as Operation, ...operands);
  const folded = !operands.every(isInteger)
    ? undefined
    : spelling
      ? foldIntegers(spelling, operands)
      : fold?.(...operands);
  if (folded !== undefined) return folded;
  const key = cx.session.keyOf(operation, ...operands);
  return cx.resolve(
    cx.recall<Value>(key) ?? cx.remember(key, simplify(cx, operation, operands) ?? create(cx, operation, operands)),
  );
}

export function test(cx: Context, operation: Operation, ...operands: Value[]): Value {
  return apply(cx, operation, ...operands);
}

export function atMost(cx: Context, a: Value, b: Value): Value {
  return test(cx, "isMinimum", a, b);
}

export function isNonZero(cx: Context, value: Value): Value {
  return test(cx, "not", test(cx, "equals", value, 0));
}

/** How many pairs a value has. */
export function countOf(cx: Context, value: Value): Value {
  return apply(cx, "abs", apply(cx, "sizeOf", value));
}
