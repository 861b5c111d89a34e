// `for_entries` is a counted loop that carries as much of the stack as its body takes.

import { desolve } from "../control/desolve.js";
import type { Context } from "../state/context.js";
import { Dynamic, madeBy, type Block, type Value } from "../state/dynamic.js";
import { Setback } from "../state/setback.js";
import { apply, test } from "../values/algebra.js";
import { giveUp, guard, takeOperands } from "../values/facts.js";
import { mayBe } from "../values/widths.js";
import { requireQuotation, truth } from "./calls.js";
import { isMadeAsList, viewOf } from "./streams.js";

export function forEntries(cx: Context, [items, body]: Value[]): void {
  requireQuotation(cx, body);
  const isList = isMadeAsList(items) || madeBy(items, "$zip") || madeBy(items, "$enumerate");
  const view = viewOf(
    cx,
    isList ? items : Object.assign(cx.compute("entryValues", [items], "sequence"), { isList: true }),
  );
  const keys = isList ? undefined : cx.compute("entryKeys", [items], "sequence");
  const index = new Dynamic("integer", cx.loopDepth + 1);

  function tryTurn(carried: readonly Dynamic[]): [Block, Value[] | undefined] {
    const { spills } = cx;
    Object.assign(cx, { usesStack: false, floor: undefined, spreads: undefined, isAlone: false });
    return cx.inLoop([...carried], () => {
      const element = view.at(index);
      if (element === undefined) return;
      cx.stack.push(keys ? cx.compute("entryKey", [keys, index], "operand") : index, element);
      desolve(cx, body, cx.activations.length);
      if (cx.ended) return;
      cx.ensure(1);
      if (cx.spills > spills || cx.stack.length !== carried.length + 1)
        return giveUp(cx, "a turn of this loop changes the stack's height");
      const left = takeOperands(cx, carried.length + 1);
      cx.stack.push(...left.slice(0, -1), truth(cx, left.at(-1)!));
    });
  }

  for (let depth = 0; ;) {
    const { lowest, usesStack, floor, spreads, isAlone } = cx;
    const carried = Array.from({ length: depth }, () => new Dynamic("operand", cx.loopDepth + 1));
    const outcome = cx.attempt("underflow", () => tryTurn(carried));
    if (outcome instanceof Setback) {
      cx.ensure((depth += outcome.lesson.missing));
      continue;
    }
    const [block, left] = outcome;
    Object.assign(cx, { lowest, usesStack, floor, spreads, isAlone });
    const first = takeOperands(cx, depth);
    const stops = left !== undefined && left.at(-1) !== 1;
    // No loop that may stop early lasts until its index is inexact.
    const count = stops ? apply(cx, "minimum", view.count, 2 ** 52) : view.count;
    if (!stops) guard(cx, test(cx, "isCount", count), "a loop has too many turns");
    if (left) block.exit = { kind: "yield", operands: stops ? left : left.slice(0, -1) };
    carried.forEach((local, i) => (mayBe(local, first[i], left?.[i] ?? first[i]).loopDepth = cx.loopDepth));
    const [operands, results] = stops
      ? [
          [...first, 1],
          [...carried, cx.local("flag")],
        ]
      : [first, carried];
    cx.emit({ kind: "for", operands: [count, ...operands], results, index, body: block, stops });
    return void cx.stack.push(...carried);
  }
}
