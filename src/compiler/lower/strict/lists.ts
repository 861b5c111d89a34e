// The strict library's words that run a quotation on a list, as loops.

import { NULL } from "../../../../runtime/values.js";
import type { Operation } from "../../ir/operations/table.js";
import { eachStatement } from "../../ir/walk.js";
import { branch } from "../control/branch.js";
import { optionalLoops } from "../fusion/notes.js";
import { Context } from "../state/context.js";
import { Dynamic, type Draft, type For, type Value } from "../state/dynamic.js";
import { apply, isNonZero, test } from "../values/algebra.js";
import { scalar } from "../values/code.js";
import { giveUp, guard, requireOperand } from "../values/facts.js";
import { callOn, integerOf, requireQuotation, truth } from "./calls.js";
import type { Lowering } from "./control.js";
import { filtered, forEachElement, mapped, requireList, search } from "./streams.js";

/** Puts what a function makes of the loop's value in its place. */
function advance(cx: Context, next: (state: Value) => Value | undefined): void {
  const value = next(cx.take(1)[0]);
  if (value !== undefined) cx.stack.push(value);
}

function longer(cx: Context, list: Value, element: Value): Value {
  return Object.assign(cx.compute("append", [list, element], "sequence"), { isList: true });
}

/** A loop whose step is given each element, and what a quotation gives for it. */
function withEachResult(
  cx: Context,
  [list, code]: Value[],
  step: (result: Value, element: Value) => void,
): [Dynamic, For] {
  requireQuotation(cx, code);
  return forEachElement(cx, list, [0], (element) => {
    const result = callOn(cx, code, element);
    if (result !== undefined) step(result, element);
  });
}

function asList([list]: [Dynamic, For]): Dynamic {
  return Object.assign(list, { kind: "sequence", isList: true });
}

function byResults(operation: Operation): Lowering {
  return (cx, [subject, code]) => {
    if (operation === "withResultsAsValues")
      guard(cx, test(cx, "$is_map", subject), "a word is given something else where a map is due");
    const given = operation === "withResultsAsValues" ? apply(cx, "$values", subject) : subject;
    // The elements are read again afterwards, so they are made once and kept.
    const list = operation === "flattenedResults" ? given : kept(cx, given);
    const results = asList(
      withEachResult(cx, [list, code], (result) => advance(cx, (state) => longer(cx, state, result))),
    );
    if (operation === "leastByResults" || operation === "greatestByResults")
      guard(cx, isNonZero(cx, results), "a list is empty");
    cx.stack.push(
      apply(cx, operation, operation === "flattenedResults" ? 0 : given === subject ? list : subject, results),
    );
  };
}

function kept(cx: Context, list: Value): Value {
  if (mapped.has(list as Dynamic))
    return asList(forEachElement(cx, list, [0], (element) => advance(cx, (state) => longer(cx, state, element))));
  if (list instanceof Dynamic) cx.remember(cx.session.keyOf("streamed", list), true);
  return list;
}

/** A `fail` or an `assert` may never be missed. */
function cannotFail(loop: For): boolean {
  let holds = true;
  eachStatement(loop.body, (statement) => {
    const mayFail =
      statement.kind === "compute" &&
      ["$fail", "callQuotation", "callWith", "computed", "$settle", "$rewrite"].includes(statement.operation);
    holds &&= !mayFail && statement.kind !== "call";
  });
  return holds;
}

function lowerMapper(start: () => Context, code: Value): Draft {
  const cx = start();
  const element = cx.local();
  requireOperand(cx, element);
  const result = callOn(cx, code, element);
  if (result !== undefined) cx.end({ kind: "yield", operands: [result] });
  return {
    name: "each",
    span: cx.span,
    role: "mapper",
    captured: [],
    parameters: [element],
    body: cx.block,
    usesStack: false,
  };
}

function mapOf(cx: Context, source: Value, code: Value, isAtOnce: boolean): Dynamic {
  requireList(cx, source);
  requireQuotation(cx, code);
  const list = Object.assign(cx.local("sequence"), { isList: true });
  const statement = cx.emit({
    kind: "map",
    operands: [source, code, 0],
    results: [list],
    written: cx.written,
    ...(isAtOnce && { isAtOnce }),
    fallback: "this is too large to compile",
  });
  const start = cx.later();
  cx.session.pendingCode.set(statement, () => lowerMapper(start, code));
  return list;
}

function searching(wanted: 0 | 1, givesElement: boolean): Lowering {
  return (cx, [list, code]) => {
    requireQuotation(cx, code);
    const otherwise = givesElement ? scalar(cx, { kind: "scalar", value: NULL, span: cx.span }) : 1 - wanted;
    cx.stack.push(search(cx, list, code, wanted, (element) => (givesElement ? element : wanted), otherwise));
  };
}

export const listLowerings: Readonly<Record<string, Lowering>> = {
  range(cx, operands) {
    const [from, to] = operands.map((operand) => integerOf(cx, operand));
    const list = cx.compute("range", [from, apply(cx, "maximum", apply(cx, "subtract", to, from), 0)], "sequence");
    cx.stack.push(Object.assign(list, { isList: true }));
  },
  map(cx, [source, code]) {
    const list = mapOf(cx, source, code, false);
    mapped.set(list, { source, code });
    cx.stack.push(list);
  },
  par_map(cx, [source, code]) {
    const list = mapOf(cx, source, code, true);
    cx.stack.push(Object.assign(cx.compute("computed", [list], "sequence"), { isList: true }));
  },
  map_element: (cx) => giveUp(cx, "this word is run only by the rewriter"),
  filter(cx, [source, code]) {
    const forget = cx.scope();
    const [list, loop] = withEachResult(cx, [source, code], (answer, element) =>
      branch(cx, truth(cx, answer), (holds) => holds && advance(cx, (state) => longer(cx, state, element))),
    );
    if (cannotFail(loop)) {
      // A later loop may run this one's code instead, and so stream its source again.
      forget();
      optionalLoops.add(loop);
      filtered.set(list, { source, code });
    }
    cx.stack.push(asList([list, loop]));
  },
  fold(cx, [list, first, code]) {
    requireQuotation(cx, code);
    cx.stack.push(
      forEachElement(cx, list, [first], (element) => advance(cx, (state) => callOn(cx, code, state, element)))[0],
    );
  },
  count(cx, operands) {
    const add = (answer: Value): void =>
      advance(cx, (state) => cx.compute("add", [state, truth(cx, answer)], "integer"));
    cx.stack.push(Object.assign(withEachResult(cx, operands, add)[0], { kind: "integer" }));
  },
  sum(cx, [list]) {
    const [sum] = forEachElement(cx, list, [0, 0], (element) => {
      const [total, hasBegun] = cx.take(2);
      branch(cx, truth(cx, hasBegun), (holds) =>
        cx.stack.push(holds ? apply(cx, "$add_or_join", total, element) : apply(cx, "firstTotal", element)),
      );
      cx.stack.push(1);
    });
    cx.stack.push(sum);
  },
  find: searching(1, true),
  any: searching(1, false),
  all: searching(0, false),
  flat_map: byResults("flattenedResults"),
  sort_by: byResults("sortedByResults"),
  min_by: byResults("leastByResults"),
  max_by: byResults("greatestByResults"),
  group_by: byResults("groupedByResults"),
  index_by: byResults("indexedByResults"),
  map_values: byResults("withResultsAsValues"),
};
