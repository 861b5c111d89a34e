// JavaScript values as Enchilada. Everything is copied, so later changes to an argument are not seen.
import { Branch, convertDeeply, entriesBranch, Unconvertible } from "./convert.js";
import { unwrap } from "./expression.js";
import { fromBigInt } from "./integer.js";
import { checkHeld } from "./limits.js";
import { leaf, single } from "./tree/node.js";
import { Sym, type Expr } from "./values.js";

export function isSpelledAsSymbol(text: string): boolean {
  return /^\p{L}[\p{L}\p{M}0-9_]*$/u.test(text);
}

function reject(value: unknown): never {
  if (typeof value === "number")
    throw new Unconvertible(
      `${value} is not ${Number.isInteger(value) ? "a safe integer; pass a bigint" : "an integer"}`,
    );
  const kind = typeof value === "object" ? `an instance of ${value?.constructor?.name}` : `a ${typeof value}`;
  const what = typeof value === "string" ? "text with a lone surrogate" : value ? kind : value;
  throw new Unconvertible(`${what} has no Enchilada form`);
}

function fromPrimitive(value: unknown): Expr | undefined {
  if (typeof value === "string") return value.isWellFormed() ? value : undefined;
  if (typeof value === "boolean" || Number.isSafeInteger(value)) return Number(value) + 0;
  return typeof value === "bigint" ? fromBigInt(value) : undefined;
}

function isPlain(value: object): boolean {
  return !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value);
}

function converter(): (value: unknown) => Expr | Branch {
  /** Objects that hold others, which are converted once. One that is still open has no value here yet. */
  const seen = new Map<unknown, Expr | undefined>();
  const keys = new Map<string, Expr>();
  const keyOf = (name: string): Expr =>
    keys.get(name) ??
    keys
      .set(name, isSpelledAsSymbol(name) ? new Sym(name.normalize()) : (fromPrimitive(name) ?? reject(name)))
      .get(name)!;

  function open(value: object): Branch {
    if (seen.has(value)) throw new Unconvertible("a value that contains itself has no Enchilada form");
    seen.set(value, undefined);
    const close = (keys: Expr[], values?: Expr[]): Expr => {
      const tree = leaf(keys, values);
      seen.set(value, tree);
      return tree;
    };
    if (Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value)) {
      checkHeld("convert", (value as unknown[]).length);
      return new Branch([...(value as unknown[])], close);
    }
    if (value instanceof Map)
      return entriesBranch([...value.keys()], [...value.values()], (sides) => close(sides[0], sides[1]));
    if (!isPlain(value)) reject(value);
    const names = Object.keys(value);
    return new Branch(Object.values(value), (values) => close(names.map(keyOf), values), names);
  }

  return (value) =>
    typeof value === "object" && value
      ? (unwrap(value) ?? seen.get(value) ?? open(value))
      : (fromPrimitive(value) ?? reject(value));
}

/** As an element of an array: a string is its bare text. */
export function fromElement(value: unknown, label: string): Expr {
  return fromPrimitive(value) ?? unwrap(Object(value)) ?? convertDeeply(value, label, converter());
}

export function fromArgument(value: unknown, label: string): Expr {
  const expr = fromElement(value, label);
  return typeof value === "string" ? single(expr) : expr;
}
