// Guesses how many atoms each key of a list has, from how the list was made. Guards catch a wrong guess.
import { isFragment, isSplice, read, writtenOf, type Code } from "./code.js";
import { isIntegral, isList, Local, madeBy, type Operation, type Value } from "./ir.js";

const MAX_DEPTH = 40;

/** Their keys are some of those of their operands. */
const KEEP_KEYS: readonly (Operation | undefined)[] = [
  ...(["negate", "abs", "reverse", "keys", "force", "unique", "rewrite"] as const),
  ...(["add", "subtract", "modulus", "divide", "combine"] as const),
];

function widthOfCode(code: Code): number | undefined {
  let width = 0;
  for (const part of code) {
    if (!isFragment(part)) width += isSplice(part) ? (part.width ?? 1) : 1;
    else if (part.terms.some(({ kind }) => kind === "operator" || kind === "lambda" || kind === "word"))
      return undefined;
    else width += part.terms.length;
  }
  return width;
}

/** The first guess that is not 0, or else 0 if that is the only one. */
function likeAny(values: readonly Value[], depth: number): number | undefined {
  let guess: number | undefined;
  for (const value of values) guess ||= widthOf(value, depth + 1) ?? guess;
  return guess;
}

function joined(
  operands: readonly Value[],
  isSurelyList: (operand: Value) => boolean,
  depth: number,
): number | undefined {
  let width = 0;
  for (const operand of operands) {
    const own = widthOf(operand, depth + 1);
    if (own === undefined && typeof writtenOf(operand) === "object") return undefined;
    width += own ?? Number(isSurelyList(operand));
  }
  return width === 0 && operands.every((operand) => !isList(operand)) ? undefined : width;
}

function derive(list: Local, depth: number): number | undefined {
  if (list.written !== undefined) return widthOfCode(read(list.written)[0][0]);
  if (list.mapping) return list.mapping.width();
  const { operation, operands = [] } = list.origin ?? {};
  switch (operation) {
    case "wipe":
      return 0;
    case "turn":
      return madeBy(operands[0], "wipe") ? undefined : 0;
    case "maximum":
      return joined(operands, (operand) => !isIntegral(operand), depth);
    case "multiply":
      return joined(operands, (operand) => isList(operand) || operands[0] === operands[1], depth);
    default:
      return likeAny(KEEP_KEYS.includes(operation) ? operands : list.comesFrom, depth);
  }
}

/** Nothing where there is no reason to expect anything but one. */
export function widthOf(list: Value, depth = 0): number | undefined {
  if (!(list instanceof Local) || isIntegral(list) || depth > MAX_DEPTH) return undefined;
  if (list.width === undefined) {
    // A list that a loop carries comes from itself.
    list.width = null;
    list.width = derive(list, depth) ?? null;
  }
  return list.width ?? undefined;
}

/** Notes a value that a local may take, such as a loop's state or a function's result. */
export function mayBe(local: Local, value: Value): void {
  local.comesFrom = [...local.comesFrom, value];
  local.width ??= undefined;
}
