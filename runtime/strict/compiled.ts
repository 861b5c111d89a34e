// What compiled code calls for a strict module, besides the library's words. runtime/compiled.ts says what may change.

import { bail } from "../bail.js";
import type { Place } from "../fault.js";
import { operators } from "../operators.js";
import { explained } from "../preview.js";
import { desolve } from "../quotation.js";
import { operateOnScalars } from "../scalars.js";
import { isEmptySide } from "../tree/blank.js";
import type { Node } from "../tree/node.js";
import { KEYS, VALUES } from "../tree/node.js";
import { copyOf } from "../tree/read.js";
import { isOperand, isSequence, type Atom, type Operand, type Sequence } from "../values.js";
import { isList } from "./operands.js";

export { place } from "../fault.js";
export { $rewrite } from "../rules/rewrite.js";
export * from "../typed/arithmetic.js";
export { argument, scalarResult } from "../typed/scalars.js";
export { typed } from "../typed/values.js";
export { Fraction, isOperand, NULL, Text } from "../values.js";
export { $receive, $send, $settle, $spawn, $state_of } from "./actors.js";
export * from "./bits.js";
export * from "./bytes.js";
export * from "./comparing.js";
export * from "./control.js";
export { $from_json } from "./json.js";
export { $enumerate, $eval, $eval_element, $map, $map_element, $zip } from "./lazy-lists.js";
export * from "./lists.js";
export * from "./maps.js";
export { strictModule } from "./module.js";
export * from "./numbers.js";
export { isQuotation, isTrue } from "./operands.js";
export * from "./operators.js";
export * from "./shapes.js";
export * from "./text.js";
export * from "./walks.js";

/** Calls a word, and gives its refusal a place. */
export function perform(at: Place, word: (...operands: Operand[]) => Operand, ...operands: Operand[]): Operand {
  try {
    return word(...operands);
  } catch (thrown) {
    throw explained(thrown, at, operands);
  }
}

/** Whether a value is a list, none of whose pairs has a value. */
export function isPlainList(a: Operand): boolean {
  return isList(a) && isEmptySide(a, VALUES);
}

/** A kernel operator on any operands. Where it sticks, the rewriter says what that means. */
export function operate(spelling: string, a: Operand, b: Operand = a): Operand {
  if (isSequence(a) && isSequence(b)) return operators.get(spelling)!.apply!(a, b);
  return operateOnScalars(spelling, a, b) ?? bail();
}

export function popOperand(stack: Atom[]): Operand {
  const top = stack.pop();
  return isOperand(top) ? top : bail();
}

/** `desolve`, for code that may not get stuck. */
export function desolveWhole(stack: Atom[], a: Sequence): void {
  desolve(stack, a, bail);
}

/** Runs a quotation that was not known when compiling, on just some values. */
export function callQuotation(code: Sequence, ...stack: Operand[]): Operand {
  desolveWhole(stack, code);
  return stack.length === 1 ? popOperand(stack) : bail();
}

export function callWith(given: Operand, code: Sequence): Operand {
  return isPlainList(given)
    ? callQuotation(
        code,
        ...(given === 0 ? [] : copyOf(given as Node, KEYS)).map((item) => (isOperand(item) ? item : bail())),
      )
    : bail();
}
