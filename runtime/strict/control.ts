// The strict library's words for the stack, quotations, logic and failing.

import { decline } from "../fault.js";
import { MAX_WALKED, refuse } from "../limits.js";
import { isPiece } from "../tree/composed.js";
import { contentsOf } from "../tree/contents.js";
import { single } from "../tree/node.js";
import { product } from "../tree/product.js";
import { Run, Text, type Operand, type Outcome } from "../values.js";
import { asInteger, asQuotation, flag, isTrue } from "./operands.js";

type Results = readonly Operand[];

export const $dup = (a: Operand): Results => [a, a];
export const $drop = (): Results => [];
export const $swap = (a: Operand, b: Operand): Results => [b, a];
export const $over = (a: Operand, b: Operand): Results => [a, b, a];
export const $nip = (_: Operand, b: Operand): Operand => b;
export const $rot = (a: Operand, b: Operand, c: Operand): Results => [c, a, b];
export const $unrot = (a: Operand, b: Operand, c: Operand): Results => [b, c, a];

export const $apply = (code: Operand): Run => new Run(asQuotation(code));
export const $unwrap = $apply;
export const $dip = (a: Operand, code: Operand): Run => new Run(asQuotation(code), undefined, () => a);
export const $wrap = (a: Operand): Operand => single(a);

export function $combine(f: Operand, g: Operand): Operand {
  const [first, second] = [f, g].map(asQuotation).map((code) => (isPiece(code) ? code : single(contentsOf(code))));
  return product(first, second);
}

export const $not = (a: Operand): Operand => flag(!isTrue(a));
export const $and = (a: Operand, b: Operand): Operand => flag(isTrue(a) && isTrue(b));
export const $or = (a: Operand, b: Operand): Operand => flag(isTrue(a) || isTrue(b));

export function $if(test: Operand, then: Operand, otherwise: Operand): Run {
  const [yes, no] = [asQuotation(then), asQuotation(otherwise)];
  return new Run(isTrue(test) ? yes : no);
}

export const $when = (test: Operand, then: Operand): Run => $if(test, then, 0);

export function $times(count: Operand, body: Operand): Outcome {
  const [turns, code] = [asInteger(count), asQuotation(body)];
  if (turns > MAX_WALKED) refuse("run", turns, MAX_WALKED, "turns");
  const turn = (done: number): Outcome => (done < turns ? new Run(code, undefined, () => turn(done + 1)) : []);
  return turn(0);
}

export function $while(test: Operand, body: Operand): Run {
  const asking: Run = new Run(asQuotation(test), undefined, (answer) => (isTrue(answer) ? turn : []), true);
  const turn = new Run(asQuotation(body), undefined, () => asking);
  return asking;
}

function saying(message: Operand): never {
  const text = message instanceof Text && message.value.length <= 1000 ? message.value : undefined;
  return decline((...shown) => `stopped the run: ${text ?? shown.at(-1)}`);
}

export const $fail = saying;
export const $assert = (test: Operand, message: Operand): Results => (isTrue(test) ? [] : saying(message));
