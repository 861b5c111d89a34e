// Definitions as code that may be copied or called.
import { isInLibrary, measureDefinition } from "../../terms/measure.js";
import type { Definition } from "../../terms/program.js";
import { Context } from "../state/context.js";
import type { Tail, Unit } from "../state/control.js";
import { isKnownQuotation } from "../values/skeleton.js";

/** Definitions this light cost no more to copy than to call. */
const LIGHT = 16;

export function isWorthCalling(cx: Context, definition: Definition): boolean {
  const { residuals, frugal, inlineLimit } = cx.session;
  const { terms } = residuals.get(definition)!;
  // A constant is known for what it is only if it is copied.
  if (terms.length <= 2 && terms.every(({ kind }) => kind === "sequence" || kind === "number")) return false;
  const { weight } = measureDefinition(definition);
  if (frugal) return weight > LIGHT && !(weight < 100 && cx.stack.slice(-2).some(isKnownQuotation));
  return weight > inlineLimit && !isInLibrary(definition.span);
}

export function unitOf(definition: Definition): Unit {
  const lower = (cx: Context, tail: Tail): void => cx.session.control.runDefinition(cx, definition, tail);
  return { name: definition.name, terms: definition.body, environment: undefined, lower };
}
