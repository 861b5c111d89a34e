// Entries and quotations take their operands from the run-time stack, and leave their results there.
import { Context } from "../state/context.js";
import type { Draft } from "../state/dynamic.js";
import { attempt, Setback } from "../state/setback.js";

const MAX_INPUTS = 32;

export function onStack(
  start: () => Context,
  name: string,
  role: "entry" | "quotation",
  lower: (cx: Context) => void,
): Draft {
  for (let inputs = 0; ;) {
    const cx = Object.assign(start(), { isEntry: role === "entry", usesStack: true });
    cx.ensure(inputs > MAX_INPUTS ? 0 : inputs);
    cx.usesStack = inputs > MAX_INPUTS;
    const outcome = attempt("underflow", () => lower(cx));
    if (outcome instanceof Setback) {
      inputs += outcome.lesson.missing;
      continue;
    }
    if (!cx.ended) {
      cx.spill();
      cx.end({ kind: "yield", operands: [] });
    }
    return { name, span: cx.span, role, captured: [], parameters: [], body: cx.block, usesStack: true };
  }
}
