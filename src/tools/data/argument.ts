import { Expression } from "../../../runtime/expression.js";
import { fromArgument, KERNEL } from "../../../runtime/from-js.js";
import { STRICT } from "../../../runtime/strict/module.js";

/** What was read as input, for an export that takes expressions. */
export function asArgument(input: unknown, isStrict: boolean): Expression {
  return input instanceof Expression ? input : new Expression(fromArgument(input, "input", isStrict ? STRICT : KERNEL));
}
