import type { Expr } from "../values.js";
import { Lazy } from "./lazy.js";
import { GROWABLE, Leaf } from "./node.js";

/** Takes away the mark by which a list or a table is known to have one holder, and so may be changed in place. */
export function share<Value extends Expr>(a: Value): Value {
  if (a instanceof Leaf) {
    if (a.tenure > GROWABLE) a.tenure = GROWABLE;
  } else if (a instanceof Lazy) a.streak = 0;
  return a;
}
