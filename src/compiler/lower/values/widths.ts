// Guesses how many atoms each key of a list has, from how the list was made. Guards catch a wrong guess.
import { signedSize } from "../../../../runtime/values.js";
import { rowOf } from "../../ir/operations/table.js";
import { Dynamic, isIntegral, isList, madeBy, type Value } from "../state/dynamic.js";
import { isFragment, isSplice, type Code, type Pair } from "../state/parts.js";
import { read, writtenOf } from "./code.js";

const MAX_DEPTH = 40;

interface Guess {
  /** Values that the list may be, if control flow chooses it. */
  readonly comesFrom: Value[];
  /** Asked instead, if it is set. */
  oracle?: () => number | undefined;
  /** Null where none could be made. */
  width?: number | null;
}

const guesses = new WeakMap<Dynamic, Guess>();

function guessFor(list: Dynamic): Guess {
  return guesses.get(list) ?? guesses.set(list, { comesFrom: [] }).get(list)!;
}

function widthOfCode(code: Code): number | undefined {
  let width = 0;
  for (const part of code) {
    if (!isFragment(part)) width += isSplice(part) ? (part.width ?? 1) : 1;
    else if (
      part.terms.some(({ kind }) => kind === "operator" || kind === "lambda" || kind === "word" || kind === "primitive")
    )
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

function derive(list: Dynamic, depth: number): number | undefined {
  if (list.written !== undefined) return widthOfCode(read(list.written)[0][0]);
  const { oracle, comesFrom } = guessFor(list);
  if (oracle) return oracle();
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
      return likeAny(operation && rowOf(operation).keepsKeys ? operands : comesFrom, depth);
  }
}

/** Nothing where there is no reason to expect anything but one. */
export function widthOf(list: Value, depth = 0): number | undefined {
  if (!(list instanceof Dynamic) || isIntegral(list) || depth > MAX_DEPTH) return undefined;
  const guess = guessFor(list);
  if (guess.width === undefined) {
    // A list that a loop carries comes from itself.
    guess.width = null;
    guess.width = derive(list, depth) ?? null;
  }
  return guess.width ?? undefined;
}

/** Notes values that another may be, such as a loop's state or a function's result. */
export function mayBe(list: Dynamic, ...values: Value[]): Dynamic {
  const guess = guessFor(list);
  guess.comesFrom.push(...values);
  guess.width ??= undefined;
  return list;
}

export function findWidthBy(list: Dynamic, oracle: () => number | undefined): void {
  guessFor(list).oracle = oracle;
}

function isElement([key, value]: Pair): boolean {
  return key.length === 1 && !isFragment(key[0]) && value.length === 0;
}

/** The size of a tuple, if all that it is known to come from agree on one. */
export function tupleSizeOf(tuple: Value): number | undefined {
  const sizes = new Set<number | undefined>();
  const sources = new Set([tuple]);
  for (const source of sources) {
    const written = writtenOf(madeBy(source, "rewrite")?.[0] ?? source);
    const comesFrom = (source instanceof Dynamic && guesses.get(source)?.comesFrom) || [];
    if (typeof written === "object")
      sizes.add(madeBy(source, "rewrite") || read(written).every(isElement) ? Number(signedSize(written)) : undefined);
    else if (comesFrom.length === 0 && isList(source)) sizes.add(undefined);
    if (sources.size < MAX_DEPTH) for (const other of comesFrom) sources.add(other);
  }
  return sizes.size === 1 ? [...sizes][0] : undefined;
}
