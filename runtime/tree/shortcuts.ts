// Quicker ways to sort, search and change tables, which change no result. The operators reach them through here, so a
// bundle that has no table in its compiled code leaves them out, and goes by comparing.
import type { Expr } from "../values.js";
import type { Hashed } from "./hashed.js";
import type { Merge } from "./merge.js";
import type { Node, Tree } from "./node.js";

export const ABSENT = -1;
/** For a key that has no hash. Only comparing it can tell whether it equals another. */
export const UNKNOWABLE = -2;

/** A table earns an index by as much searching as would scan it this often. */
export const SCANS = 3;

/** One that gives nothing leaves the work to the plain way. */
export interface Shortcuts {
  isHashed(tree: Tree): tree is Hashed;
  combined(a: Tree, b: Tree, kind: Merge): Tree;
  mergeFew(a: Tree, b: Tree, kind: Merge): Tree | undefined;
  onlyEntry(tree: Tree, key: Expr): Expr | null | undefined;
  valuesOf(tree: Node, key: Expr): Tree | undefined;
  sortedByColumns(tree: Node): Tree;
  grouped(tree: Tree): Tree;
}

export let shortcuts: Shortcuts | undefined;

export function provideShortcuts(provided: Shortcuts): void {
  shortcuts ??= provided;
}
