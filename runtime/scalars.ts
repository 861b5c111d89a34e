// What the kernel's operators make of fractions, texts and null.

import { fits, isInteger, type Integer } from "./integer.js";
import { compare } from "./order.js";
import { isBlank } from "./tree/blank.js";
import { Lazy } from "./tree/lazy.js";
import { isSameKey } from "./tree/look-up.js";
import { Concat, type Tree } from "./tree/node.js";
import { Fraction, isSequence, joinText, signedSize, Text, treeOf, type Expr, type Operand } from "./values.js";

export type Numeric = Integer | Fraction;

/** The number that a float is. Nothing if it is not finite. */
export function fromFloat(value: number): Numeric | undefined {
  if ((value | 0) === value) return value | 0;
  if (!Number.isInteger(value)) return isFinite(value) ? new Fraction(value) : undefined;
  return fits(value) ? value : BigInt(value);
}

export function toFloat(a: Numeric): number {
  return typeof a === "object" ? a.value : Number(a);
}

/** Whether a node has no blank pair, as far as that can be told without computing one. */
export function isSurelyFilled(tree: Tree): boolean {
  while (tree instanceof Concat) tree = tree.left;
  return tree instanceof Lazy && tree.isFilled;
}

/** An operand as a number, however it is held. Nothing if it is none. */
export function numberIn(a: Expr): Numeric | undefined {
  if (isInteger(a) || a instanceof Fraction) return a;
  return isSequence(a) && !isSurelyFilled(treeOf(a)) && isBlank(treeOf(a)) ? signedSize(a) : undefined;
}

export function flooredModulus(a: number, b: number): number {
  const excess = b && a % b;
  return excess !== 0 && excess < 0 !== b < 0 ? excess + b : excess;
}

export function joinedTexts(a: Text, b: Text): Text {
  const joined = new Text(joinText(a.value, b.value));
  // Reading the joined string would flatten it, so a text that is measured as it grows would take quadratic time.
  if (a.size >= 0 && !/^[\udc00-\udfff]/.test(b.value)) joined.size = a.size + sizeOfText(b);
  return joined;
}

export function sizeOfText(text: Text): number {
  if (text.size >= 0) return text.size;
  const { value } = text;
  let size = value.length;
  if (/[\ud800-\udbff]/.test(value)) for (let i = 0; i < value.length; i++) if (value.codePointAt(i)! > 0xffff) size--;
  return (text.size = size);
}

/** For operands of which at least one is not a sequence. Nothing where the operator sticks. */
export function operateOnScalars(spelling: string, a: Operand, b: Operand): Operand | undefined {
  if (spelling === "?") return isSameKey(a, b) ? 1 : 0;
  if (spelling === "+" && a instanceof Text && b instanceof Text) return joinedTexts(a, b);
  if (!(a instanceof Fraction || b instanceof Fraction) || !"-+*%|&".includes(spelling)) return undefined;
  const x = numberIn(a);
  const y = numberIn(b);
  if (x === undefined || y === undefined) return undefined;
  switch (spelling) {
    case "-":
      return new Fraction(-toFloat(x));
    case "+":
      return fromFloat(toFloat(x) + toFloat(y));
    case "*":
      return fromFloat(toFloat(x) * toFloat(y));
    case "%":
      return fromFloat(flooredModulus(toFloat(x), toFloat(y)));
    default:
      return compare(x, y) < 0 === (spelling === "|") ? y : x;
  }
}
