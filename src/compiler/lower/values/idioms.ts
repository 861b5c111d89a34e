// Cheaper ways to compute some combinations of operations. The value still counts as made by those operations.
import type { Operation } from "../../ir/operations/table.js";
import { Context } from "../state/context.js";
import { Dynamic, isIntegral, isList, kindOf, madeBy, type Value } from "../state/dynamic.js";
import type { Code } from "../state/parts.js";
import { materialize, materializePair, onlyPair } from "./code.js";

type Idiom = (cx: Context, a: Value, b: Value) => Dynamic | undefined | false;

const idioms: Partial<Record<Operation, Idiom>> = {
  /** Adding one known pair, or perhaps adding it, needs no sequence made for that pair. */
  add(cx, list, addition) {
    const [chunk, flag] = madeBy(addition, "multiply") ?? [addition];
    const pair = onlyPair(chunk);
    if (!pair || (flag !== undefined && kindOf(flag) !== "flag")) return addSlices(cx, list, addition);
    const operands = [list, ...(flag === undefined ? [] : [flag]), ...materializePair(cx, pair)];
    return cx.compute(flag === undefined ? "append" : "appendIf", operands, "sequence");
  },
  modulus(cx, dividend, divisor) {
    const terms = madeBy(dividend, "add") ?? [dividend, 0];
    const [product, addend] = terms.every(isIntegral) && madeBy(terms[1], "multiply") ? terms.toReversed() : terms;
    const factors = !isList(dividend) && madeBy(product, "multiply");
    const kind = isIntegral(dividend) && isIntegral(divisor) ? "integer" : "sequence";
    return factors && cx.compute("productModulo", [...factors, addend, divisor], kind);
  },
  match(cx, table, queries) {
    const [list] = madeBy(queries, "iota") ?? [];
    const wraps = list !== undefined && madeBy(madeBy(table, "iota")?.[0], "turn")?.[0] === list;
    return wraps && cx.compute("wrapEach", [list], "sequence");
  },
  combine(cx, table, change) {
    const [removed] = madeBy(change, "negate") ?? [];
    const pair = onlyPair(removed ?? change);
    return pair && cx.compute(removed ? "exclude" : "include", [table, ...materializePair(cx, pair)], "sequence");
  },
  equals(cx, a, b) {
    const [front, other] = madeBy(a, "take") ? [a, b] : [b, a];
    const taken = madeBy(front, "take");
    const tag = taken?.[1] === 1 && onlyKey(other);
    if (tag) return cx.compute("isFirst", [taken[0], materialize(cx, tag)], "flag");
    if (taken) return cx.compute("startsWith", [...taken, other], "flag");
    const [keyA, keyB] = [a, b].map(onlyKey);
    if (keyA && keyB) return cx.compute("isSameKey", [materialize(cx, keyA), materialize(cx, keyB)], "flag");
    const key = keyA ?? keyB;
    return key && cx.compute("isOnly", [keyA ? b : a, materialize(cx, key)], "flag");
  },
};

function onlyKey(value: Value): Code | undefined {
  const [key, rest] = onlyPair(value) ?? [];
  return key?.length === 1 && rest!.length === 0 ? key : undefined;
}

type Slice = readonly [list: Value, taken: Value, skipped: Value, direction: 1 | -1];

function asSlice(cx: Context, value: Value): Slice | undefined {
  const [mirrored] = madeBy(value, "reverse") ?? [];
  const [whole = mirrored ?? value, skipped = 0] = madeBy(mirrored ?? value, "skip") ?? [];
  const taken = madeBy(whole, "take");
  if (!taken && whole === (mirrored ?? value)) return undefined;
  return [
    taken?.[0] ?? whole,
    taken?.[1] ?? cx.computeAhead("countOf", [whole], "integer"),
    skipped,
    mirrored === undefined ? 1 : -1,
  ];
}

function addSlices(cx: Context, front: Value, back: Value): Dynamic | undefined {
  const last = asSlice(cx, back);
  if (!last) return undefined;
  const others = (madeBy(front, "add") ?? [front]).map((part) => asSlice(cx, part));
  return others.every((slice) => slice !== undefined)
    ? cx.compute("joinSlices", [...others.flat(), ...last], "sequence")
    : cx.compute("addSlice", [front, ...last], "sequence");
}

export function cheaperWay(cx: Context, operation: Operation, [a, b]: readonly Value[]): Dynamic | undefined {
  return idioms[operation]?.(cx, a, b) || undefined;
}
