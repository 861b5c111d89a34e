// JavaScript values as Enchilada. Everything is copied, so later changes to an argument are not seen.
import { fromBigInt } from "./integer.js";
import { checkHeld } from "./limits.js";
import { pathText, type Path } from "./path.js";
import { onHeap, type Call } from "./recursion.js";
import { leaf, single } from "./tree/node.js";
import { Sym, type Expr } from "./values.js";

/** Gives the atoms of an `Expression`, and nothing for any other object. */
export type Unwrap = (value: object) => Expr | undefined;

const SYMBOL = /^\p{L}[\p{L}\p{M}0-9_]*$/u;

export function isSpelledAsSymbol(text: string): boolean {
  return SYMBOL.test(text);
}

function reject(path: Path, cause: string): never {
  throw new TypeError(`${pathText(path)}: ${cause}`);
}

function describe(value: unknown): string {
  if (typeof value === "string") return "text with a lone surrogate has no Enchilada form";
  if (typeof value === "number")
    return Number.isInteger(value) ? `${value} is not a safe integer; pass a bigint` : `${value} is not an integer`;
  if (value === null || value === undefined) return `${value} has no Enchilada form`;
  return `${typeof value === "object" ? `an instance of ${value.constructor?.name}` : `a ${typeof value}`} has no Enchilada form`;
}

function fromPrimitive(value: unknown): Expr | undefined {
  if (typeof value === "number") return Number.isSafeInteger(value) ? value + 0 : undefined;
  if (typeof value === "string") return value.isWellFormed() ? value : undefined;
  if (typeof value === "boolean") return value ? 1 : 0;
  return typeof value === "bigint" ? fromBigInt(value) : undefined;
}

/** Converts in place, up to the first item that is not a primitive, and gives its index. */
function convertPrimitives(items: unknown[], from: number): number {
  for (let i = from; i < items.length; i++) {
    const item = items[i];
    if (typeof item === "number" && item > 0 && (item | 0) === item) continue;
    const converted = fromPrimitive(item);
    if (converted === undefined) return i;
    items[i] = converted;
  }
  return items.length;
}

function isPlain(value: object): boolean {
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

class Conversion {
  /** An object that is still being converted has no value here yet. */
  readonly #seen = new Map<object, Expr | undefined>();
  readonly #keys = new Map<string, Expr>();

  constructor(private readonly unwrap: Unwrap) {}

  *object(value: unknown, path: Path): Call<Expr> {
    if (typeof value !== "object" || value === null) return reject(path, describe(value));
    let expr = this.unwrap(value) ?? this.#seen.get(value);
    if (expr !== undefined) return expr;
    if (this.#seen.has(value)) reject(path, "a value that contains itself has no Enchilada form");
    this.#seen.set(value, undefined);
    if (Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value)) {
      checkHeld("convert", (value as unknown[]).length);
      expr = leaf(yield* this.#items([...(value as unknown[])], (step) => ({ path, step })));
    } else if (value instanceof Map) {
      const place = (method: string) => (step: number) => ({ path: { path, step: { method } }, step });
      expr = leaf(
        yield* this.#items([...value.keys()], place("keys")),
        yield* this.#items([...value.values()], place("values")),
      );
    } else if (isPlain(value)) {
      const names = Object.keys(value);
      const values = yield* this.#items(Object.values(value), (index) => ({ path, step: names[index] }));
      expr = leaf(
        names.map((name) => this.#key(name, path)),
        values,
      );
    } else return reject(path, describe(value));
    this.#seen.set(value, expr);
    return expr;
  }

  *#items(items: unknown[], pathTo: (index: number) => Path): Call<Expr[]> {
    for (let i = 0; (i = convertPrimitives(items, i)) < items.length; i++)
      items[i] = yield this.object(items[i], pathTo(i));
    return items as Expr[];
  }

  #key(name: string, path: Path): Expr {
    let key = this.#keys.get(name);
    if (key === undefined) {
      key = isSpelledAsSymbol(name)
        ? new Sym(name.normalize())
        : (fromPrimitive(name) ?? reject({ path, step: name }, describe(name)));
      this.#keys.set(name, key);
    }
    return key;
  }
}

/** As an element of an array: a string is its bare text. */
export function fromElement(value: unknown, label: string, unwrap: Unwrap): Expr {
  return fromPrimitive(value) ?? onHeap(new Conversion(unwrap).object(value, label));
}

export function fromArgument(value: unknown, label: string, unwrap: Unwrap): Expr {
  const expr = fromElement(value, label, unwrap);
  return typeof value === "string" ? single(expr) : expr;
}
