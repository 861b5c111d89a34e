// `[a 1 +;b f] eval` is a tuple. Elements that are sure to be quick are computed on the spot; otherwise each gets
// compiled code, which the runtime tries for a moment and else keeps until the element is read.
import type { Integer } from "../../../../runtime/integer.js";
import { isNegative } from "../../../../runtime/values.js";
import { rowOf } from "../../ir/operations/table.js";
import { measure } from "../../terms/measure.js";
import { Context } from "../state/context.js";
import { Dynamic, isIntegral, type Draft, type Statement, type Value } from "../state/dynamic.js";
import { isFragment, isSplice, type Code, type Pair } from "../state/parts.js";
import { attempt, Setback } from "../state/setback.js";
import { atMost } from "../values/algebra.js";
import { materialize, read, sequenceOf } from "../values/code.js";
import { mayBe } from "../values/widths.js";

/** Whether a statement ends soon whatever its operands are, and computes no lazy pair. */
function isQuick(statement: Statement): boolean {
  if (statement.kind === "if")
    return statement.arms.every(({ statements, exit }) => exit.kind === "yield" && statements.every(isQuick));
  if (statement.kind === "compute" && rowOf(statement.operation).mayFault) return false;
  if (statement.kind === "compute")
    return !rowOf(statement.operation).reads || statement.operands.every(isIntegral) || isTestForZero(statement);
  return statement.kind === "guard"
    ? statement.operands[0] !== 0
    : ["quote", "symbol", "tuple", "map"].includes(statement.kind);
}

function isTestForZero({ operation, operands }: Statement & { kind: "compute" }): boolean {
  return operation === "equals" && operands[1] === 0;
}

/** What some code leaves on an empty stack. */
function results(cx: Context, code: Code): Value[] {
  const { stack, lowest, isAlone } = cx;
  Object.assign(cx, { stack: [], isAlone: true });
  cx.session.control.runPair(cx, [code, []]);
  const left = cx.stack;
  Object.assign(cx, { stack, lowest, isAlone });
  return left;
}

function atOnce(cx: Context, pairs: readonly Pair[]): Value | undefined {
  if (pairs.flat(2).some((part) => isFragment(part) && measure(part.terms).weight > MAX_WEIGHT)) return undefined;
  const [undo, { usesStack, activations, steps }, { length }] = [cx.checkpoint(), cx, cx.block.statements];
  Object.assign(cx, { usesStack: false, activations: cx.later()().activations });
  const side = (code: Code): Code => (cx.ended ? [] : results(cx, code));
  const outcome = attempt("underflow", () => pairs.map(([key, value]): Pair => [side(key), side(value)]));
  if (outcome instanceof Setback || cx.ended || !cx.block.statements.slice(length).every(isQuick)) return void undo();
  Object.assign(cx, { usesStack, activations, steps });
  return sequenceOf(cx, outcome);
}

const MAX_WEIGHT = 2000;

/** A routine from an index to that one of the items. */
function lowerItems(start: () => Context, items: readonly Code[]): Draft | undefined {
  const cx = start();
  const index = Object.assign(cx.local("integer"), { name: "index" });
  let usesStack = false;
  const among = (first: number, last: number): void => {
    if (first < last) {
      const middle = (first + last) >> 1;
      return cx.session.control.branch(cx, atMost(cx, index, middle), (isLow) =>
        isLow ? among(first, middle) : among(middle + 1, last),
      );
    }
    cx.usesStack = false;
    const left = results(cx, items[first]);
    usesStack ||= cx.usesStack;
    if (cx.ended) return;
    if (cx.usesStack) cx.spill(0, left);
    cx.stack.push(cx.usesStack ? cx.compute("collect", [], "anything") : materialize(cx, left));
  };
  if (attempt("underflow", () => among(0, items.length - 1)) instanceof Setback) return undefined;
  if (!cx.ended) cx.end({ kind: "yield", operands: cx.stack });
  return {
    name: "element",
    span: cx.span,
    role: "mapper",
    captured: [],
    parameters: [index],
    body: cx.block,
    usesStack,
  };
}

/** Nothing unless the source is written out. No run can use up the steps. `written` is for the strict library's `eval`. */
export function evaluateTuple(cx: Context, source: Value, steps: Integer, written?: string): Value | undefined {
  if (!(source instanceof Dynamic) || source.written === undefined || isNegative(source.written) || cx.counting)
    return undefined;
  const pairs = read(source.written);
  if (pairs.flat(2).some(isSplice)) return undefined;
  const computed = atOnce(cx, pairs);
  if (computed !== undefined) return computed;
  const result = Object.assign(cx.local("sequence"), { isList: true });
  result.origin = written ? undefined : { operation: "rewrite", operands: [source, steps] };
  if (written) mayBe(result, source);
  const hasValues = pairs.some(([, value]) => value.length > 0);
  const items = [...pairs.map(([key]) => key), ...(hasValues ? pairs.map(([, value]) => value) : [])];
  const fallback = "an element takes operands that it is not given, or is too large to compile";
  const statement = cx.emit({
    kind: "tuple",
    written,
    size: pairs.length,
    hasValues,
    operands: [source, steps],
    results: [result],
    fallback,
  });
  const start = cx.later();
  cx.session.pendingCode.set(statement, () => lowerItems(start, items));
  return result;
}
