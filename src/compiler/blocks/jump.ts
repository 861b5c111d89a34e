// `break`, `continue` and `return`, and the code that a `return` leaves.
import type { BodyNode, FormulaOf } from "../syntax/tree.js";
import { quote } from "../text/diagnostics.js";
import type { Context, Use } from "./context.js";

export function expandJump(cx: Context, node: FormulaOf<"break" | "continue" | "return">, use: Use): void {
  const span = cx.keyword(node, node.kind);
  if (node.value) cx.expand(node.value, "return");
  else if (node.kind === "return") cx.finishEmpty("return", span);
  else if (cx.loops > 0) cx.code.jump(node.kind);
  else {
    const hint = cx.variables.level > 0 ? "an `fn` cannot leave a loop that is around it" : undefined;
    cx.refuse(node, `this ${quote(node.kind)} is in no loop`, hint);
  }
  cx.finishEmpty(use, span);
}

/** A block's or an `fn`'s body, which leaves one value by whichever path. `start` takes so many from the stack. */
export function writeRoutine(cx: Context, body: BodyNode, given = 0, start?: () => void): void {
  const { code, loops } = cx;
  const [{ exits }, { height }] = [code, code.here];
  [code.exits, cx.loops, code.here] = [[], 0, { ...code.here, height: height + given, isLive: true }];
  start?.();
  cx.expand(body, "return");
  for (const exit of code.exits) code.resume(exit, height, cx.span(body));
  [code.exits, cx.loops] = [exits, loops];
}
