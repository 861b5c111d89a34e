// Values pass between copies of the runtime as descriptions. docs/sequences.md gives the protocol, which must not change.
import { Branch, convertDeeply } from "./convert.js";
import { operators } from "./operators.js";
import { follow } from "./recipe.js";
import { fromItems, itemsOf } from "./symbols.js";
import type { Lazy } from "./tree/lazy.js";
import { Concat, Leaf } from "./tree/node.js";
import { atomsOf, isMany, joinAll, Lambda, Name, Negative, Operator, Parameter, Sym, type Expr } from "./values.js";

export const EXCHANGE = Symbol.for("enchilada.Expression");

/** A kind, the parts that are to be adopted, and any plain details. */
type Description = readonly [kind: keyof typeof makers, parts: readonly unknown[], ...details: unknown[]];
export type Describe = (value: never) => Description;

export function describe(expr: Extract<Expr, object>): Description {
  if (isMany(expr)) return ["atoms", expr];
  if (expr instanceof Sym) return ["symbol", [], expr.name];
  if (expr instanceof Operator) return ["operator", [], expr.spelling];
  if (expr instanceof Parameter) return ["parameter", [], expr.index, expr.eager];
  if (expr instanceof Lambda) return ["lambda", expr.body, expr.parameters, expr.eager];
  if (expr instanceof Name) return ["name", [], expr.name, expr.identity, () => expr.body];
  if (expr instanceof Leaf) return ["pairs", itemsOf(expr)];
  if (expr instanceof Negative) return ["recipe", [expr.tree, "-"]];
  return ["recipe", expr instanceof Concat ? [expr.left, expr.right, "+"] : (expr as Lazy).recipe()];
}

const makers = {
  atoms: joinAll,
  symbol: (_: never, name: string) => new Sym(name),
  operator: (_: never, spelling: string) => operators.get(spelling),
  parameter: (_: never, index: number, eager: boolean) => new Parameter(index, eager),
  lambda: (body: [], parameters: string[], eager: boolean) => new Lambda(parameters, eager, body),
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
