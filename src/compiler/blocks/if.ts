// `if (e) { … } else if (e) { … } else { … }`
import type { FormulaOf } from "../syntax/tree.js";
import type { Context, Use } from "./context.js";
import { Join } from "./join.js";
import { readNames } from "./patterns.js";

export function expandIf(cx: Context, node: FormulaOf<"if">, use: Use): void {
  const { variables } = cx;
  let join: Join | undefined;
  for (const arm of node.arms) {
    const [{ mark }, span] = [variables, cx.keyword(arm, "if")];
    cx.expand(arm.test, "value", true);
    join ??= new Join(cx.code, span, use === "value");
    join.arm(span, () => {
      readNames(cx, mark, span);
      cx.expand(arm.body, use);
    });
    variables.release(mark);
  }
  if (node.otherwise) cx.expand(node.otherwise, use);
  else cx.finishEmpty(use, cx.keyword(node, "if"));
  join!.close();
}
