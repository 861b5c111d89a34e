// Converts the arguments and results of a typed export by their declared types.

import { within } from "../budget.js";
import type { Callable } from "../callable.js";
import { Unconvertible } from "../convert.js";
import { Expression, unwrap } from "../expression.js";
import { Refusal, type Place } from "../fault.js";
import { fromArgument, fromElement, isMap as isMapObject, isPlain } from "../from-js.js";
import { isOverflow } from "../guards.js";
import type { Integer } from "../integer.js";
import { checkHeld } from "../limits.js";
import { preview } from "../preview.js";
import { numberIn } from "../scalars.js";
import { valueFor } from "../strict/entries.js";
import { $keys, $values } from "../strict/maps.js";
import { STRICT } from "../strict/module.js";
import { asMap, elementsOf, isQuotation, isTrue } from "../strict/operands.js";
import { toJS } from "../to-js.js";
import { isByte } from "../tree/bytes.js";
import { atomsOf, isOperand, isScalar, NULL, Text, type Expr, type Operand } from "../values.js";
import { argument, checked, mismatch, notOfItsType, scalarOf } from "./scalars.js";
import { inside, Mismatch, wanted, type Shape } from "./shape.js";

function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === "Uint8Array";
}

function checkedAll(value: unknown, shape: Shape): unknown {
  return checked(value, shape, checkedHolder);
}

function checkedHolder(value: unknown, shape: Shape): unknown {
  if (shape === "bytes") return isBytes(value) ? value : mismatch(value, shape);
  if (shape === "quotation") return value instanceof Expression ? value : mismatch(value, shape);
  if (shape === "any") {
    try {
      return new Expression(fromArgument(value, "", STRICT));
    } catch (error) {
      const [, path, problem] = (error instanceof TypeError && /^(.*?): (.*)$/s.exec(error.message)) || [];
      throw problem === undefined ? error : Object.assign(new Mismatch(problem), { path });
    }
  }
  const [kind, item, key] = shape as readonly ["list" | "map", Shape, Shape];
  if (kind === "list") {
    if (!Array.isArray(value) && !(ArrayBuffer.isView(value) && "length" in value)) mismatch(value, shape);
    const items = new Array<unknown>(checkHeld("convert", (value as unknown[]).length));
    for (let i = 0; i < items.length; i++) items[i] = inside(i, checkedAll, (value as unknown[])[i], item);
    return items;
  }
  const isObject = typeof value === "object" && value !== null;
  const entries =
    isObject && isMapObject(value)
      ? [...value]
      : key === "text" && isPlain(value)
        ? Object.entries(value)
        : mismatch(value, shape);
  return new Map(
    entries.map(([name, part]) => [inside(name, checkedAll, name, key), inside(name, checkedAll, part, item)]),
  );
}

export function operandFor(value: unknown, shape: Shape): Expr {
  try {
    return fromElement(checkedAll(value, shape), "", STRICT);
  } catch (thrown) {
    if (isOverflow(thrown)) throw new Mismatch("it contains itself, or is nested more deeply than the stack allows");
    throw thrown instanceof TypeError && thrown.cause instanceof Unconvertible
      ? new Mismatch(thrown.cause.message)
      : thrown;
  }
}

function wrong(value: Expr, shape: Shape): never {
  const nouns: Record<string, string> = {
    bytes: "a list of bytes",
    text: "a text",
    quotation: "a quotation",
    list: "a list",
  };
  throw new Mismatch(
    `expected ${nouns[typeof shape === "object" ? shape[0] : `${shape}`] ?? wanted(shape)}, but found ${preview(value)}`,
  );
}

function itemsIn(value: Operand, shape: Shape, read: (value: Operand) => Operand[]): Operand[] {
  try {
    return read(value);
  } catch (thrown) {
    if (thrown instanceof Refusal) wrong(value, shape);
    throw thrown;
  }
}

export function plainFor(value: Expr, shape: Shape): unknown {
  if (shape === "any") return plainOrMismatch(value);
  if (!isOperand(value)) return wrong(value, shape);
  if (shape === "bool") return isTrue(value);
  if (shape === "quotation") return isQuotation(value) ? new Expression(value, undefined, STRICT) : wrong(value, shape);
  if (shape === "bytes")
    return Uint8Array.from(itemsIn(value, shape, elementsOf), (byte) =>
      isByte(numberIn(byte) ?? "") ? (numberIn(byte) as number) : wrong(value, shape),
    );
  if (typeof shape === "string") {
    const scalar = isScalar(value) ? value.value : (numberIn(value) as Integer | undefined);
    if (shape === "exact number")
      return typeof scalar === "number" || typeof scalar === "bigint" ? scalar : wrong(value, shape);
    return (scalar === undefined ? scalar : scalarOf(scalar, shape)) ?? wrong(value, shape);
  }
  if (typeof shape === "function") {
    const [, ...fields] = shape();
    const fieldOf = (name: string): Operand => {
      const [found] = itemsIn(value, shape, (record) => [valueFor(asMap(record), new Text(name))!]);
      if (found === undefined)
        throw new Mismatch(`expected the field ${JSON.stringify(name)}, but found ${preview(value)}`);
      return found;
    };
    return Object.fromEntries(fields.map(([name, type]) => [name, inside(name, plainFor, fieldOf(name), type)]));
  }
  if (shape[0] === "optional") return value === NULL ? null : plainFor(value, shape[1]);
  if (shape[0] !== "map")
    return itemsIn(value, shape, elementsOf).map((item, i) => inside(i, plainFor, item, shape[1]));
  const [keys, values] = [$keys, $values].map((side) => itemsIn(value, shape, (map) => elementsOf(side(map))));
  const entries = keys.map((key, i) => {
    const name = plainFor(key, shape[2]);
    return [name, inside(name, plainFor, values[i], shape[1])] as const;
  });
  return shape[2] === "text" ? Object.fromEntries(entries) : new Map(entries);
}

function plainOrMismatch(value: Expr): unknown {
  try {
    return toJS(value);
  } catch (error) {
    throw error instanceof TypeError ? new Mismatch(error.message.replace(/^result:? ?/, "")) : error;
  }
}

/** One result as itself, and several as an array. */
export function resultsFor(result: Expr, outputs: readonly Shape[], at: Place): unknown {
  const results = atomsOf(result);
  if (results.length !== outputs.length)
    throw notOfItsType(
      at,
      "",
      `expected ${outputs.length} value${outputs.length === 1 ? "" : "s"}, but found ${results.length}`,
    );
  try {
    if (outputs.length > 1) return outputs.map((shape, i) => inside(i, plainFor, results[i], shape));
    return outputs.length === 1 ? plainFor(results[0], outputs[0]) : undefined;
  } catch (thrown) {
    throw thrown instanceof Mismatch ? notOfItsType(at, thrown.path, thrown.problem) : thrown;
  }
}

/** A plain function that does what an export does. `at` is the place of its signature. */
export function typed(
  run: Callable,
  inputs: readonly Shape[],
  outputs: readonly Shape[],
  at: Place,
): (...args: unknown[]) => unknown {
  return (...args) =>
    within(undefined, () => {
      const operands = inputs.map((shape, i) => new Expression(argument(i + 1, args[i], shape, operandFor)));
      return resultsFor(unwrap(run(...operands))!, outputs, at);
    });
}
