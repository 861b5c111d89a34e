// JavaScript values as Enchilada. Later changes to them are not seen: all is copied, now or before the call returns.
import { spend } from "./budget.js";
import { Branch, convertDeeply, entriesBranch, Unconvertible } from "./convert.js";
import { unwrap } from "./expression.js";
import { fromBigInt } from "./integer.js";
import { checkHeld, MAX_HELD } from "./limits.js";
import { MAX_FIELDS } from "./tree/look-up.js";
import { ASCENDING, BORROWED, Leaf, leaf, single, withOrder, type Tree } from "./tree/node.js";
import { Records, RECORDS_PER_PAGE } from "./tree/records.js";
import { interned, Sym, type Expr } from "./values.js";

/** A list this short is not worth remembering, or holding as `Records`. */
const SHORT = 32;
/** How many shapes of record that start with the same key are remembered. */
const MAX_SHAPES = 16;
/** A shorter array is copied at once. */
const LEAST_LOAN = 1024;

export function isSpelledAsSymbol(text: string): boolean {
  return /^\p{L}[\p{L}\p{M}0-9_]*$/u.test(text);
}

function reject(value: unknown, conversion?: Conversion): never {
  if (typeof value === "number") {
    const wanted =
      conversion !== KERNEL ? "finite" : Number.isInteger(value) ? "a safe integer; pass a bigint" : "an integer";
    throw new Unconvertible(`${value} is not ${wanted}`);
  }
  const kind = typeof value === "object" ? `an instance of ${value?.constructor?.name}` : `a ${typeof value}`;
  const what = typeof value === "string" ? "text with a lone surrogate" : value ? kind : value;
  throw new Unconvertible(`${what} has no Enchilada form`);
}

function fromPrimitive(value: unknown): Expr | undefined {
  // `| 0` unboxes an integer that was held as a float, which keeps compiled code on integer arithmetic.
  if (typeof value === "number" && (value | 0) === value) return value | 0;
  if (typeof value === "string") return value.isWellFormed() ? value : undefined;
  if (typeof value === "boolean" || Number.isSafeInteger(value)) return Number(value) + 0;
  return typeof value === "bigint" ? fromBigInt(value) : undefined;
}

/** By what it is rather than what made it, which may be another realm's `Map`. */
export function isMap(value: object): value is Map<unknown, unknown> {
  if (Array.isArray(value) || isPlain(value)) return false;
  try {
    return Map.prototype.has.call(value, 0) || true;
  } catch {
    return value instanceof Map;
  }
}

export function isPlain(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value);
}

/** A new array, if all the items are numbers or text. Most data is, and so needs no `Branch`. */
function fromPrimitives(items: ArrayLike<unknown>, { primitive }: Conversion): Expr[] | undefined {
  if (typeof items[0] === "object" && items[0]) return undefined;
  const exprs = new Array<Expr>(items.length);
  for (let i = 0; i < exprs.length; i++) {
    const expr = primitive(items[i]);
    if (expr === undefined) return undefined;
    exprs[i] = expr;
  }
  return exprs;
}

/** A short array of numbers and texts, as most arrays inside others are. */
function fromTuple(value: object, conversion: Conversion): Expr | undefined {
  const exprs = Array.isArray(value) && value.length <= SHORT && fromPrimitives(value, conversion);
  return exprs ? leaf(exprs) : undefined;
}

function keyOf(name: string): Expr {
  return isSpelledAsSymbol(name) ? new Sym(interned(name.normalize())) : (fromPrimitive(name) ?? reject(name));
}

/** How a kind of module takes JavaScript's values. */
export interface Conversion {
  /** Nothing for an object, or for a value that has no form. */
  readonly primitive: (value: unknown) => Expr | undefined;
  readonly key: (name: string) => Expr;
  /** The places of some keys, as their pairs are to come. Without this they keep their order. */
  readonly order?: (keys: readonly Expr[]) => number[];
}

export const KERNEL: Conversion = { primitive: fromPrimitive, key: keyOf };

/** An object's keys as they are to come, and the place of each among its own. */
type Shape = readonly [keys: readonly Expr[], places?: readonly number[]];

function shapeOf(keys: readonly Expr[], { order }: Conversion): Shape {
  const places = order?.(keys);
  return [places?.map((place) => keys[place]) ?? keys, places];
}

function fromShape([keys, places]: Shape, values: readonly Expr[]): Tree {
  return places
    ? withOrder(
        leaf(
          keys,
          places.map((place) => values[place]),
        ),
        ASCENDING,
      )
    : leaf(keys, values);
}

/** For many plain objects that have the same few keys, and only numbers and text as values. */
function fromRecords(items: ArrayLike<unknown>, conversion: Conversion): Expr | undefined {
  const names = items.length > SHORT && isPlain(items[0]) ? Object.keys(items[0]) : [];
  if (names.length === 0 || names.length > MAX_FIELDS || names.length * items.length > MAX_HELD) return undefined;
  if (!names.every((name) => name.isWellFormed())) return undefined;
  const [keys, places] = shapeOf(names.map(conversion.key), conversion);
  const cellOf = names.map((_, field) => places?.indexOf(field) ?? field);
  const pages: Expr[][] = [];
  for (let i = 0, done = 0, cells: Expr[] = []; i < items.length; i++, done += names.length) {
    if (i % RECORDS_PER_PAGE === 0) {
      pages.push((cells = new Array<Expr>(names.length * Math.min(RECORDS_PER_PAGE, items.length - i))));
      done = 0;
    }
    const item = items[i];
    if (!isPlain(item)) return undefined;
    let field = 0;
    for (const name in item) {
      const cell = conversion.primitive(item[name]);
      if (cell === undefined || name !== names[field]) return undefined;
      cells[done + cellOf[field++]] = cell;
    }
    if (field < names.length) return undefined;
  }
  return new Records(keys, pages, items.length);
}

/** Whether an array can serve as a leaf's keys just as it is. */
function isReady(items: ArrayLike<unknown>, { primitive }: Conversion): items is Expr[] {
  if (items.length < LEAST_LOAN || Object.getPrototypeOf(items) !== Array.prototype || items[0] === "") return false;
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    if (typeof item === "number" ? (item | 0) !== item || Object.is(item, -0) : primitive(item) !== item || !item)
      return false;
  }
  return true;
}

function converter(conversion: Conversion, loans?: Leaf[]): (value: unknown) => Expr | Branch {
  /** What is long or holds other objects is converted once. One that is still open has no value here yet. */
  const seen = new Map<unknown, Expr | undefined>();
  /** Records of one shape share their keys. */
  const shapes = new Map<string, (readonly [names: string[], shape: Shape])[]>();

  function shapeFor(names: string[]): Shape {
    const alike = shapes.get(names[0]) ?? shapes.set(names[0], []).get(names[0])!;
    for (const [known, shape] of alike)
      if (known.length === names.length && known.every((name, i) => name === names[i])) return shape;
    alike.unshift([names, shapeOf(names.map(conversion.key), conversion)]);
    alike.length = Math.min(alike.length, MAX_SHAPES);
    return alike[0][1];
  }

  function open(value: object): Expr | Branch {
    if (seen.has(value)) throw new Unconvertible("a value that contains itself has no Enchilada form");
    const keep = (tree: Expr): Expr => (seen.set(value, tree), tree);
    if (isMap(value)) {
      seen.set(value, undefined);
      return entriesBranch([...value.keys()], [...value.values()], (sides) =>
        keep(fromShape(shapeOf(sides[0], conversion), sides[1])),
      );
    }
    const isList = Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
    const names = isList ? undefined : isPlain(value) ? Object.keys(value) : reject(value);
    const items = isList ? (value as unknown[]) : Object.values(value);
    const close = (exprs: Expr[]): Expr => (names ? fromShape(shapeFor(names), exprs) : leaf(exprs));
    if (loans && isList && isReady(items, conversion)) {
      loans.push(new Leaf(items, undefined, 0, items.length, BORROWED));
      return keep(loans.at(-1)!);
    }
    spend(checkHeld("convert", items.length));
    const records = isList && fromRecords(items, conversion);
    if (records) return keep(records);
    const exprs = fromPrimitives(items, conversion);
    if (exprs) return exprs.length > SHORT ? keep(close(exprs)) : close(exprs);
    seen.set(value, undefined);
    return new Branch([...items], (converted) => keep(close(converted)), names);
  }

  return (value) =>
    typeof value === "object" && value
      ? (fromTuple(value, conversion) ?? unwrap(value) ?? seen.get(value) ?? open(value))
      : (conversion.primitive(value) ?? reject(value, conversion));
}

/** As an element of an array: a string is its bare text. */
export function fromElement(value: unknown, label: string, conversion = KERNEL, loans?: Leaf[]): Expr {
  return (
    conversion.primitive(value) ?? unwrap(Object(value)) ?? convertDeeply(value, label, converter(conversion, loans))
  );
}

/** With `loans`, long arrays are read where they are. The leaves that do so are added to it, and must be `repaid`. */
export function fromArgument(value: unknown, label: string, conversion = KERNEL, loans?: Leaf[]): Expr {
  const expr = fromElement(value, label, conversion, loans);
  return typeof expr === "string" && typeof value === "string" ? single(expr) : expr;
}
