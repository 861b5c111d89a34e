// `switch (e) { match PATTERN { … } … }`
import type { FormulaOf } from "../syntax/tree.js";
import type { Context, Use } from "./context.js";
import { Join } from "./join.js";
import { readNames, writeMismatch, writeTest } from "./patterns.js";

export function expandSwitch(cx: Context, node: FormulaOf<"switch">, use: Use): void {
  const { code, variables } = cx;
  const [outerMark, span] = [variables.mark, cx.keyword(node, "switch")];
  cx.value(node.subject);
  const subject = cx.unwritten("subject", span);
  let join: Join | undefined;
  let isExhaustive = false;
  for (const arm of node.arms) {
    const [{ mark }, at] = [variables, cx.keyword(arm, "match")];
    const hasFlag = writeTest(cx, arm.test, subject, "match");
    const body = (): void => (readNames(cx, mark, at), cx.expand(arm.body, use));
    join ??= new Join(code, span, use === "value");
    isExhaustive = !hasFlag && arm === node.arms.at(-1);
    if (!hasFlag && !isExhaustive) code.number(1, at);
    if (isExhaustive) body();
    else join.arm(at, body);
    variables.release(mark);
  }
  if (!isExhaustive) {
    writeMismatch(cx, subject, span);
    cx.finishEmpty(use, span);
  }
  variables.release(outerMark);
  join?.close();
}
