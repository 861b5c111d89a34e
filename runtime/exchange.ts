// Values pass between copies of the runtime as descriptions. docs/sequences.md gives the protocol, which must not change.
import { Branch, convertDeeply } from "./convert.js";
import { decline, Refusal, type Place } from "./fault.js";
import { operators } from "./operators.js";
import { follow } from "./recipe.js";
import { fromItems, itemsOf } from "./symbols.js";
import type { Lazy } from "./tree/lazy.js";
import { Concat, Leaf, type Tree } from "./tree/node.js";
import {
  atomsOf,
  Fraction,
  isMany,
  isScalar,
  joinAll,
  Lambda,
  Name,
  Negative,
  NULL,
  Operator,
  Parameter,
  Run,
  Sym,
  Text,
  Word,
  type Expr,
  type Operand,
  type Outcome,
  type Scalar,
} from "./values.js";

export const EXCHANGE = Symbol.for("enchilada.Expression");

/** A kind, the parts that are to be adopted, and any plain details. */
type Description = readonly [kind: keyof typeof makers, parts: readonly unknown[], ...details: unknown[]];
export type Describe = (value: never) => Description;

export function describe(expr: Extract<Expr, object>): Description {
  if (isMany(expr)) return ["atoms", expr];
  if (expr instanceof Sym) return ["symbol", [], expr.name];
  if (isScalar(expr)) return ["scalar", [], expr.value];
  if (expr instanceof Word) return ["word", [], expr.name, expr.operands, expr.seesStack, expr.place, performer(expr)];
  if (expr instanceof Operator) return ["operator", [], expr.spelling, expr.place];
  if (expr instanceof Parameter) return ["parameter", [], expr.index, expr.eager];
  if (expr instanceof Lambda) return ["lambda", expr.body, expr.parameters, expr.eager, expr.place];
  if (expr instanceof Name) return ["name", [], expr.name, expr.identity, () => expr.body];
  if (expr instanceof Leaf) return ["pairs", itemsOf(expr)];
  if (expr instanceof Negative) return ["recipe", [expr.tree, "-"]];
  return ["recipe", expr instanceof Concat ? [expr.left, expr.right, "+"] : (expr as Lazy).recipe()];
}

/** How another copy performs a word: it gives the operands, and is told the results, or the code to run first. */
type Performer = (operands: readonly unknown[], describe: Describe) => Told;
type Told =
  | { readonly results: readonly unknown[] }
  | {
      readonly code: unknown;
      readonly given?: readonly unknown[];
      readonly then?: Performer;
      readonly takesResult: boolean;
    }
  | { readonly refusal: Refusal["reason"] };

function performer({ implementation, place }: Pick<Word, "implementation"> & Partial<Word>): Performer {
  return (operands, describe) => {
    try {
      const outcome = implementation(...([...operands.map((operand) => adopt(operand, describe)), place] as never[]));
      if (!(outcome instanceof Run)) return { results: atomsOf(outcome) };
      return { ...outcome, then: outcome.then && performer({ implementation: outcome.then }) };
    } catch (thrown) {
      if (thrown instanceof Refusal) return { refusal: thrown.reason };
      throw thrown;
    }
  };
}

function performedBy(perform: Performer, count: number, theirs: Describe): (...operands: Operand[]) => Outcome {
  const own = (value: unknown): Operand => adopt(value, theirs) as Operand;
  return (...operands) => {
    const told = perform(operands.slice(0, count), describe);
    if ("refusal" in told) return decline(told.refusal);
    if ("results" in told) return told.results.map(own);
    return new Run(
      own(told.code) as Tree,
      told.given?.map(own),
      told.then && performedBy(told.then, Number(told.takesResult), theirs),
      told.takesResult,
    );
  };
}

export const makers = {
  scalar: (_: never, value: Scalar["value"]) =>
    value === null ? NULL : typeof value === "string" ? new Text(value) : new Fraction(value),
  word: (
    _: never,
    name: string,
    operands: number,
    seesStack: boolean,
    at: Place,
    perform: Performer,
    describe: Describe,
  ) => new Word(name, operands, performedBy(perform, operands, describe), seesStack, at),
  atoms: joinAll,
  symbol: (_: never, name: string) => new Sym(name),
  operator(_: never, spelling: string, at?: Place | Describe) {
    const operator = operators.get(spelling)!;
    return typeof at === "object" ? new Operator(spelling, operator.operands, operator.apply, at) : operator;
  },
  parameter: (_: never, index: number, eager: boolean) => new Parameter(index, eager),
  lambda: (body: [], parameters: string[], eager: boolean, at?: Place | Describe) =>
    new Lambda(parameters, eager, body, typeof at === "object" ? at : undefined),
  name: (_: never, name: string, identity: string, body: () => object, describe: Describe) =>
    new Name(name, identity, () => atomsOf(adopt(body(), describe))),
  pairs: fromItems,
  recipe: follow,
};

/** So that parts stay shared, and a value that is passed again costs nothing. */
const adopted = new WeakMap<object, Expr>();

export function adopt(root: unknown, describe: Describe): Expr {
  return convertDeeply(root, "", (value: never) => {
    if (typeof value !== "object") return value;
    const known = adopted.get(value);
    if (known !== undefined) return known;
    const [kind, parts, ...details] = describe(value);
    const make = makers[kind] as (...args: unknown[]) => Expr;
    return new Branch([...parts], (own) => adopted.set(value, make(own, ...details, describe)).get(value));
  });
}
