// A declared type, as a compiled module carries it.

export type Shape =
  | "int"
  | "bigint"
  | "number"
  | "exact number"
  | "bool"
  | "text"
  | "bytes"
  | "any"
  | "quotation"
  | readonly [kind: "list" | "optional", item: Shape]
  | readonly [kind: "map", item: Shape, key: Shape]
  | RecordShape;

/** A function, so that a type can mention itself. */
export type RecordShape = () => readonly [name: string, ...fields: (readonly [name: string, shape: Shape])[]];

/** What leads from a value to one inside it. */
export function stepTo(key: unknown): string {
  if (typeof key === "string") return /^[\p{L}_$][\p{L}\d_$]*$/u.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`;
  return `[${typeof key === "object" ? "…" : key}]`;
}

/** Thrown for a value that is not of its type. The path grows as it passes outward. */
export class Mismatch {
  path = "";

  constructor(readonly problem: string) {}
}

export function inside<Value, Result>(
  key: unknown,
  convert: (value: Value, shape: Shape) => Result,
  value: Value,
  shape: Shape,
): Result {
  try {
    return convert(value, shape);
  } catch (thrown) {
    if (thrown instanceof Mismatch) thrown.path = stepTo(key) + thrown.path;
    throw thrown;
  }
}

const WANTED = {
  ...{ int: "a safe integer", bigint: "an integer", number: "a finite number", bool: "a boolean", text: "a string" },
  "exact number": "a number",
  ...{ bytes: "a Uint8Array", any: "", quotation: "an Expression", list: "an array", map: "a map", optional: "" },
};

export function wanted(shape: Shape): string {
  return typeof shape === "function"
    ? `an object of the type ${shape()[0]}`
    : WANTED[typeof shape === "string" ? shape : shape[0]];
}
