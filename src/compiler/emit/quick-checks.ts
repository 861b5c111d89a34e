// Tests that let the usual arguments and results of an unboxed export pass as they are. The runtime's conversions take
// whatever fails one, and say what is wrong with it.
import type * as ES from "estree";
import { math } from "../ir/operations/site.js";
import * as b from "../js/builders.js";
import { INHERITED } from "../native/words/access.js";
import { isType, method } from "../native/words/use.js";
import type { DeclaredType } from "../terms/types.js";

/** A type with more fields than this, at all its depths, is left to the runtime. */
const MOST_FIELDS = 256;

export const all = (tests: ES.Expression[]): ES.Expression =>
  tests.reduce((before, test) => b.logical(before, "&&", test));

export const isExact = (js: ES.Expression): ES.Expression =>
  b.binary(math("abs", js), "<", b.binary(b.number(2), "**", b.number(53)));

/** Nothing for a type that has no such test. */
export function quickCheck(js: ES.Expression, outermost: DeclaredType): ES.Expression | undefined {
  let fields = 0;
  function tests(value: ES.Expression, type: DeclaredType): ES.Expression[] {
    if (type.kind === "text" || type.kind === "bool")
      return [isType(value, type.kind === "text" ? "string" : "boolean")];
    if (type.kind === "number") return [method(b.id("Number"), "isFinite", value), isExact(value)];
    if (type.kind === "optional")
      return [b.logical(b.binary(value, "==", b.nullLiteral()), "||", all(tests(value, type.item)))];
    if (type.kind !== "record") return [method(b.id("Number"), "isSafeInteger", value)];
    fields += type.fields.some(({ name }) => INHERITED.test(name)) ? Infinity : type.fields.length;
    return [
      isType(value, "object"),
      b.binary(value, "!==", b.nullLiteral()),
      b.unary("!", method(b.id("Array"), "isArray", value)),
      ...type.fields.flatMap((field) => (fields > MOST_FIELDS ? [] : tests(b.field(value, field.name), field.type))),
    ];
  }
  const made = tests(js, outermost);
  return fields > MOST_FIELDS ? undefined : all(made);
}

/** A part of an argument as it is computed with, whether or not the runtime has converted it. */
export function asUnboxed(js: ES.Expression, type: DeclaredType): ES.Expression {
  if (type.kind === "bool") return b.unary("+", js);
  if (type.kind !== "optional") return js;
  const present = asUnboxed(js, type.item);
  return present === js
    ? b.logical(js, "??", b.nullLiteral())
    : b.conditional(b.binary(js, "==", b.nullLiteral()), b.nullLiteral(), present);
}

/** `general` converts it, or faults. */
export function quickResult(js: ES.Expression, type: DeclaredType, general: ES.Expression): ES.Expression {
  // Adding 0 turns −0 into 0.
  const number = b.binary(js, "+", b.number(0));
  switch (type.kind) {
    case "bool":
      return b.call(b.id("Boolean"), js);
    case "text":
      return b.conditional(isType(js, "string"), js, general);
    case "number":
      return b.conditional(isType(js, "number"), number, general);
    case "int":
      return b.conditional(quickCheck(js, type)!, number, general);
    case "optional":
      return b.conditional(b.binary(js, "===", b.nullLiteral()), js, quickResult(js, type.item, general));
    default:
      return general;
  }
}
