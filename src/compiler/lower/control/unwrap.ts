// `t unwrap {a b=…}` takes a tuple apart. How many values that gives is a guess, made only where there is evidence:
// a wrong one bails, while making none costs no more than the run-time stack.
import { operators } from "../../../../runtime/operators.js";
import { isValue } from "../../optimize/match.js";
import type { Term } from "../../terms/program.js";
import { twinOf, TWINS } from "../../terms/twins.js";
import { Context } from "../state/context.js";
import type { Value } from "../state/dynamic.js";
import { MAX_WRITTEN, writtenOf } from "../values/code.js";
import { takeSequences } from "../values/facts.js";
import { tupleSizeOf } from "../values/widths.js";

/** How far the lambda is looked for. */
const MAX_BETWEEN = 12;

/** How many operands a term takes, if it is sure to give one value. */
function operandsOf(term: Term): number | undefined {
  if (term.kind === "operator") return term.spelling === "." ? undefined : operators.get(term.spelling)!.operands;
  if (term.kind !== "word") return isValue(term) ? 0 : undefined;
  const twin = twinOf(term.definition);
  return twin && twin !== "unwrap" ? TWINS[twin] : undefined;
}

/** How many of the next lambda's parameters are left for what is on the stack now. */
function parametersLeft(terms: readonly Term[]): number | undefined {
  let pushed = 0;
  for (const term of terms) {
    if (term.kind === "lambda") return term.parameters.length > pushed ? term.parameters.length - pushed : undefined;
    const operands = operandsOf(term);
    if (operands === undefined || operands > pushed) return undefined;
    pushed += 1 - operands;
  }
  return undefined;
}

/** How many values come from the one on top of the stack. */
function sizeFor(cx: Context, tuple: Value, parameters: number | undefined): number | undefined {
  const known = tupleSizeOf(tuple);
  if (known !== undefined || parameters === undefined)
    return known! > 0 && known! <= (parameters ?? MAX_WRITTEN) ? known : undefined;
  const under = cx.stack.length - 1;
  if (under === cx.floor || (under === 0 && cx.isAlone && !cx.usesStack)) return parameters;
  if (!cx.spreads || cx.spreads.count++ > 0 || cx.spreads.excess >= parameters) return undefined;
  return parameters - cx.spreads.excess;
}

/** Gives whether one of some terms was `unwrap`, and has been dealt with. */
export function spreadTuple(cx: Context, terms: readonly Term[], index: number): boolean {
  const term = terms[index];
  if (term.kind !== "word" || twinOf(term.definition) !== "unwrap" || cx.counting) return false;
  cx.stack.push(...takeSequences(cx, 1));
  const tuple = cx.resolve(cx.stack.at(-1)!);
  const parameters = parametersLeft(terms.slice(index + 1, index + MAX_BETWEEN));
  const size = writtenOf(tuple) === undefined ? sizeFor(cx, tuple, parameters) : undefined;
  if (size === undefined) return false;
  const results = Array.from({ length: size }, () => cx.local("sequence"));
  cx.emit({ kind: "spread", operands: cx.take(1), results });
  cx.stack.push(...results);
  return true;
}
