// Hash tables only make tables quicker. The operators reach them through here, so a bundle that has no table in its
// compiled code leaves them out, and searches by sorting.
import type { Expr } from "../values.js";
import type { Hashed } from "./hashed.js";
import type { Merge } from "./merge.js";
import type { Node, Tree } from "./node.js";
import type { TableIndex } from "./table-index.js";

export const ABSENT = -1;
/** For a key that has no hash. Only comparing it can tell whether it equals another. */
export const UNKNOWABLE = -2;

/** A table earns an index by as much searching as would scan it this often. */
export const SCANS = 3;

export interface Hashing {
  isHashed(tree: Tree): tree is Hashed;
  indexFor(table: Node): TableIndex | undefined;
  combined(a: Tree, b: Tree, kind: Merge): Tree;
  newIndex(): { readonly keys: readonly Expr[]; find(key: Expr, adds: boolean): number };
}

export let hashing: Hashing | undefined;

export function provideHashing(provided: Hashing): void {
  hashing ??= provided;
}
