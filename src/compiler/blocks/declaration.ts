// `def PATTERN := e` and `var name := e`
import type { FormulaOf } from "../syntax/tree.js";
import type { Context, Use } from "./context.js";
import { declareFor, takeApart } from "./patterns.js";

export function expandDeclaration(cx: Context, node: FormulaOf<"def" | "var">, use: Use): void {
  const { kind, pattern, value } = node;
  const span = cx.keyword(node, kind);
  cx.value(value);
  const variable = declareFor(cx, pattern, kind);
  variable.isEmptyList = value.kind === "list" && value.items.length === 0;
  cx.code.assign([variable], span);
  takeApart(cx, pattern, variable, kind, span);
  // Whatever it was taken from is not needed again.
  variable.isInScope = pattern.kind === "binding";
  cx.finishEmpty(use, span);
}
