// A result as the plain values that JSON and tables are written from.
import { unwrap, type Expression } from "../../../runtime/expression.js";
import type { RecordShape, Shape } from "../../../runtime/typed/shape.js";
import { resultsFor } from "../../../runtime/typed/values.js";
import { placeOf } from "../../compiler/terms/places.js";
import type { DeclaredType, Signature } from "../../compiler/terms/types.js";
import { UserError } from "../node/user-error.js";

const recordShapes = new WeakMap<DeclaredType, RecordShape>();

/** What is written keeps every digit, so a `number` is not rounded as it is for JavaScript. */
export function shapeOf(type: DeclaredType): Shape {
  if (type.kind === "map") return [type.kind, shapeOf(type.item), shapeOf(type.key)];
  if ("item" in type) return [type.kind, shapeOf(type.item)];
  if (type.kind !== "record") return type.kind === "number" ? "exact number" : type.kind;
  if (!recordShapes.has(type)) {
    let parts: ReturnType<RecordShape>;
    recordShapes.set(
      type,
      () => (parts ??= [type.name, ...type.fields.map((field) => [field.name, shapeOf(field.type)] as const)]),
    );
  }
  return recordShapes.get(type)!;
}

export function plainResult(result: Expression, signature: Signature | undefined, form: string): unknown {
  if (signature)
    return resultsFor(unwrap(result)!, signature.outputs.map(shapeOf), placeOf(signature.span, "")) ?? null;
  try {
    return result.toJS();
  } catch (error) {
    throw error instanceof TypeError ? new UserError(`cannot print ${form}: ${error.message}`) : error;
  }
}
