// Truth, and running a quotation as the strict library's words do.

import { isTrue } from "../../../../runtime/strict/operands.js";
import { isNegative } from "../../../../runtime/values.js";
import { desolve } from "../control/desolve.js";
import { Context } from "../state/context.js";
import { Dynamic, isIntegral, isSurelySequence, kindOf, type Value } from "../state/dynamic.js";
import { isFragment, isSplice } from "../state/parts.js";
import { attempt, Setback } from "../state/setback.js";
import { isNonZero, test } from "../values/algebra.js";
import { read, writtenOf } from "../values/code.js";
import { giveUp, guard, requireOperand } from "../values/facts.js";

export const UNKNOWN_QUOTATION =
  "this quotation is not known until run time, so the rewriter runs it if it was built then";

export function truth(cx: Context, given: Value): Value {
  const value = cx.resolve(given);
  if (kindOf(value) === "flag") return value;
  if (value instanceof Dynamic && value.scalar) return Number(isTrue(value.scalar));
  return isSurelySequence(value) ? isNonZero(cx, value) : test(cx, "isTrue", value);
}

/** A value that must be an integer, as one that is known to be. */
export function integerOf(cx: Context, value: Value): Value {
  guard(cx, test(cx, "isInteger", value), "a word is given something else where an integer is due");
  return isIntegral(value) ? value : cx.compute("sizeOf", [value], "integer");
}

export function requireQuotation(cx: Context, code: Value): void {
  const written = writtenOf(code);
  const isKnown = written === 0 || (typeof written === "object" && read(written)[0][0].some((part) => !isSplice(part)));
  if (!isKnown) guard(cx, test(cx, "isQuotation", code), "a word is given something else where a quotation is due");
}

/** What a known quotation leaves of some values. Nothing if it needs a run-time stack. */
function inline(cx: Context, code: Value, given: readonly Value[]): Value[] | undefined {
  const undo = cx.checkpoint();
  const { stack, lowest, usesStack, spills, isAlone, floor, spreads, written, span } = cx;
  Object.assign(cx, { stack: [...given], usesStack: false, isAlone: true, floor: undefined, spreads: undefined });
  const outcome = attempt("underflow", () => desolve(cx, code, cx.activations.length));
  if (outcome instanceof Setback || cx.spills > spills) return void undo();
  const left = cx.stack;
  Object.assign(cx, { stack, lowest, usesStack, isAlone, floor, spreads, written, span });
  return left;
}

/** The one value that a quotation gives for some others, which are all that it sees. Nothing if control has left. */
export function callOn(cx: Context, code: Value, ...given: Value[]): Value | undefined {
  const left = writtenOf(code) === undefined ? undefined : inline(cx, code, given);
  if (!left) {
    const result = cx.compute("callQuotation", [code, ...given], "operand");
    cx.block.statements.at(-1)!.fallback = UNKNOWN_QUOTATION;
    return result;
  }
  if (!cx.ended && left.length !== 1) giveUp(cx, "a quotation does not give one value");
  if (cx.ended) return undefined;
  requireOperand(cx, left[0]);
  return left[0];
}

/** Nothing unless it is a list that is written out, and each element is one value, or with `isUnsure` may be. */
export function writtenElements(list: Value, isUnsure = false): Value[] | undefined {
  if (list === 0) return [];
  const written = writtenOf(list);
  if (typeof written !== "object" || isNegative(written)) return undefined;
  const elements = read(written).map(([[part, more], value]) =>
    more === undefined &&
    value.length === 0 &&
    part !== undefined &&
    !isFragment(part) &&
    !isSplice(part) &&
    (isUnsure || kindOf(part) !== "anything")
      ? part
      : undefined,
  );
  return elements.includes(undefined) ? undefined : (elements as Value[]);
}
