// The operators that take pairs apart into their atoms.
import { checkHeld } from "../limits.js";
import { atomsOf, joinAll, type Expr } from "../values.js";
import { walkable } from "./blank.js";
import { asKeys } from "./columns.js";
import { KEYS, leaf, Leaf, type Tree } from "./node.js";
import { Range } from "./range.js";
import { column, Cursor } from "./read.js";

/** Key, value, key, value and so on, for the cursor's current run. */
export function contentsOfRun({ keys, values }: Cursor): Expr {
  if (!keys || !values) return joinAll(keys ?? values ?? []);
  const items: Expr[] = [];
  for (let i = 0; i < keys.length; i++) items.push(keys[i], values[i]);
  return joinAll(items);
}

/** A tree de-solved. */
export function contentsOf(tree: Tree, action = "de-solve"): Expr {
  if (tree instanceof Leaf && !tree.values) return joinAll(column(tree, KEYS, 0, tree.size));
  const runs: Expr[] = [];
  for (let cursor = new Cursor(walkable(tree, action)), length = 0; cursor.next();) {
    runs.push(contentsOfRun(cursor));
    checkHeld("hold", (length += atomsOf(runs.at(-1)!).length), "atoms");
  }
  return joinAll(runs);
}

export function chopped(tree: Tree): Tree {
  const keyed = asKeys(tree, KEYS);
  if (keyed instanceof Range) return keyed;
  const contents = contentsOf(keyed, "chop");
  if (typeof contents === "string") return checkHeld("chop into", contents.length) && leaf([...contents]);
  const pieces: Expr[] = [];
  for (const atom of atomsOf(contents)) {
    if (typeof atom !== "string") pieces.push(atom);
    else if (checkHeld("chop into", pieces.length + atom.length)) for (const character of atom) pieces.push(character);
  }
  return leaf(pieces);
}
