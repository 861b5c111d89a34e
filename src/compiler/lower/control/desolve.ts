// The `.` operator, from which all control flow comes: what it does depends on how its operand was made.
import { isInteger } from "../../../../runtime/integer.js";
import { rowOf, type Operation } from "../../ir/operations/table.js";
import { pairAt } from "../fusion/layout.js";
import type { Context } from "../state/context.js";
import type { Tail } from "../state/control.js";
import { Dynamic, isIntegral, isList, kindOf, madeBy, type Value } from "../state/dynamic.js";
import { isFragment } from "../state/parts.js";
import { apply, countOf, isNonZero, test } from "../values/algebra.js";
import { onlyPair, read } from "../values/code.js";
import { guard } from "../values/facts.js";
import { branch } from "./branch.js";
import { loopOver } from "./loops.js";
import { runPairs } from "./pairs.js";

/** How far back through a value's making a condition is looked for. */
const MAX_DEPTH = 12;

function isRearranging(operation: Operation): boolean {
  const { gives, rearranges = false } = rowOf(operation);
  return gives === "arithmetic" || rearranges;
}

/** A value made again from its operands, in the light of what has been learnt since. */
function refresh(cx: Context, value: Value, depth = 0): Value {
  value = cx.resolve(value);
  if (!(value instanceof Dynamic) || !value.origin || value.written !== undefined || depth > MAX_DEPTH) return value;
  const { operation, operands } = value.origin;
  if (!isRearranging(operation) && !["not", "and", "or", "equals"].includes(operation)) return value;
  cx.session.spend(1);
  // Numbers are followed less far than lists, as a long sum is seldom part of a condition.
  const fresh = operands.map((operand) => refresh(cx, operand, depth + (isList(operand) ? 1 : 3)));
  return fresh.every((operand, i) => operand === operands[i]) ? value : apply(cx, operation, ...fresh);
}

/** The flags that a value is made from, if it is made from nothing else that is unknown. */
function flagsIn(value: Value, depth = 0): Dynamic[] | undefined {
  if (!(value instanceof Dynamic) || value.written !== undefined) return [];
  if (value.kind === "flag") return [value];
  if (!value.origin || !isRearranging(value.origin.operation) || depth > MAX_DEPTH / 2) return undefined;
  const found = value.origin.operands.map((operand) => flagsIn(operand, depth + 1));
  return found.includes(undefined) ? undefined : (found as Dynamic[][]).flat();
}

/** What the quotations in a sum of products are multiplied by. */
function multipliers(value: Value, depth = 0): Value[] {
  const operands = madeBy(value, "add") ?? madeBy(value, "multiply");
  if (!operands || !isList(value) || depth > MAX_DEPTH / 2) return [];
  const own = madeBy(value, "multiply") ? operands.filter((operand) => !isList(operand)) : [];
  return [...own, ...operands.flatMap((operand) => multipliers(operand, depth + 1))];
}

/** Whether a count is used as 0 or 1 would be, although it was not made by a test. */
function looksLikeFlag(count: Value, all: readonly Value[]): boolean {
  if (!(count instanceof Dynamic) || kindOf(count) === "flag") return false;
  if (madeBy(count, "minimum")?.includes(1) || madeBy(count, "modulus")?.[1] === 2) return true;
  const negates = (other: Value): boolean =>
    (madeBy(other, "equals")?.[0] === count && madeBy(other, "equals")![1] === 0) ||
    (madeBy(other, "subtract")?.[0] === 1 && madeBy(other, "subtract")![1] === count);
  return all.some(negates);
}

function holdsCode(value: Value, depth = 0): boolean {
  if (!(value instanceof Dynamic) || depth > MAX_DEPTH / 2) return false;
  if (value.written !== undefined) return read(value.written).flat(2).some(isFragment);
  const { operation, operands = [] } = value.origin ?? {};
  return (
    operation !== undefined && isRearranging(operation) && operands.some((operand) => holdsCode(operand, depth + 1))
  );
}

export function desolve(cx: Context, given: Value, tail: Tail): void {
  const value = refresh(cx, given);
  if (!(value instanceof Dynamic) || isIntegral(value)) return;
  if (value.written !== undefined) return runPairs(cx, read(value.written), tail);
  const unsigned = madeBy(value, "negate") ?? madeBy(value, "abs");
  if (unsigned) return desolve(cx, unsigned[0], tail);

  const counts = multipliers(value);
  const bit = counts.find((count) => looksLikeFlag(count, counts));
  if (bit !== undefined) {
    return branch(cx, isNonZero(cx, bit), (outcome) => {
      guard(cx, test(cx, "equals", bit, outcome), "a count that was taken for 0 or 1 is neither");
      desolve(cx, value, tail);
    });
  }
  const flag = flagsIn(value)?.[0] ?? counts.flatMap((count) => flagsIn(count) ?? [])[0];
  if (flag) return branch(cx, flag, () => desolve(cx, value, tail));

  const halves = madeBy(value, "add");
  if (halves && holdsCode(value) && !halves.some((half) => madeBy(half, "negate") || (isInteger(half) && half < 0))) {
    for (const half of halves)
      guard(cx, test(cx, "isMinimum", 0, apply(cx, "sizeOf", half)), "a quotation is negative");
    desolve(cx, halves[0], cx.activations.length);
    return cx.ended ? undefined : desolve(cx, halves[1], tail);
  }

  const [whole, divisor] = madeBy(value, "divide") ?? [];
  if (divisor === 0 || countOf(cx, value) === 1)
    return runPairs(cx, [pairAt(cx, divisor === 0 ? whole : value, 0, true)], tail);
  if (holdsCode(value) && isWalkable(value)) return loopOver(cx, value);

  cx.spill();
  cx.steps = Infinity;
  const fallback = "what this de-solves is not known until run time, so the rewriter runs it if it holds code";
  cx.emit({ kind: "desolve", operands: [value], results: [], fallback, ...(cx.session.isMixed && { isWhole: true }) });
}

/** Whether all the code in a value comes from single quotations, which every pair then shares. */
function isWalkable(value: Value): boolean {
  if (!holdsCode(value) || onlyPair(value)) return true;
  const { operation, operands = [] } = (value as Dynamic).origin ?? {};
  const isElementwise = operation === "multiply" || ["negate", "abs", "reverse", "turn", "keys"].includes(operation!);
  return isElementwise && (value as Dynamic).written === undefined && operands.every(isWalkable);
}
