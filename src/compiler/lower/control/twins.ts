// What compiled code does for the library's words that have twins. Each gives nothing to run the definition instead.
import { absolute, fromBigInt, isInteger, type Integer } from "../../../../runtime/integer.js";
import type { Operation } from "../../ir/operations/table.js";
import type { Definition, Term } from "../../terms/program.js";
import { twinOf, TWINS, type Twin } from "../../terms/twins.js";
import { pairAt } from "../fusion/layout.js";
import { Context } from "../state/context.js";
import { isIntegral, madeBy, type Value } from "../state/dynamic.js";
import { apply, test } from "../values/algebra.js";
import { constant, materialize, onlyPair, singlePair, writtenOf } from "../values/code.js";
import { guard, pushAtom, takeSequences } from "../values/facts.js";
import { runPair } from "./pairs.js";

/** It gives the word's result, or true if it has left that on the stack itself. */
type Lowering = (cx: Context, operands: Value[], definition: Definition) => Value | true | undefined;

const size = (cx: Context, value: Value): Value => apply(cx, "sizeOf", value);

/** The definitions do better for what is known while compiling. */
const isKnown = (list: Value, count: Value): boolean =>
  isIntegral(list) || (writtenOf(list) !== undefined && isInteger(count));

function slicing(operation: "take" | "skip"): Lowering {
  return (cx, [list, count]) => (isKnown(list, count) ? undefined : apply(cx, operation, list, size(cx, count)));
}

function bitwise(operation: "bor" | "bxor"): Lowering {
  return (cx, [a, b]) => apply(cx, operation, size(cx, a), size(cx, b));
}

function orDefinition(operation: Operation): Lowering {
  return (cx, operands, definition) => {
    const { span } = definition;
    const word: Term = { kind: "word", definition, span };
    const quoted = constant(
      cx,
      { kind: "sequence", negative: false, pairs: [{ key: [word], value: [] }], span },
      "anything",
    );
    return apply(cx, operation, ...operands, quoted);
  };
}

/** All the atoms of a sequence. */
function keyIn(cx: Context, wrapper: Value): Value {
  const pair = onlyPair(wrapper);
  return pair ? materialize(cx, pair.flat()) : apply(cx, "contents", wrapper);
}

function powerOfTwo(exponent: Integer): Integer {
  return fromBigInt(1n << BigInt(exponent));
}

const twins: Record<Exclude<Twin, "unwrap">, Lowering> = {
  range: (cx, [from, to]) =>
    apply(cx, "range", size(cx, from), apply(cx, "maximum", apply(cx, "subtract", size(cx, to), size(cx, from)), 0)),
  take: slicing("take"),
  skip: slicing("skip"),
  at(cx, [list, index]) {
    if (isKnown(list, index)) return undefined;
    const found = index === 0 && madeBy(list, "lookUp");
    if (found)
      pushAtom(cx, apply(cx, "field", ...found), "a key is missing, or its value is empty, code or several atoms");
    else runPair(cx, pairAt(cx, list, size(cx, index), false));
    return true;
  },
  lookup: (cx, [table, key]) => apply(cx, "lookUp", table, keyIn(cx, key)),
  contains: (cx, [table, key]) => apply(cx, "has", table, keyIn(cx, key)),
  group: orDefinition("group"),
  tally: orDefinition("tally"),
  band(cx, operands) {
    const [a, b] = operands.map((operand) => size(cx, operand));
    const isMask = typeof b === "number" && b > 0 && 2 ** 32 % (b + 1) === 0;
    return isMask ? apply(cx, "modulus", a, b + 1) : apply(cx, "band", a, b);
  },
  bor: bitwise("bor"),
  bxor: bitwise("bxor"),
  shl(cx, operands) {
    const [a, count] = operands.map((operand) => size(cx, operand));
    if (!isInteger(count) || absolute(count) > 1024) return apply(cx, "shift", a, count);
    return apply(cx, count < 0 ? "floorDivide" : "multiply", a, powerOfTwo(absolute(count)));
  },
  show: (cx, [n]) => singlePair(cx, [[apply(cx, "decimal", size(cx, n))], []]),
  parse_int(cx, [text]) {
    const parsed = apply(cx, "parseInteger", text);
    guard(cx, test(cx, "isSequence", parsed), "a text is not a number");
    return size(cx, parsed);
  },
  join: orDefinition("joinWith"),
  split: orDefinition("split"),
};

/** Gives whether it has. A twin takes fewer steps than the definition, so it will not do where they are counted. */
export function runTwin(cx: Context, definition: Definition): boolean {
  const twin = twinOf(definition);
  if (!twin || twin === "unwrap" || cx.counting) return false;
  const operands = takeSequences(cx, TWINS[twin]).map((operand) => cx.resolve(operand));
  const result = twins[twin](cx, operands, definition);
  if (result !== true) cx.stack.push(...(result === undefined ? operands : [result]));
  return result !== undefined;
}
