// Cheaper ways to compute some combinations of operations. The value still counts as made by those operations.
import type { Operation } from "../../ir/operations/table.js";
import { Context } from "../state/context.js";
import { Dynamic, isIntegral, isList, kindOf, madeBy, type Value } from "../state/dynamic.js";
import { materializePair, onlyPair } from "./code.js";

type Idiom = (cx: Context, a: Value, b: Value) => Dynamic | undefined | false;

const idioms: Partial<Record<Operation, Idiom>> = {
  /** Adding one known pair, or perhaps adding it, needs no sequence made for that pair. */
  add(cx, list, addition) {
    const [chunk, flag] = madeBy(addition, "multiply") ?? [addition];
    const pair = onlyPair(chunk);
    if (!pair || (flag !== undefined && kindOf(flag) !== "flag")) return undefined;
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
  equals(cx, a, b) {
    const [front, other] = madeBy(a, "take") ? [a, b] : [b, a];
    const taken = madeBy(front, "take");
    return taken && cx.compute("startsWith", [...taken, other], "flag");
  },
};

export function cheaperWay(cx: Context, operation: Operation, [a, b]: readonly Value[]): Dynamic | undefined {
  return idioms[operation]?.(cx, a, b) || undefined;
}
