import { Budget, within, type Limits } from "./budget.js";
import { fromArgument } from "./from-js.js";
import { fromBigInt, plus, type Integer } from "./integer.js";
import { compare } from "./order.js";
import { print, printInPieces } from "./print.js";
import { step } from "./rewriter.js";
import { toJS, type Plain } from "./to-js.js";
import { flagsOf, KEYS, RUNS_CODE, sizeOf, VALUES, type Tree } from "./tree/node.js";
import { CHUNK, Cursor, itemAt } from "./tree/read.js";
import { slice } from "./tree/slice.js";
import {
  atomsOf,
  isNegative,
  isSequence,
  Lambda,
  Name,
  Operator,
  signed,
  treeOf,
  type Expr,
  type Sequence,
} from "./values.js";

/** What a compiled module takes. */
export type Argument =
  | number
  | bigint
  | boolean
  | string
  | Expression
  | readonly Argument[]
  | (ArrayBufferView & ArrayLike<number | bigint>)
  | ReadonlyMap<Argument, Argument>
  | { readonly [key: string]: Argument };

export interface Pair {
  readonly key: Expression;
  readonly value: Expression;
}

/** The atoms of an `Expression`, or nothing for any other object. */
export let unwrap: (value: object) => Expr | undefined;

/** An immutable Enchilada expression. Its lazy parts are computed when they are read. */
export class Expression {
  readonly #expr: Expr;
  readonly #limits: Limits | undefined;

  static {
    unwrap = (value) => (#expr in value ? value.#expr : undefined);
  }

  /** Use `Expression.from`. The limits apply afresh to each reading of lazy parts. */
  constructor(expr: Expr, limits?: Limits) {
    this.#expr = expr;
    this.#limits = limits;
  }

  /** Converts a value as a call would, so that it can be passed many times at no further cost. */
  static from(value: Argument): Expression {
    return new Expression(fromArgument(value, "value", unwrap));
  }

  #reading<Result>(read: () => Result): Result {
    return within(this.#limits && new Budget(this.#limits), read);
  }

  #part(expr: Expr): Expression {
    return expr === "" ? EMPTY : new Expression(expr, this.#limits);
  }

  get #tree(): Tree {
    if (!isSequence(this.#expr)) throw new TypeError("this expression is not a single sequence, so it has no pairs");
    return treeOf(this.#expr);
  }

  toString(): string {
    return this.#reading(() => print(this.#expr));
  }

  /** The printed form in pieces, however long it is. */
  *print(): Generator<string, void, void> {
    const [pieces, budget] = [printInPieces(this.#expr), this.#limits && new Budget(this.#limits)];
    for (let next; !(next = within(budget, () => pieces.next())).done;) yield next.value;
  }

  toJS(): Plain {
    return this.#reading(() => toJS(this.#expr));
  }

  equals(other: Argument): boolean {
    return this.#reading(() => compare(this.#expr, fromArgument(other, "argument 1", unwrap)) === 0);
  }

  /** Whether an operator or a lambda is left at the top level. */
  get isStuck(): boolean {
    return atomsOf(this.#expr).some(
      (atom) => atom instanceof Operator || atom instanceof Lambda || atom instanceof Name,
    );
  }

  /** Whether it is a single sequence, and so has pairs to read. */
  get isSequence(): boolean {
    return isSequence(this.#expr);
  }

  /** This expression one parallel step on, or nothing if it is in normal form. */
  step(): Expression | undefined {
    const next = this.#reading(() => step(this.#expr));
    return next === undefined ? undefined : this.#part(next);
  }

  /** How many pairs there are, whatever the sign: a bigint past 2^53. */
  get size(): number | bigint {
    return sizeOf(this.#tree);
  }

  /** As for an array: a negative index counts from the end, and one out of range gives nothing. */
  at(index: number | bigint): Pair | undefined {
    const tree = this.#tree;
    const place = placeOf(index, sizeOf(tree));
    if (place < 0 || place >= sizeOf(tree)) return undefined;
    const read = (): Pair => ({
      key: this.#part(itemAt(tree, KEYS, place)),
      value: this.#part(itemAt(tree, VALUES, place)),
    });
    return flagsOf(tree) & RUNS_CODE ? this.#reading(read) : read();
  }

  /** As for an array. The slice keeps the sign. */
  slice(from: number | bigint = 0, to: number | bigint = this.size): Expression {
    const tree = this.#tree;
    const clamp = (index: Integer, lowest: Integer): Integer => {
      const place = placeOf(index, sizeOf(tree));
      return place < lowest ? lowest : place < sizeOf(tree) ? place : sizeOf(tree);
    };
    const start = clamp(from, 0);
    return this.#part(signed(slice(tree, start, clamp(to, start)), isNegative(this.#expr as Sequence)));
  }

  [Symbol.iterator](): IterableIterator<Pair> {
    const cursor = new Cursor(this.#tree);
    const most = flagsOf(this.#tree) & RUNS_CODE ? 1 : CHUNK;
    const advance = (): boolean => cursor.next(most);
    let index = 0;
    return {
      next: () => {
        if (index >= cursor.count) {
          if (!this.#reading(advance)) return { done: true, value: undefined };
          index = 0;
        }
        return { done: false, value: { key: this.#part(cursor.key(index)), value: this.#part(cursor.value(index++)) } };
      },
      [Symbol.iterator]() {
        return this;
      },
    };
  }

  /** What Node's console shows: no more than the start of a long value. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    const [start = ""] = this.print();
    return `Expression(${start.length > 200 ? `${start.slice(0, 200)}…` : start})`;
  }
}

const EMPTY = new Expression("");

function placeOf(index: Integer, size: Integer): Integer {
  if (typeof index === "bigint") index = fromBigInt(index);
  else if (Math.abs(index) === Infinity) return index;
  else if (!Number.isSafeInteger(index)) throw new TypeError(`the index ${index} is not a safe integer or a bigint`);
  return index < 0 ? plus(size, index) : index === 0 ? 0 : index;
}
