// The library's words for text. `split` and `joinWith` give nothing for operands that they leave to the word's definition.
import { mayTakeLong, spend } from "../budget.js";
import { hasNoValues } from "../elements.js";
import { fits, fromBigInt, type Integer } from "../integer.js";
import { MAX_HELD, MAX_TEXT } from "../limits.js";
import { chopped } from "../tree/contents.js";
import { KEYS, Leaf, leaf, single, sizeOf } from "../tree/node.js";
import { wholeColumn } from "../tree/read.js";
import { isNegative, joinAll, treeOf, type Sequence } from "../values.js";

/** The text that a sequence's keys make together, if they are all text. */
function textIn(a: Sequence): string | undefined {
  const only = a instanceof Leaf && a.size === 1 ? a.keys?.[a.start] : undefined;
  if (typeof only === "string") return only;
  const tree = treeOf(a);
  if (typeof tree !== "object") return "";
  const contents = tree.size > MAX_HELD ? undefined : joinAll(wholeColumn(tree, KEYS, "chop") ?? []);
  return typeof contents === "string" ? contents : undefined;
}

/** The text that `show` wraps. */
export function decimal(n: Integer): string {
  if (typeof n === "bigint") mayTakeLong();
  return `${n}`;
}

/** No atoms where the word gives `undefined`. */
export function parseInteger(a: Sequence): Integer | "" {
  const text = (!isNegative(a) && textIn(a)) || "";
  const first = text.charCodeAt(0) === 45 ? 1 : 0;
  let value = 0;
  for (let i = first; i < text.length; i++) {
    const digit = text.charCodeAt(i) - 48;
    if (digit < 0 || digit > 9) return "";
    value = value * 10 + digit;
  }
  if (text.length === first) return "";
  if (fits(value)) return first ? 0 - value : value;
  mayTakeLong();
  return fromBigInt(BigInt(text));
}

export function split(a: Sequence, separator: Sequence): Sequence | undefined {
  const [text, mark] = [textIn(a), textIn(separator)];
  if (text === undefined || mark === undefined || text.length > MAX_HELD) return undefined;
  spend(text.length >> 3);
  return leaf(mark === "" ? [...text] : text.split(mark));
}

export function joinWith(parts: Sequence, separator: Sequence): Sequence | undefined {
  const tree = treeOf(parts);
  if (isNegative(parts) || sizeOf(tree) > MAX_HELD || !hasNoValues(separator)) return undefined;
  const [mark, keys] = [textIn(separator), wholeColumn(tree, KEYS, "hold")];
  if (mark === undefined || !keys) return undefined;
  let length = mark.length * keys.length;
  for (const key of keys) length += typeof key === "string" ? key.length : Infinity;
  return length > MAX_TEXT ? undefined : single(keys.join(mark));
}

/** `a \ size` */
export function atomCount(a: Sequence): Integer {
  const text = a instanceof Leaf && a.size === 1 ? a.keys?.[a.start] : undefined;
  return typeof text === "string" && text.length <= MAX_HELD && !/[\ud800-\udfff]/.test(text)
    ? text.length
    : sizeOf(chopped(treeOf(a)));
}
