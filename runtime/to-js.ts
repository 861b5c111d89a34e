import { Branch, convertDeeply, entriesBranch, Unconvertible } from "./convert.js";
import { checkHeld } from "./limits.js";
import { isBlank, isEmptySide } from "./tree/blank.js";
import { KEYS, leaf, sizeOf, VALUES } from "./tree/node.js";
import { column } from "./tree/read.js";
import { merged } from "./tree/unique.js";
import type { Expr, Name } from "./values.js";
import {
  atomsOf,
  isMany,
  isNegative,
  isScalar,
  isSequence,
  Lambda,
  Operator,
  signedSize,
  Sym,
  Text,
  treeOf,
  Word,
} from "./values.js";

/** What `toJS()` can give. */
export type Plain = number | bigint | string | Plain[] | { [key: string]: Plain } | Map<Plain, Plain>;

/** The same for a strict module. Any other gives null only if it was given one. */
export type StrictPlain =
  null | number | bigint | string | StrictPlain[] | { [key: string]: StrictPlain } | Map<StrictPlain, StrictPlain>;

function reject(what: string): never {
  throw new Unconvertible(`${what} has no JavaScript form`);
}

export function toJS(expr: Expr): Plain {
  return typeof expr !== "object" && expr !== "" ? expr : convertDeeply(expr, "result", convert);
}

function convert(expr: Expr): Plain | Branch {
  const list = (items: Expr[]): Branch => new Branch(items, (converted) => converted);
  if (expr === "" || isMany(expr)) return list([...atomsOf(expr)]);
  if (typeof expr !== "object") return expr;
  if (expr instanceof Sym) return expr.name;
  if (isScalar(expr)) return expr.value as Plain;
  if (expr instanceof Operator) reject(`the operator ${expr.spelling}`);
  if (!isSequence(expr))
    reject(
      expr instanceof Lambda
        ? "a lambda"
        : `the ${expr instanceof Word ? "word" : "recursive name"} ${(expr as Name).name}`,
    );
  const tree = treeOf(expr);
  if (isBlank(tree)) return signedSize(expr);
  if (isNegative(expr)) reject("a negative sequence");
  const keys = column(tree, KEYS, 0, checkHeld("convert", sizeOf(tree)));
  if (isEmptySide(tree, VALUES)) return list(keys);
  const values = column(tree, VALUES, 0, keys.length);
  const names = keys.map((key) => (key instanceof Sym ? key.name : key instanceof Text ? key.value : key));
  if (names.every((name) => typeof name === "string"))
    return new Branch(values, (plain) => toObject(names, plain), names);
  // A Map would take two equal arrays for different keys.
  const compound = keys.filter((key) => typeof key === "object" || key === "");
  if (sizeOf(merged(leaf(compound))) < compound.length) reject("a repeated key");
  return entriesBranch(keys, values, (sides) => toMap(sides[0], sides[1]));
}

function toMap(keys: readonly Plain[], values: readonly Plain[]): Map<Plain, Plain> {
  const map = new Map<Plain, Plain>();
  keys.forEach((key, i) => map.set(key, values[i]).size > i || reject(`a repeated key (${key})`));
  return map;
}

function toObject(names: readonly string[], values: readonly Plain[]): Plain {
  const object: Record<string, Plain> = {};
  for (let i = 0; i < names.length; i++) {
    // The slow way tells a repeated key from an inherited one, and keeps `__proto__` from reaching the prototype.
    if (names[i] in object) return Object.fromEntries(toMap(names, values));
    object[names[i]] = values[i];
  }
  return object;
}
