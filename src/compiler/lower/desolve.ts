// The `.` operator, from which all control flow comes: what it does depends on how its operand was made.
import { isInteger } from "../../../runtime/integer.js";
import { apply, ARITHMETIC, countOf, isNonZero, test } from "./algebra.js";
import { branch } from "./branch.js";
import { isFragment, isSplice, onlyPair, read, type Code, type Pair } from "./code.js";
import type { Context } from "./context.js";
import { guard, pushAtom } from "./facts.js";
import { isIntegral, isList, kindOf, Local, madeBy, type Environment, type Operation, type Value } from "./ir.js";
import { firstPair } from "./layout.js";
import { loopOver } from "./loops.js";
import { enter } from "./recursion.js";
import { run, type Tail } from "./run.js";

/** How far back through a value's making a condition is looked for. */
const MAX_DEPTH = 12;

function isRearranging(operation: Operation): boolean {
  return ARITHMETIC.has(operation) || ["reverse", "turn", "wipe", "keys", "iota"].includes(operation);
}

/** A value made again from its operands, in the light of what has been learnt since. */
function refresh(cx: Context, value: Value, depth = 0): Value {
  value = cx.resolve(value);
  if (!(value instanceof Local) || !value.origin || value.written !== undefined || depth > MAX_DEPTH) return value;
  const { operation, operands } = value.origin;
  if (!isRearranging(operation) && !["not", "and", "or", "equals"].includes(operation)) return value;
  cx.session.spend(1);
  // Numbers are followed less far than lists, as a long sum is seldom part of a condition.
  const fresh = operands.map((operand) => refresh(cx, operand, depth + (isList(operand) ? 1 : 3)));
  return fresh.every((operand, i) => operand === operands[i]) ? value : apply(cx, operation, ...fresh);
}

/** The flags that a value is made from, if it is made from nothing else that is unknown. */
function flagsIn(value: Value, depth = 0): Local[] | undefined {
  if (!(value instanceof Local) || value.written !== undefined) return [];
  if (value.kind === "flag") return [value];
  if (!value.origin || !isRearranging(value.origin.operation) || depth > MAX_DEPTH / 2) return undefined;
  const found = value.origin.operands.map((operand) => flagsIn(operand, depth + 1));
  return found.includes(undefined) ? undefined : (found as Local[][]).flat();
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
  if (!(count instanceof Local) || kindOf(count) === "flag") return false;
  if (madeBy(count, "minimum")?.includes(1) || madeBy(count, "modulus")?.[1] === 2) return true;
  const negates = (other: Value): boolean =>
    (madeBy(other, "equals")?.[0] === count && madeBy(other, "equals")![1] === 0) ||
    (madeBy(other, "subtract")?.[0] === 1 && madeBy(other, "subtract")![1] === count);
  return all.some(negates);
}

function holdsCode(value: Value, depth = 0): boolean {
  if (!(value instanceof Local) || depth > MAX_DEPTH / 2) return false;
  if (value.written !== undefined) return read(value.written).flat(2).some(isFragment);
  const { operation, operands = [] } = value.origin ?? {};
  return (
    operation !== undefined && isRearranging(operation) && operands.some((operand) => holdsCode(operand, depth + 1))
  );
}

export function desolve(cx: Context, given: Value, tail: Tail): void {
  const value = refresh(cx, given);
  if (!(value instanceof Local) || isIntegral(value)) return;
  if (value.written !== undefined) return runPairs(cx, read(value.written), tail);
  const unsigned = madeBy(value, "negate") ?? madeBy(value, "abs");
  if (unsigned) return desolve(cx, unsigned[0], tail);

  const counts = multipliers(value);
  const bit = counts.find((count) => looksLikeFlag(count, counts));
  if (bit !== undefined) {
    return branch(cx, isNonZero(cx, bit), (outcome) => {
      guard(cx, test(cx, "equals", bit, outcome));
      desolve(cx, value, tail);
    });
  }
  const flag = flagsIn(value)?.[0] ?? counts.flatMap((count) => flagsIn(count) ?? [])[0];
  if (flag) return branch(cx, flag, () => desolve(cx, value, tail));

  const halves = madeBy(value, "add");
  if (halves && holdsCode(value) && !halves.some((half) => madeBy(half, "negate") || (isInteger(half) && half < 0))) {
    for (const half of halves) guard(cx, test(cx, "isMinimum", 0, apply(cx, "sizeOf", half)));
    desolve(cx, halves[0], cx.activations.length);
    return cx.ended ? undefined : desolve(cx, halves[1], tail);
  }

  const [whole, divisor] = madeBy(value, "divide") ?? [];
  if (divisor === 0 || countOf(cx, value) === 1)
    return runPairs(cx, [firstPair(cx, divisor === 0 ? whole : value)], tail);
  if (holdsCode(value) && isWalkable(value)) return loopOver(cx, value);

  cx.spill();
  cx.steps = Infinity;
  const fallback = "what this de-solves is not known until run time, so the rewriter runs it if it holds code";
  cx.emit({ kind: "desolve", operands: [value], results: [], fallback });
}

/** Whether all the code in a value comes from single quotations, which every pair then shares. */
function isWalkable(value: Value): boolean {
  if (!holdsCode(value) || onlyPair(value)) return true;
  const { operation, operands = [] } = (value as Local).origin ?? {};
  const isElementwise = operation === "multiply" || ["negate", "abs", "reverse", "turn", "keys"].includes(operation!);
  return isElementwise && (value as Local).written === undefined && operands.every(isWalkable);
}

function runPairs(cx: Context, pairs: readonly Pair[], tail: Tail): void {
  pairs.forEach((pair, i) => runPair(cx, pair, 1, i === pairs.length - 1 ? tail : cx.activations.length));
}

/** The first part of the key that is only known at run time is taken to be `keyAtoms` atoms, and any other one. */
export function runPair(cx: Context, [key, value]: Pair, keyAtoms: number, tail: Tail): void {
  const first = key.find(isSplice);
  let parts: Code = [...key, ...value];
  if (keyAtoms > 1 && first && first === key.at(-1) && value.length > 0 && isSplice(value[0])) {
    // A key and its value come one after the other, so it is their atoms together that count.
    const expr = cx.compute("join", [first.expr, value[0].expr], "anything");
    parts = [...key.slice(0, -1), Object.assign({ ...first }, { expr }), ...value.slice(1)];
  }
  const last = parts.findLastIndex((part, i) => i < key.length || !isSplice(part));
  const firstPlace = key.findIndex(isSplice);
  for (const part of parts.slice(key.length)) if (isSplice(part) && !cx.ended) part.requireEmpty(cx);
  for (let i = 0; i <= last && !cx.ended; i++) {
    const part = parts[i];
    if (isFragment(part)) {
      const lower = (inner: Context, innerTail: Tail, environment: Environment): void =>
        run(inner, part.terms, environment, innerTail);
      enter(cx, { ...part, lower }, i === last ? tail : cx.activations.length);
    } else if (!isSplice(part)) cx.stack.push(part);
    else if (i >= key.length) continue;
    else if (i === firstPlace && keyAtoms === 0) part.requireEmpty(cx);
    else pushAtoms(cx, part.expr, Math.max(i === firstPlace ? keyAtoms : 1, part.width ?? 1));
  }
}

function pushAtoms(cx: Context, expr: Local, count: number): void {
  if (count === 1) pushAtom(cx, expr);
  else cx.stack.push(...unpack(cx, expr, count));
}

export function unpack(cx: Context, expr: Local, count: number): Local[] {
  const results = Array.from({ length: count }, () => cx.local("sequence"));
  cx.emit({ kind: "unpack", operands: [expr], results });
  return results;
}
