import { compare } from "./order.js";
import { pathText, type Path } from "./path.js";
import { onHeap, type Call } from "./recursion.js";
import { isBlank } from "./tree/blank.js";
import { KEYS, sizeOf, VALUES, type Tree } from "./tree/node.js";
import { column } from "./tree/read.js";
import { sortItems } from "./tree/sort-columns.js";
import { checkHeld } from "./limits.js";
import { isEmptySide } from "./tree/blank.js";
import { atomsOf, isMany, isNegative, isSequence, Lambda, Operator, signedSize, Sym, treeOf } from "./values.js";
import type { Expr, Name } from "./values.js";

/** What `toJS()` can give. */
export type Plain = number | bigint | string | Plain[] | { [key: string]: Plain } | Map<Plain, Plain>;

function reject(path: Path, what: string): never {
  throw new TypeError(`${pathText(path)}: ${what} has no JavaScript form`);
}

export function toJS(expr: Expr): Plain {
  return typeof expr !== "object" && expr !== "" ? expr : onHeap(convert(expr, "result"));
}

function* convert(expr: Expr, path: Path): Call<Plain> {
  if (expr === "" || isMany(expr)) return yield* convertAll([...atomsOf(expr)], (step) => ({ path, step }));
  if (typeof expr !== "object") return expr;
  if (expr instanceof Sym) return expr.name;
  if (expr instanceof Operator) reject(path, `the operator ${expr.spelling}`);
  if (!isSequence(expr))
    reject(path, expr instanceof Lambda ? "a lambda" : `the recursive name ${(expr as Name).name}`);
  const tree = treeOf(expr);
  if (isBlank(tree)) return signedSize(expr);
  if (isNegative(expr)) reject(path, "a negative sequence");
  const keys = column(tree, KEYS, 0, checkHeld("convert", sizeOf(tree)));
  return yield* isEmptySide(tree, VALUES)
    ? convertAll(keys, (step) => ({ path, step }))
    : convertPairs(tree, keys, path);
}

/** Converts in place. */
function* convertAll(items: Expr[], pathTo: (index: number) => Path): Call<Plain[]> {
  const converted = items as unknown[];
  for (let i = 0; (i = nextToConvert(items, i)) < items.length; i++) converted[i] = yield convert(items[i], pathTo(i));
  return converted as Plain[];
}

function nextToConvert(items: readonly Expr[], from: number): number {
  while (from < items.length && typeof items[from] !== "object" && items[from] !== "") from++;
  return from;
}

function* convertPairs(tree: Tree, keys: Expr[], path: Path): Call<Plain> {
  const values = column(tree, VALUES, 0, keys.length);
  const repeated = (key?: Plain): never =>
    reject(path, `a repeated key${typeof key === "object" || key === undefined ? "" : ` (${key})`}`);
  if (keys.every((key) => typeof key === "string" || key instanceof Sym)) {
    const names = keys.map((key) => (key instanceof Sym ? key.name : key));
    const converted = yield* convertAll(values, (index) => ({ path, step: names[index] }));
    const object: Record<string, Plain> = {};
    names.forEach((name, i) => {
      if (!(name in object)) object[name] = converted[i];
      else if (Object.hasOwn(object, name)) repeated(name);
      // Plain assignment would let `__proto__` reach the prototype.
      else
        Object.defineProperty(object, name, {
          value: converted[i],
          enumerable: true,
          writable: true,
          configurable: true,
        });
    });
    return object;
  }
  const compound = sortItems(keys.filter((key) => typeof key === "object" || key === ""));
  if (compound.some((key, i) => i > 0 && compare(compound[i - 1], key) === 0)) repeated();
  const place = (method: string) => (step: number) => ({ path: { path, step: { method } }, step });
  const [plainKeys, plainValues] = [yield* convertAll(keys, place("keys")), yield* convertAll(values, place("values"))];
  const map = new Map<Plain, Plain>();
  plainKeys.forEach((key, i) => (map.has(key) ? repeated(key) : map.set(key, plainValues[i])));
  return map;
}
