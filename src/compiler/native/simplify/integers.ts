// Rules for integers that may pass 2^53 on the way to a result that does not:
//
//   (h * 16777619) & 0xffffffff      needs only the lowest 32 bits of the product
//   (a * b + c) % m                  is worked out exactly when it is too large
import type { Value } from "../../ir/ir.js";
import { constantOf, INTEGER, is, isWithin, type Sort } from "../sorts/sort.js";
import { isShift, isSigned, isUnsigned, WORD } from "../words/bits.js";
import { areIntegers, mayOverflow, OPERATORS, type Operator } from "../words/numbers.js";
import type { Step } from "../words/row.js";
import type { Known, Rule } from "./rule.js";

const MAX_DEPTH = 6;

const isNarrow = (sort: Sort): boolean => isSigned(sort) || isUnsigned(sort);

/** The step that makes a value, if it works on integers, with its operands' sorts. */
function makerOf(known: Known, value: Value, depth: number): [Step, readonly Sort[]] | [] {
  const step = depth < MAX_DEPTH ? known.writer.locals.stepOf(value) : undefined;
  return step && known.sortsAt(step)?.every((sort) => is(sort, INTEGER)) ? [step, known.sortsAt(step)] : [];
}

/** An integer that has the same lowest 32 bits, and is quicker to find. Nothing if the value is as quick. */
function lowBitsOf(known: Known, value: Value, sort: Sort, depth: number): Value | undefined {
  const [step, sorts] = isNarrow(sort) ? [] : makerOf(known, value, depth);
  if (
    !step ||
    !(OPERATORS[step.word] || /^b(and|or|xor)$/.test(step.word) || (step.word === "shl" && isShift(sorts![1])))
  )
    return undefined;
  const mustBeNarrow = step.word === "add" || step.word === "sub";
  const operands = step.operands.map(
    (operand, i) =>
      lowBitsOf(known, operand, sorts![i], depth + 1) ??
      (mustBeNarrow && !isNarrow(sorts![i]) ? known.writer.step("low", [operand]) : operand),
  );
  return known.writer.step(`low ${step.word}`, operands);
}

const masked: Rule = (known, { operands }, ...sorts) => {
  const place = sorts.findIndex(isUnsigned);
  const low = place >= 0 && lowBitsOf(known, operands[1 - place], sorts[1 - place], 0);
  return low && known.writer.step("band", [low, operands[place]]);
};

const widely: Rule = (known, { word, operands: [whole, last] }, ...sorts) => {
  if (!areIntegers(0, ...sorts)) return undefined;
  const [operands, formula]: [Value[], (number | Operator)[]] = [[], []];
  let mayBeWide = false;
  function visit(value: Value, depth: number): void {
    const [step, given] = makerOf(known, value, depth);
    const operator = step && OPERATORS[step.word];
    // What the source has a name for is likely to be needed as it is.
    const isOpened =
      operator && mayOverflow(operator, given![0], given![1]) && (depth === 0 || step.results[0].name === undefined);
    if (!isOpened) return void formula.push(operands.push(value) - 1);
    mayBeWide ||= operator === "*";
    for (const operand of step.operands) visit(operand, depth + 1);
    formula.push(operator);
  }
  visit(whole, 0);
  return mayBeWide && known.writer.step("wide", [...operands, last], { value: word, formula });
};

const remainder: Rule = (known, step, x, y) => {
  const divisor = constantOf(y) ?? 0;
  const isMask = divisor > 1 && WORD % divisor === 0 && is(x, INTEGER) && (step.word === "mod" || x.low >= 0);
  return isMask && !isWithin(x, 0, WORD - 1)
    ? known.writer.step("band", [step.operands[0], divisor - 1])
    : widely(known, step, x, y);
};

export const integerRules: Record<string, Rule> = {
  band: masked,
  mod: remainder,
  rem: remainder,
  div: widely,
  shr: widely,
};
