// Applies an operation to values that may be unknown, simplifying and sharing as it goes.
import { isInteger } from "../../../runtime/integer.js";
import { operators } from "../../../runtime/operators.js";
import { sizeOf } from "../../../runtime/tree/node.js";
import { isNegative, treeOf } from "../../../runtime/values.js";
import { BLIND_OPERATORS, foldIntegers } from "../optimize/fold.js";
import { materializePair, MAX_WRITTEN, onlyPair, read, singlePair, writtenOf } from "./code.js";
import type { Context } from "./context.js";
import { isIntegral, isList, kindOf, Local, madeBy } from "./ir.js";
import type { KernelOperation, Kind, Operation, Test, Value } from "./ir.js";
import { simplify } from "./simplify.js";

export const operationOf: Readonly<Record<string, KernelOperation>> = {
  "-": "negate",
  "`": "reverse",
  "~": "iota",
  ":": "turn",
  "#": "wipe",
  "'": "unique",
  "\\": "chop",
  "!": "force",
  "+": "add",
  "*": "multiply",
  "|": "maximum",
  "&": "minimum",
  "%": "modulus",
  "/": "divide",
  "<": "combine",
  ">": "match",
  "?": "equals",
  "@": "rewrite",
  "^": "replace",
};

const spellingOf = new Map<Operation, string>(Object.entries(operationOf).map(([spelling, name]) => [name, spelling]));

/** On numbers these give numbers, and on any sequences they do to sizes what they do to numbers. */
export const ARITHMETIC: ReadonlySet<Operation> = new Set<Operation>([
  ...(["negate", "abs", "add", "subtract", "multiply"] as const),
  ...(["maximum", "minimum", "modulus", "divide", "floorDivide"] as const),
]);

const TESTS: ReadonlySet<Operation> = new Set<Test>([
  ...(["equals", "isMinimum", "isMaximum", "isMaximumSecond", "not", "and", "or"] as const),
  ...(["isSequence", "isInert", "isEmpty", "isCount", "hasNoValues"] as const),
]);

export function isTest(operation: Operation): operation is Test {
  return TESTS.has(operation);
}

function resultKind(operation: Operation, operands: readonly Value[]): Kind {
  if (isTest(operation)) return "flag";
  return operation === "sizeOf" || (ARITHMETIC.has(operation) && operands.every(isIntegral)) ? "integer" : "sequence";
}

function makesList(operation: Operation, operands: readonly Value[]): boolean {
  if (isTest(operation) || operation === "sizeOf") return false;
  if (operation === "modulus" || operation === "divide") return isList(operands[0]);
  return !ARITHMETIC.has(operation) || operands.some(isList);
}

/** Runs an operator on sequences whose pairs are known, unless that would unroll a loop. */
function rewrite(operation: Operation, operands: readonly Value[]): ReturnType<typeof writtenOf> {
  const spelling = spellingOf.get(operation);
  const [a, b] = operands.map(writtenOf);
  if (!spelling || !BLIND_OPERATORS.includes(spelling) || operands.some((operand) => writtenOf(operand) === undefined))
    return undefined;
  if (operands.every(isInteger) || operation === "force") return undefined;
  const result = operators.get(spelling)!.apply!(a!, b!);
  return sizeOf(treeOf(result)) <= (operation === "multiply" && !operands.includes(1) ? 2 : MAX_WRITTEN)
    ? result
    : undefined;
}

/** Adding one known pair, or perhaps adding it, needs no sequence made for that pair. */
function asAppend(cx: Context, [list, addition]: readonly Value[]): Local | undefined {
  const [chunk, flag] = madeBy(addition, "multiply") ?? [addition];
  const pair = onlyPair(chunk);
  if (!pair || (flag !== undefined && kindOf(flag) !== "flag")) return undefined;
  const operands = [list, ...(flag === undefined ? [] : [flag]), ...materializePair(cx, pair)];
  return cx.compute(flag === undefined ? "append" : "appendIf", operands, "sequence");
}

const VIEWS: readonly Operation[] = ["turn", "keys", "reverse"];

function emit(cx: Context, operation: Operation, operands: readonly Value[]): Local {
  const counted = operation === "abs" && madeBy(operands[0], "sizeOf");
  if (counted) return cx.computeAhead("countOf", counted, "integer");
  if (operation === "sizeOf") return cx.computeAhead(operation, operands, "integer");
  // A view that is made once keeps what is learnt of it, such as its sorted form.
  if (VIEWS.includes(operation) && kindOf(operands[0]) === "sequence")
    return cx.computeAhead(operation, operands, "sequence");
  return cx.compute(operation, operands, resultKind(operation, operands));
}

function create(cx: Context, operation: Operation, operands: readonly Value[]): Value {
  const written = rewrite(operation, operands);
  if (isInteger(written)) return written;
  if (written && !isNegative(written) && sizeOf(treeOf(written)) === 1) return singlePair(cx, read(written)[0]);
  const result = (operation === "add" && asAppend(cx, operands)) || emit(cx, operation, operands);
  result.isConstant = operands.every((operand) => !(operand instanceof Local) || operand.isConstant);
  return Object.assign(result, { origin: { operation, operands }, written, isList: makesList(operation, operands) });
}

export function apply(cx: Context, operation: Operation, ...given: Value[]): Value {
  cx.session.spend(1);
  const operands = given.map((operand) => cx.resolve(operand));
  const spelling = spellingOf.get(operation);
  const folded = spelling && operands.every(isInteger) ? foldIntegers(spelling, operands) : undefined;
  if (folded !== undefined) return folded;
  const key = cx.session.keyOf(operation, ...operands);
  return cx.resolve(
    cx.recall<Value>(key) ?? cx.remember(key, simplify(cx, operation, operands) ?? create(cx, operation, operands)),
  );
}

export function test(cx: Context, operation: Test, ...operands: Value[]): Value {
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
