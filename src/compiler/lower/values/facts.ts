// What a test's outcome says about other values, and guards, which bail unless a test passes.
import type { Kind } from "../../ir/operations/row.js";
import type { Context } from "../state/context.js";
import { Dynamic, isSurelySequence, kindOf, madeBy, type Value } from "../state/dynamic.js";
import { test } from "./algebra.js";

export function learn(cx: Context, flag: Value, outcome: 0 | 1): void {
  if (!(flag instanceof Dynamic)) return;
  cx.remember(flag, outcome);
  const { operation, operands: [a, b] = [] } = flag.origin ?? {};
  if (operation === "not") learn(cx, a, outcome ? 0 : 1);
  else if (operation === (outcome ? "and" : "or")) [a, b].forEach((part) => learn(cx, part, outcome));
  else if (operation === "equals" && outcome === 1 && a instanceof Dynamic && !(b instanceof Dynamic))
    cx.remember(a, b);
}

export function guard(cx: Context, flag: Value, reason: string): void {
  flag = cx.resolve(flag);
  if (flag === 1) return;
  cx.emit({ kind: "guard", operands: [flag], results: [], reason });
  learn(cx, flag, 1);
}

export function giveUp(cx: Context, reason: string): void {
  cx.end({ kind: "bail", operands: [], span: cx.span, reason });
}

export function requireOperand(cx: Context, value: Value): void {
  if (kindOf(value) === "anything") guard(cx, test(cx, "isOperand", value), "a symbol is used as a value");
}

/** For a value that takes the place of another, as in a loop. */
export function requireKindOf(cx: Context, value: Value, other: Value): void {
  if (isSurelySequence(other)) requireSequence(cx, value);
  else if (kindOf(other) === "operand") requireOperand(cx, value);
}

/** The top of the stack, as what a strict module's lambda or word takes. */
export function takeOperands(cx: Context, count: number): Value[] {
  const values = cx.take(count);
  for (const value of values) requireOperand(cx, value);
  return values;
}

export function requireSequence(cx: Context, value: Value): void {
  if (isSurelySequence(value)) return;
  // A value that is used as soon as it is fetched needs only the stronger of its two guards.
  const weaker = cx.block.statements
    .slice(-24)
    .find(({ kind, operands }) => kind === "guard" && madeBy(operands[0], "isInert")?.[0] === value);
  const flag = test(cx, "isSequence", value);
  if (weaker && flag !== 1) cx.amend(weaker, [1]);
  guard(cx, flag, "an operand is not a sequence");
}

/** What starts a loop as a sequence is required to stay one, unless it may become a fraction or a text. */
export function carriedKind(cx: Context, first: Value): Kind {
  if (cx.session.isMixed) return kindOf(first) === "anything" ? "anything" : "operand";
  const checked = cx.recall<Value>(cx.session.keyOf("isSequence", first));
  return kindOf(first) !== "anything" || (checked !== undefined && cx.resolve(checked) === 1) ? "sequence" : "anything";
}

/** The top of the stack, as the operands of an operator or a lambda. */
export function takeSequences(cx: Context, count: number): Value[] {
  const values = cx.take(count);
  for (const value of values) requireSequence(cx, value);
  return values;
}

/** Puts an expression on the stack, provided that it is one atom that does nothing. */
export function pushAtom(cx: Context, expr: Value, reason = "an element is empty, or is code or several atoms"): void {
  if (kindOf(expr) === "anything") guard(cx, test(cx, "isInert", expr), reason);
  cx.stack.push(expr);
}

export function unpack(cx: Context, expr: Dynamic, count: number): Dynamic[] {
  const results = Array.from({ length: count }, () => cx.local("sequence"));
  cx.emit({ kind: "unpack", operands: [expr], results });
  return results;
}

/** A value's kind, given the guards that it has passed on the way here. */
export function kindHere(cx: Context, value: Value): Kind {
  const checked = kindOf(value) === "anything" ? cx.recall<Value>(cx.session.keyOf("isOperand", value)) : undefined;
  return checked !== undefined && cx.resolve(checked) === 1 ? "operand" : kindOf(value);
}
