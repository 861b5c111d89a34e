// `fn a, b { … }` is `[{a b=…}]`.
import type { FormulaOf } from "../syntax/tree.js";
import { quoted } from "../terms/library-terms.js";
import type { Context } from "./context.js";
import { writeRoutine } from "./jump.js";
import { takeParameters } from "./patterns.js";

export function expandFn(cx: Context, node: FormulaOf<"fn">): void {
  const { code, variables } = cx;
  const span = cx.keyword(node, "fn");
  const [before, { mark }, start] = [code.here, variables, code.inner(span)];
  code.moveTo(start);
  variables.level++;
  writeRoutine(cx, node.body, node.parameters.length, () => takeParameters(cx, node.parameters, "fn", span));
  variables.level--;
  variables.release(mark);
  code.moveTo(before);
  code.add(quoted(start.terms, cx.span(node)));
}
