// Fusion for the strict library. A loop finds each element from how its list was made, so the lists between need
// never exist: `xs [f] map [g] filter sum` is one loop that runs f, then g, and adds.

import { branch } from "../control/branch.js";
import { Context } from "../state/context.js";
import { Dynamic, madeBy, type For, type Value } from "../state/dynamic.js";
import { apply, atMost, test } from "../values/algebra.js";
import { sequenceOf } from "../values/code.js";
import { guard, requireOperand } from "../values/facts.js";
import { callOn, truth } from "./calls.js";

/** A list that a word has made from another, with a quotation. */
interface Derived {
  readonly source: Value;
  readonly code: Value;
}

export const mapped = new WeakMap<Dynamic, Derived>();
export const filtered = new WeakMap<Dynamic, Derived>();

interface View {
  readonly count: Value;
  /** Nothing if control has left. */
  at(index: Value): Value | undefined;
}

/** How a list was made, if nothing else is likely to read it: running a quotation again would cost more than keeping. */
function ifFresh(cx: Context, list: Value, notes: WeakMap<Dynamic, Derived>): Derived | undefined {
  if (!(list instanceof Dynamic) || !notes.has(list) || list.name || list.loopDepth < cx.loopDepth || cx.session.frugal)
    return undefined;
  const key = cx.session.keyOf("streamed", list);
  return cx.recall(key) ? undefined : cx.remember(key, notes.get(list));
}

export function isMadeAsList(list: Value): boolean {
  return (
    list === 0 || mapped.has(list as Dynamic) || filtered.has(list as Dynamic) || madeBy(list, "range") !== undefined
  );
}

export function requireList(cx: Context, list: Value): void {
  if (!isMadeAsList(list))
    guard(cx, test(cx, "isPlainList", list), "a word is given something else where a list is due");
}

export function viewOf(cx: Context, list: Value): View {
  cx.session.spend(1);
  const map = ifFresh(cx, list, mapped);
  if (map) {
    const { count, at } = viewOf(cx, map.source);
    function changed(index: Value): Value | undefined {
      const element = at(index);
      return element === undefined ? element : callOn(cx, map!.code, element);
    }
    return { count, at: changed };
  }
  const [first, length] = madeBy(list, "range") ?? [];
  if (length !== undefined) return { count: length, at: (index) => apply(cx, "add", index, first) };
  const [numbered] = madeBy(list, "$enumerate") ?? [];
  const zipped = madeBy(list, "$zip") ?? (numbered === undefined ? undefined : [numbered]);
  if (zipped) {
    const views = zipped.map((part) => viewOf(cx, part));
    function at(index: Value): Value | undefined {
      const elements = [
        ...(numbered === undefined ? [] : [index]),
        ...views.map((view) => (cx.ended ? 0 : view.at(index)!)),
      ];
      return cx.ended
        ? undefined
        : sequenceOf(
            cx,
            elements.map((element) => [[element], []]),
          );
    }
    return { count: views.map(({ count }) => count).reduce((a, b) => apply(cx, "minimum", a, b)), at };
  }
  requireList(cx, list);
  const count = list === 0 ? 0 : cx.compute("countOf", [list], "integer");
  const flat = cx.compute("flatKeys", [list, count], "anything");
  function at(index: Value): Value {
    const element = cx.compute("keyAt", [list, index, flat], "anything");
    requireOperand(cx, element);
    return element;
  }
  return { count, at };
}

/** Runs `step` for each element. It finds the loop's values on the stack, and leaves the next there. */
export function forEachElement(
  cx: Context,
  list: Value,
  first: readonly Value[],
  step: (element: Value) => void,
): [result: Dynamic, loop: For] {
  const filter = ifFresh(cx, list, filtered);
  if (filter) {
    return forEachElement(cx, filter.source, first, (element) => {
      const answer = callOn(cx, filter.code, element);
      if (answer !== undefined) branch(cx, truth(cx, answer), (holds) => holds && step(element));
    });
  }
  const { count, at } = viewOf(cx, list);
  guard(cx, test(cx, "isCount", count), "a loop has too many turns");
  const index = new Dynamic("integer", cx.loopDepth + 1);
  const results = first.map(() => new Dynamic("operand", cx.loopDepth + 1));
  const { lowest } = cx;
  const [body, left] = cx.inLoop([...results], () => {
    const element = at(index);
    if (element !== undefined) step(element);
  });
  if (left) body.exit = { kind: "yield", operands: left };
  cx.lowest = lowest;
  for (const result of results) result.loopDepth = cx.loopDepth;
  return [results[0], cx.emit({ kind: "for", operands: [count, ...first], results, index, body })];
}

/** What `found` makes of the first element for which a quotation's truth is as wanted, or else another value. */
export function search(
  cx: Context,
  list: Value,
  code: Value,
  wanted: 0 | 1,
  found: (element: Value) => Value,
  otherwise: Value,
): Dynamic {
  const { count, at } = viewOf(cx, list);
  const index = new Dynamic("integer", cx.loopDepth + 1);
  const label = cx.session.loops++;
  const [body, left] = cx.inLoop([], () =>
    branch(cx, atMost(cx, count, index), (isPastEnd) => {
      if (isPastEnd) return cx.stack.push(otherwise);
      const element = at(index);
      const answer = element === undefined ? element : callOn(cx, code, element);
      if (answer === undefined) return;
      branch(cx, truth(cx, answer), (holds) =>
        holds === wanted
          ? cx.stack.push(found(element!))
          : cx.end({ kind: "continue", label, operands: [apply(cx, "add", index, 1)] }),
      );
    }),
  );
  if (left) body.exit = { kind: "yield", operands: left };
  const result = cx.local(typeof otherwise === "number" ? "flag" : "operand");
  cx.emit({ kind: "loop", label, operands: [0], carried: [index], results: [result], body });
  return result;
}
