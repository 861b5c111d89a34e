// A definition that takes nothing and works to make one value, such as a table, is computed once.
import { rowOf } from "../../ir/operations/table.js";
import { eachStatement } from "../../ir/walk.js";
import type { Definition } from "../../terms/program.js";
import type { Context } from "../state/context.js";
import type { Unit } from "../state/control.js";
import type { Draft } from "../state/dynamic.js";
import { functionFor } from "./functions.js";
import type {} from "./recursion.js";

function doesWork({ body }: Draft): boolean {
  let found = false;
  eachStatement(body, (statement) => {
    const { kind } = statement;
    found ||=
      kind === "compute" ? rowOf(statement.operation).reads === "all" : ["for", "loop", "call", "map"].includes(kind);
  });
  return found && body.exit.kind === "yield";
}

/** Only code that may run many times is worth the lowering that it takes to find out. */
export function isCostlyConstant(cx: Context, definition: Definition, unit: Unit): boolean {
  const { residuals, constants } = cx.session;
  const { terms, assumed } = residuals.get(definition)!;
  const startsWithOperand = terms.length > 0 && terms[0].kind !== "lambda" && terms[0].kind !== "operator";
  if (!startsWithOperand || assumed.arguments > 0 || cx.counting || (cx.isEntry && cx.loopDepth === 0)) return false;
  if (!constants.has(definition)) {
    const { inputs, outputs, routine } = functionFor(cx, unit);
    constants.set(definition, inputs === 0 && outputs === 1 && !routine.usesStack && doesWork(routine));
  }
  return constants.get(definition)!;
}
