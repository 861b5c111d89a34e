import type { Convertible } from "./argument.js";
import { Budget, within, type Limits } from "./budget.js";
import { contentsOf } from "./contents.js";
import { adopt, describe, EXCHANGE, type Describe } from "./exchange.js";
import { fromArgument, fromElement, type Conversion } from "./from-js.js";
import { fromBigInt, least, plus, type Integer } from "./integer.js";
import { add } from "./operators.js";
import { compare } from "./order.js";
import { print, printInPieces } from "./print.js";
import { step } from "./rewriter.js";
import { toJS, type Plain } from "./to-js.js";
import { toJSON } from "./to-json.js";
import { appendKey } from "./tree/concat.js";
import { lookUp } from "./tree/look-up.js";
import { CHUNK, flagsOf, IS_LAZY, KEYS, Leaf, RUNS_CODE, sizeOf, VALUES, type Side, type Tree } from "./tree/node.js";
import { Cursor, itemAt } from "./tree/read.js";
import { slice } from "./tree/slice.js";
import { sorted } from "./tree/sort.js";
import type { Expr, Sequence } from "./values.js";
import { atomsOf, isNegative, isSequence, isStuck, signed, treeOf } from "./values.js";

export interface Pair<Result = Plain> {
  readonly key: Expression<Result>;
  readonly value: Expression<Result>;
}

/** The atoms of an `Expression`, or nothing for any other object. */
export let unwrap: (value: object) => Expr | undefined;

/** An immutable Enchilada expression. Its lazy parts are computed when they are read. */
export class Expression<Result = Plain> {
  readonly #expr: Expr;
  readonly #limits: Limits | undefined;
  readonly #conversion: Conversion | undefined;
  /** @internal */
  readonly contents: object;

  static {
    unwrap = (value) =>
      #expr in value ? value.#expr : EXCHANGE in value ? adopt(...(value as Expression)[EXCHANGE]()) : undefined;
  }

  /** True also of one that another copy of the runtime made. */
  static [Symbol.hasInstance](value: unknown): value is Expression {
    return EXCHANGE in Object(value);
  }

  /** @internal */
  [EXCHANGE](): [value: unknown, describe: Describe] {
    return [this.#expr, describe];
  }

  /** Use `Expression.from`. The limits apply afresh to each reading of lazy parts. */
  constructor(expr: Expr, limits?: Limits, conversion?: Conversion) {
    this.#conversion = conversion;
    this.#expr = expr;
    this.#limits = limits;
    this.contents = contentsOf(expr, limits);
  }

  /** Converts a value as a call would, so that it can be passed many times at no further cost. */
  static from<Value>(value: Value & Convertible<Value>): Expression {
    return new Expression(fromArgument(value, "value"));
  }

  #reading<Read>(read: () => Read): Read {
    return within(this.#limits && new Budget(this.#limits), read);
  }

  #part(expr: Expr): Expression<Result> {
    return new Expression(expr, this.#limits, this.#conversion);
  }

  /** A sequence of these pairs, with this one's sign. */
  #withPairs(tree: Tree): Expression<Result> {
    return this.#part(signed(tree, isNegative(this.#expr as Sequence)));
  }

  get #tree(): Tree {
    return treeOf(sequenceOf(this.#expr));
  }

  #item(side: Side, index: Integer): Expr | undefined {
    const tree = this.#tree;
    const place = placeOf(index, tree);
    if (place < 0 || place >= sizeOf(tree)) return undefined;
    return flagsOf(tree) & IS_LAZY ? this.#itemInTime(tree, side, place) : itemAt(tree, side, place);
  }

  #itemInTime(tree: Tree, side: Side, place: Integer): Expr {
    return this.#reading(() => itemAt(tree, side, place));
  }

  toString(): string {
    return this.#reading(() => print(this.#expr));
  }

  /** The printed form in pieces, however long it is. */
  *print(): Generator<string, void, void> {
    const [pieces, budget] = [printInPieces(this.#expr), this.#limits && new Budget(this.#limits)];
    for (let next; !(next = within(budget, () => pieces.next())).done;) yield next.value;
  }

  toJS(): Result {
    return this.#plain(this.#expr);
  }

  /** Makes `JSON.stringify` write what `enchilada run --json` prints. */
  toJSON(): unknown {
    return this.#reading(() => toJSON(toJS(this.#expr)));
  }

  #plain(expr: Expr): Result {
    return (typeof expr === "object" ? this.#reading(toJS.bind(undefined, expr)) : toJS(expr)) as Result;
  }

  equals<Value>(other: Value & Convertible<Value>): boolean {
    return this.#reading(() => compare(this.#expr, fromArgument(other, "argument 1", this.#conversion)) === 0);
  }

  /** Whether an operator or a lambda is left at the top level. */
  get isStuck(): boolean {
    return atomsOf(this.#expr).some(isStuck);
  }

  /** Whether it is a single sequence, and so has pairs to read. */
  get isSequence(): boolean {
    return isSequence(this.#expr);
  }

  /** This expression one parallel step on, or nothing if it is in normal form. */
  step(): Expression<Result> | undefined {
    const next = this.#reading(() => step(this.#expr));
    return next === undefined ? undefined : this.#part(next);
  }

  /** How many pairs there are, whatever the sign: a bigint past 2^53. */
  get size(): number | bigint {
    return sizeOf(this.#tree);
  }

  /** As for an array: a negative index counts from the end, and one out of range gives nothing. */
  at(index: number | bigint): Pair<Result> | undefined {
    const key = this.#item(KEYS, index);
    return key === undefined ? key : { key: this.#part(key), value: this.#part(this.#item(VALUES, index)!) };
  }

  /** `at(index)?.key.toJS()`, without computing the value. */
  get(index: number | bigint): Result | undefined {
    const expr = this.#expr;
    if (expr instanceof Leaf && typeof index === "number" && index >= 0 && index < expr.size) {
      const key = expr.keys?.[expr.start + index];
      if (typeof key === "number") return key as Result;
    }
    const key = this.#item(KEYS, index);
    return key === undefined ? key : this.#plain(key);
  }

  /** As for an array. The slice keeps the sign. */
  slice(from: number | bigint = 0, to: number | bigint = Infinity): Expression<Result> {
    const tree = this.#tree;
    const clamp = (index: Integer, lowest: Integer): Integer =>
      placeOf(index, tree) < lowest ? lowest : least(placeOf(index, tree), sizeOf(tree));
    return this.#withPairs(slice(tree, (from = clamp(from, 0)), clamp(to, from)));
  }

  /** With one more key, converted as an element of an array is. */
  append<Value>(key: Value & Convertible<Value>): Expression<Result> {
    return this.#withPairs(appendKey(this.#tree, fromElement(key, "argument 1", this.#conversion)));
  }

  /** The operator `+`. */
  concat<Value>(other: Value & Convertible<Value>): Expression<Result> {
    return this.#part(add(sequenceOf(this.#expr), sequenceOf(fromArgument(other, "argument 1", this.#conversion))));
  }

  /** The pairs in order, with the same sign. */
  sort(): Expression<Result> {
    return this.#reading(() => this.#withPairs(sorted(this.#tree)));
  }

  /** The values of the pairs with a key, in order, as the keys of a sequence. The key is converted as an element. */
  lookup<Value>(key: Value & Convertible<Value>): Expression<Result> {
    return this.#part(this.#reading(() => lookUp(this.#tree, fromElement(key, "argument 1", this.#conversion))));
  }

  /** Each run of pairs. One that runs code is a single pair, so that none is computed before it is wanted. */
  *#runs(): Generator<Cursor, void, void> {
    const [cursor, most] = [new Cursor(this.#tree), flagsOf(this.#tree) & RUNS_CODE ? 1 : CHUNK];
    while (this.#reading(() => cursor.next(most))) yield cursor;
  }

  /** Calls a function with each key's `toJS()`. */
  forEach(visit: (key: Result) => void): void {
    for (const run of this.#runs()) for (let i = 0; i < run.count; i++) visit(this.#plain(run.key(i)));
  }

  *[Symbol.iterator](): Generator<Pair<Result>, void, void> {
    for (const run of this.#runs())
      for (let i = 0; i < run.count; i++) yield { key: this.#part(run.key(i)), value: this.#part(run.value(i)) };
  }

  /** What Node's console shows: no more than the start of a long value. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    const [start = ""] = this.print();
    return `Expression(${start.length > 200 ? `${start.slice(0, 200)}…` : start})`;
  }
}

function sequenceOf(expr: Expr): Sequence {
  if (!isSequence(expr)) throw new TypeError("this expression is not a single sequence, so it has no pairs");
  return expr;
}

function placeOf(index: Integer, tree: Tree): Integer {
  if (typeof index === "bigint") index = fromBigInt(index);
  else if (Math.abs(index) === Infinity) return index;
  else if (!Number.isSafeInteger(index)) throw new TypeError(`the index ${index} is not a safe integer or a bigint`);
  return index < 0 ? plus(sizeOf(tree), index) : index || 0;
}
