// Lowers a word of the strict library. Most are an operation of their own, which calls the word's implementation.

import { library } from "../../library/library.js";
import { writtenAs } from "../../terms/places.js";
import type { TermOf } from "../../terms/program.js";
import { Context } from "../state/context.js";
import type { Tail } from "../state/control.js";
import { type Value } from "../state/dynamic.js";
import { apply } from "../values/algebra.js";
import { takeOperands } from "../values/facts.js";
import { writtenElements } from "./calls.js";
import { controlLowerings } from "./control.js";
import { listLowerings } from "./lists.js";

const LOWERINGS = new Map(Object.entries({ ...controlLowerings, ...listLowerings }));

/** A word's result, where that can be read off a list or a record that is written out. */
function readOff(name: string, [subject, key]: readonly Value[]): Value | undefined {
  const elements = subject === 0 ? undefined : writtenElements(subject);
  if (!elements) return undefined;
  if (name.startsWith("is_list_") && typeof key === "number" && key >= 0)
    return Number(name === "is_list_of" ? elements.length === key : elements.length >= key);
  if (name === "size") return elements.length;
  const index =
    name === "first" ? 0 : name === "last" ? elements.length - 1 : (name === "at" || name === "at_or_get") && key;
  return typeof index === "number" ? elements[index] : undefined;
}

export function runPrimitive(cx: Context, term: TermOf<"primitive">, tail: Tail): void {
  const { name } = term;
  const operands = takeOperands(cx, library.get(name)!.operands).map((operand) => cx.resolve(operand));
  const { written } = cx;
  // The code that a word runs is no step of `@`, so a count of steps cannot tell when it is done.
  [cx.written, cx.steps] = [writtenAs(term), Infinity];
  const lowering = LOWERINGS.get(name);
  if (lowering) lowering(cx, operands, tail);
  else cx.stack.push(readOff(name, operands) ?? apply(cx, `$${name}`, ...operands));
  cx.written = written;
}
