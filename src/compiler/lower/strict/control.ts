// The strict library's words for the stack and for control, which leave no operation of their own.

import type { Operation } from "../../ir/operations/table.js";
import { branch } from "../control/branch.js";
import { desolve } from "../control/desolve.js";
import { forEachPair } from "../control/loops.js";
import { enter } from "../control/recursion.js";
import { evaluateTuple } from "../fusion/tuples.js";
import { Context } from "../state/context.js";
import type { Tail, Unit } from "../state/control.js";
import type { Value } from "../state/dynamic.js";
import { apply } from "../values/algebra.js";
import { singlePair } from "../values/code.js";
import { giveUp, requireOperand, requireSequence, takeOperands } from "../values/facts.js";
import { callOn, integerOf, requireQuotation, truth, UNKNOWN_QUOTATION, writtenElements } from "./calls.js";
import { forEntries } from "./entries.js";

/** It is given the word's operands, and leaves the results on the stack. */
export type Lowering = (cx: Context, operands: Value[], tail: Tail) => unknown;

function shuffle(...order: number[]): Lowering {
  return (cx, operands) => cx.stack.push(...order.map((place) => operands[place]));
}

function run(cx: Context, code: Value, tail: Tail = cx.activations.length): void {
  requireQuotation(cx, code);
  desolve(cx, code, tail);
}

function choose(cx: Context, [condition, ...arms]: Value[], tail: Tail): void {
  for (const arm of arms) requireQuotation(cx, arm);
  branch(cx, truth(cx, condition), (holds) => desolve(cx, arms[1 - holds], tail));
}

/** It takes its two quotations from the stack, and so is a loop for each pair of them. */
const WHILE: Unit = {
  name: "loop",
  terms: [],
  environment: undefined,
  lower(cx, tail) {
    const [condition, body] = takeOperands(cx, 2);
    run(cx, condition);
    if (cx.ended) return;
    branch(cx, truth(cx, takeOperands(cx, 1)[0]), (holds) => {
      if (holds) run(cx, body);
      if (!holds || cx.ended) return;
      cx.stack.push(condition, body);
      enter(cx, WHILE, tail);
    });
  },
};

function fail(cx: Context, message: Value, operation: Operation = "$fail"): void {
  cx.compute(operation, [message], "operand");
  cx.end({ kind: "unreachable", operands: [] });
}

function giving(result: (cx: Context, a: Value, b: Value) => Value): Lowering {
  return (cx, [a, b]) => cx.stack.push(result(cx, a, b));
}

const negated = (operation: Operation): Lowering => giving((cx, a, b) => apply(cx, "not", apply(cx, operation, a, b)));

export const controlLowerings: Readonly<Record<string, Lowering>> = {
  dup: shuffle(0, 0),
  drop: shuffle(),
  swap: shuffle(1, 0),
  over: shuffle(0, 1, 0),
  nip: shuffle(1),
  rot: shuffle(2, 0, 1),
  unrot: shuffle(1, 2, 0),
  apply: (cx, [code], tail) => run(cx, code, tail),
  unwrap: (cx, [code], tail) => run(cx, code, tail),
  dip: (cx, [kept, code]) => (run(cx, code), cx.stack.push(kept)),
  wrap: giving((cx, a) => singlePair(cx, [[a], []])),
  eval(cx, [source]) {
    requireSequence(cx, source);
    const result = evaluateTuple(cx, source, 0, cx.written) ?? apply(cx, "$eval", source);
    cx.stack.push(result);
  },
  eval_element: (cx) => giveUp(cx, "this word is run only by the rewriter"),
  not: giving((cx, a) => apply(cx, "not", truth(cx, a))),
  and: giving((cx, a, b) => apply(cx, "and", truth(cx, a), truth(cx, b))),
  or: giving((cx, a, b) => apply(cx, "or", truth(cx, a), truth(cx, b))),
  ne: negated("$eq"),
  lt: negated("$ge"),
  gt: negated("$le"),
  if: choose,
  when: (cx, operands, tail) => choose(cx, [...operands, 0], tail),
  times(cx, [count, body]) {
    requireQuotation(cx, body);
    forEachPair(cx, apply(cx, "maximum", integerOf(cx, count), 0), () => desolve(cx, body, cx.activations.length));
  },
  while(cx, operands, tail) {
    requireQuotation(cx, operands[1]);
    cx.stack.push(...operands);
    enter(cx, WHILE, tail);
  },
  fail: (cx, [message]) => fail(cx, message),
  mismatch: (cx, [value]) => fail(cx, value, "$mismatch"),
  call_with(cx, [list, code]) {
    const given = writtenElements(list, true);
    requireQuotation(cx, code);
    if (!given) {
      cx.stack.push(cx.compute("callWith", [list, code], "operand"));
      return void (cx.block.statements.at(-1)!.fallback = UNKNOWN_QUOTATION);
    }
    for (const argument of given) requireOperand(cx, argument);
    const result = callOn(cx, code, ...given);
    if (result !== undefined) cx.stack.push(result);
  },
  for_entries: forEntries,
  assert: (cx, [condition, message]) => branch(cx, truth(cx, condition), (holds) => holds || fail(cx, message)),
};
