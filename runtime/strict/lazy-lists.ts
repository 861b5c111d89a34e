// The strict library's lazy words. Each is the kernel's `@` on wrapped elements, so it is stored, passed on and searched
// for symbols as any lazy sequence is.

import { keyAt } from "../elements.js";
import { decline, type Place } from "../fault.js";
import { least, times, type Integer } from "../integer.js";
import { range } from "../lists.js";
import { operators } from "../operators.js";
import { asKeys, columns } from "../tree/columns.js";
import { wrapped } from "../tree/match.js";
import { KEYS, leaf, mayFill, single, sizeOf, VALUES, type Side, type Tree } from "../tree/node.js";
import { product } from "../tree/product.js";
import { rewritten, Rewritten, type Shortcut } from "../tree/rewritten.js";
import { slice } from "../tree/slice.js";
import { joined } from "../tree/zip.js";
import {
  exprOf,
  isNegative,
  isSequence,
  Run,
  signed,
  treeOf,
  Word,
  type Atom,
  type Expr,
  type Operand,
  type Sequence,
} from "../values.js";
import { asList, asQuotation, asWholeList, elementAt } from "./operands.js";

/** No run can use up so many steps. */
const ALL_STEPS = 10n ** 18n;

function onEach(source: Tree, code: readonly Atom[], steps: Integer, shortcut?: Shortcut): Tree {
  const result = rewritten(product(source, single(exprOf(code))), steps, shortcut);
  if (result instanceof Rewritten) result.givesKeys = true;
  return result;
}

export const $map_element = (wrapper: Operand, code: Operand): Run =>
  new Run(asQuotation(code), [elementAt(asList(wrapper), 0)], (result) => result);

/** With `each`, compiled code computes the elements. */
export function $map(a: Operand, code: Operand, at: Place, each?: Shortcut["map"]): Tree {
  const list = asWholeList(a);
  const word = new Word("map_element", 2, $map_element, false, at);
  return onEach(wrapped(list), [asQuotation(code), word], ALL_STEPS, each && { base: list, map: each });
}

export function $zip(a: Operand, b: Operand): Tree {
  const size = least(sizeOf(asWholeList(a)), sizeOf(asWholeList(b)));
  const [left, right] = [a, b].map((list) => slice(list as Tree, 0, size));
  const pairAt = (index: Expr): Expr => leaf([keyAt(left, index as Integer), keyAt(right, index as Integer)]);
  return onEach(joined(wrapped(left), wrapped(right)), [operators.get("+")!], 1, {
    base: range(0, size) as Tree,
    map: pairAt,
  });
}

export const $enumerate = (list: Operand): Tree => $zip(range(0, sizeOf(asList(list))), list);

export const $eval_element = (wrapper: Operand): Run =>
  new Run(isSequence(wrapper) ? treeOf(wrapper) : decline("needs a sequence"));

/** `each` computes a key by its index, and a value by the indices after those. */
export function $eval(a: Operand, at: Place, each?: Shortcut["map"]): Sequence {
  if (!isSequence(a)) return decline("needs a sequence");
  const [tree, word] = [treeOf(a), single(new Word("eval_element", 1, $eval_element, true, at))];
  function evaluated(side: Side): Tree {
    const shortcut = each && { base: range(times(side, sizeOf(tree)), sizeOf(tree)) as Tree, map: each };
    return mayFill(tree, side)
      ? rewritten(product(wrapped(asKeys(tree, side)), word), ALL_STEPS, shortcut)
      : sizeOf(tree);
  }
  return signed(columns(evaluated(KEYS), KEYS, evaluated(VALUES), KEYS), isNegative(a));
}
