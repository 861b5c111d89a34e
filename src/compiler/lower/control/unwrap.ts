// `t unwrap {a b=…}` takes a tuple apart. How many values that gives is a guess, made only where there is evidence:
// a wrong one bails, while making none costs no more than the run-time stack.
import type { Term } from "../../terms/program.js";
import { twinOf } from "../../terms/twins.js";
import { Context } from "../state/context.js";
import type { Value } from "../state/dynamic.js";
import { writtenOf } from "../values/code.js";
import { takeSequences } from "../values/facts.js";
import { tupleSizeOf } from "../values/widths.js";

/** How many of a lambda's operands come from the value on top of the stack. */
function sizeFor(cx: Context, tuple: Value, parameters: number): number | undefined {
  const known = tupleSizeOf(tuple);
  if (known !== undefined) return known > 0 && known <= parameters ? known : undefined;
  const under = cx.stack.length - 1;
  if (under === cx.floor || (under === 0 && cx.isAlone && !cx.usesStack)) return parameters;
  if (!cx.spreads || cx.spreads.count++ > 0 || cx.spreads.excess >= parameters) return undefined;
  return parameters - cx.spreads.excess;
}

/** Gives whether a term was `unwrap`, and has been dealt with. */
export function spreadTuple(cx: Context, term: Term, next: Term | undefined): boolean {
  if (term.kind !== "word" || next?.kind !== "lambda" || twinOf(term.definition) !== "unwrap" || cx.counting)
    return false;
  cx.stack.push(...takeSequences(cx, 1));
  const tuple = cx.resolve(cx.stack.at(-1)!);
  const size = writtenOf(tuple) === undefined ? sizeFor(cx, tuple, next.parameters.length) : undefined;
  if (size === undefined) return false;
  const results = Array.from({ length: size }, () => cx.local("sequence"));
  cx.emit({ kind: "spread", operands: cx.take(1), results });
  cx.stack.push(...results);
  return true;
}
