// Puts values in the place of parameters. Closed parts are skipped, so this recurses only as deep as source nests.
import { Composed, isWorthLinking } from "./tree/composed.js";
import { contentsOf } from "./tree/contents.js";
import { leaf, Leaf, single, Template, type Tree } from "./tree/node.js";
import type { Expr, Sequence } from "./values.js";
import {
  atomsOf,
  isMany,
  joinAll,
  Lambda,
  Negative,
  Parameter,
  reachOf,
  signed,
  treeOf,
  type Atom,
  type Operand,
} from "./values.js";

/** The values of parameters, the nearest first. */
export type Environment = { readonly value: Operand; readonly outer: Environment } | undefined;

export function lookUp(environment: Environment, index: number): Operand {
  for (; index > 0; index--) environment = environment!.outer;
  return environment!.value;
}

/** A sequence as it is written, which may mention parameters. */
export function literal(keys: readonly Expr[] | undefined, values: readonly Expr[] | undefined): Tree {
  const tree = leaf(keys, values);
  const reach = Math.max(reachOf((keys ?? "") as Expr), reachOf((values ?? "") as Expr));
  return reach > 0 ? new Template(tree as Leaf, reach) : tree;
}

/** The nearest `kept` parameters are left as they are. */
export function instantiate(expr: Expr, environment: Environment, kept = 0): Expr {
  if (typeof expr !== "object") return expr;
  const fill = (part: Expr): Expr => instantiate(part, environment, kept);
  if (isMany(expr)) return joinAll(expr.map(fill));
  if (reachOf(expr) <= kept) return expr;
  if (expr instanceof Parameter) {
    const value = lookUp(environment, expr.index - kept);
    return expr.eager ? contentsOf(treeOf(value as Sequence)) : value;
  }
  if (expr instanceof Lambda) {
    const body = instantiate(expr.body, environment, kept + expr.parameters.length);
    return new Lambda(expr.parameters, expr.eager, atomsOf(body), expr.place);
  }
  const { keys, values } = treeOf(expr as Sequence) as Template;
  const linked = kept === 0 && !values && keys!.length === 1 && composed(keys![0], environment);
  if (linked) return signed(linked, expr instanceof Negative);
  return signed((kept > 0 ? literal : leaf)(keys?.map(fill), values?.map(fill)), expr instanceof Negative);
}

/** A key such as `f g`, where the contents of a long quotation would be copied in. */
function composed(key: Expr, environment: Environment): Tree | undefined {
  const pieceFor = (atom: Atom): Tree | false => {
    const tree = atom instanceof Parameter && atom.eager && treeOf(lookUp(environment, atom.index) as Sequence);
    return tree !== false && isWorthLinking(tree) && tree;
  };
  if (!isMany(key)) return pieceFor(key) || undefined;
  if (!key.some(pieceFor)) return undefined;
  const pieces = key.map((atom) => pieceFor(atom) || single(instantiate(atom, environment)));
  return new Composed(pieces.filter((piece) => typeof piece === "object"));
}
