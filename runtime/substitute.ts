// Puts values in the place of parameters. Closed parts are skipped, so this recurses only as deep as source nests.
import { contentsOf } from "./tree/contents.js";
import { leaf, Leaf, Template, type Tree } from "./tree/node.js";
import { atomsOf, exprOf, extend, isMany, Lambda, Negative, Parameter, reachOf, signed, treeOf } from "./values.js";
import type { Atom, Expr, Sequence } from "./values.js";

/** The values of parameters, the nearest first. */
export type Environment = { readonly value: Sequence; readonly outer: Environment } | undefined;

export function lookUp(environment: Environment, index: number): Sequence {
  for (; index > 0; index--) environment = environment!.outer;
  return environment!.value;
}

/** A sequence as it is written, which may mention parameters. */
export function literal(keys: readonly Expr[] | undefined, values: readonly Expr[] | undefined): Tree {
  const tree = leaf(keys, values);
  let reach = 0;
  for (const items of [keys, values]) if (items) for (const item of items) reach = Math.max(reach, reachOf(item));
  return reach > 0 ? new Template(tree as Leaf, reach) : tree;
}

/** The nearest `kept` parameters are left as they are. */
export function instantiate(expr: Expr, environment: Environment, kept = 0): Expr {
  if (typeof expr !== "object") return expr;
  if (isMany(expr)) {
    const atoms: Atom[] = [];
    for (let i = 0; i < expr.length; i++) extend(atoms, instantiate(expr[i], environment, kept));
    return exprOf(atoms);
  }
  if (reachOf(expr) <= kept) return expr;
  if (expr instanceof Parameter) {
    const value = lookUp(environment, expr.index - kept);
    return expr.eager ? contentsOf(treeOf(value)) : value;
  }
  if (expr instanceof Lambda) {
    const body = instantiate(expr.body, environment, kept + expr.parameters.length);
    return new Lambda(expr.parameters, expr.eager, atomsOf(body));
  }
  const { keys, values } = treeOf(expr as Sequence) as Template;
  const fill = (item: Expr): Expr => instantiate(item, environment, kept);
  return signed((kept > 0 ? literal : leaf)(keys?.map(fill), values?.map(fill)), expr instanceof Negative);
}
