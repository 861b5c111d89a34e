// Sees the front of a list, something new, and the rest of the same list as one change, however they are spelt.
import { isInteger, opposite } from "../../../../runtime/integer.js";
import { Context } from "../state/context.js";
import { isIntegral, madeBy, type Value } from "../state/dynamic.js";
import { apply, atMost, countOf } from "./algebra.js";
import { materialize, onlyPair } from "./code.js";
import { guard } from "./facts.js";

/** Part of a list. Its count of pairs is taken, or skipped. */
interface Cut {
  readonly list: Value;
  /** Call it only once the cut is to be used: it may add guards. */
  readonly count: () => Value;
}

const unsigned = (list: Value): Value => madeBy(list, "abs")?.[0] ?? list;

/** The kernel cuts a list by adding a negative, which does something else if that is too large. */
function amountWithin(cx: Context, list: Value, amount: Value): Value {
  const size = apply(cx, "sizeOf", amount);
  guard(cx, atMost(cx, 0, size), "what was taken for a slice is a join");
  guard(cx, atMost(cx, size, apply(cx, "sizeOf", list)), "a slice goes past the end of its list");
  return size;
}

function frontOf(cx: Context, value: Value): Cut | undefined {
  const taken = madeBy(value, "take");
  if (taken) return { list: unsigned(taken[0]), count: () => taken[1] };
  const [list, amount] = madeBy(value, "subtract") ?? [];
  if (list === undefined || isIntegral(list)) return undefined;
  return {
    list: unsigned(list),
    count: () => apply(cx, "subtract", countOf(cx, list), amountWithin(cx, list, amount)),
  };
}

function restOf(cx: Context, value: Value): Cut | undefined {
  const skipped = madeBy(value, "skip");
  if (skipped) return { list: unsigned(skipped[0]), count: () => skipped[1] };
  const [negative, list] = madeBy(value, "add") ?? [];
  const amount = isInteger(negative) && negative < 0 ? opposite(negative) : madeBy(negative, "negate")?.[0];
  if (amount === undefined || isIntegral(list)) return undefined;
  return { list: unsigned(list), count: () => amountWithin(cx, list, amount) };
}

export function asSplice(cx: Context, a: Value, b: Value): Value | undefined {
  const [left, right] = [madeBy(a, "add"), madeBy(b, "add")];
  const isNatural = (middle: Value): boolean => onlyPair(middle) !== undefined;
  const ways = [left && [...left, b], right && isNatural(right[0]) && [a, ...right], madeBy(a, "take") && [a, 0, b]];
  for (const [first, middle, last] of ways.filter((way) => Array.isArray(way))) {
    const [front, rest] = [frontOf(cx, first), restOf(cx, last)];
    const isList = madeBy(first, "take") || isNatural(middle);
    if (front && rest && front.list === rest.list && isList)
      return splice(cx, front.list, front.count(), rest.count(), middle);
  }
  const [list, count] = madeBy(b, "skip") ?? [];
  return count === 1 && isNatural(a) ? splice(cx, list, 0, 1, a) : undefined;
}

function splice(cx: Context, list: Value, from: Value, to: Value, middle: Value): Value {
  const [key, value] = onlyPair(middle) ?? [];
  return key && value!.length === 0
    ? apply(cx, "update", list, from, to, materialize(cx, key))
    : apply(cx, "splice", list, from, to, middle);
}
