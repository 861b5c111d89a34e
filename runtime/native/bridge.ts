// Between native values and the rewriter's. A word that has no native form of its own is called this way.
import { bail } from "../bail.js";
import { spend, tick } from "../budget.js";
import { numberIn } from "../scalars.js";
import { $keys, $values } from "../strict/maps.js";
import { elementsOf, isList } from "../strict/operands.js";
import { ASCENDING, leaf, withOrder } from "../tree/node.js";
import { Fraction, isScalar, NULL, Text, type Operand } from "../values.js";
import { keysIn, tableOf, valuesIn } from "./tables.js";
import { isArray, needTable, seen, type Native } from "./values.js";

function fromNative(value: Native): Operand {
  const a = seen(value);
  if (typeof a === "number") return Number.isInteger(a) ? a + 0 : new Fraction(a);
  if (typeof a === "string" || a === null) return a === null ? NULL : new Text(a);
  spend(1);
  if (isArray(a)) return leaf(Array.from(a, fromNative));
  const table = needTable(a);
  return withOrder(leaf(keysIn(table).map(fromNative), valuesIn(table).map(fromNative)), ASCENDING);
}

/** For a value whose maps are all in order. */
export function toNative(a: Operand): Native {
  if (isScalar(a)) return a.value;
  const number = numberIn(a);
  if (number !== undefined) return typeof number === "number" ? number : bail();
  tick();
  const all = (list: Operand): Native[] => elementsOf(list).map(toNative);
  return isList(a) ? all(a) : tableOf(all($keys(a)), all($values(a)));
}

export function byWord(word: (...operands: Operand[]) => Operand, ...operands: Native[]): Native {
  return toNative(word(...operands.map(fromNative)));
}
