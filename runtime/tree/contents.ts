// The operators that take pairs apart into their atoms.
import { checkHeld } from "../limits.js";
import { atomsOf, exprOf, extend, type Atom, type Expr } from "../values.js";
import { walkable } from "./blank.js";
import { asKeys } from "./columns.js";
import { KEYS, leaf, type Tree } from "./node.js";
import { Range } from "./range.js";
import { Cursor } from "./read.js";

/** Adds key, value, key, value and so on for the cursor's current run. */
export function extendByRun(atoms: Atom[], cursor: Cursor): void {
  const { keys, values, start, count } = cursor;
  if (!keys && !values) return;
  for (let i = start; i < start + (count as number); i++) {
    if (keys) extend(atoms, keys[i]);
    if (values) extend(atoms, values[i]);
  }
  checkHeld("hold", atoms.length, "atoms");
}

/** A tree de-solved. */
export function contentsOf(tree: Tree): Expr {
  const atoms: Atom[] = [];
  for (const cursor = new Cursor(walkable(tree, "de-solve")); cursor.next();) extendByRun(atoms, cursor);
  return exprOf(atoms);
}

export function chopped(tree: Tree): Tree {
  const keyed = asKeys(tree, KEYS);
  if (keyed instanceof Range) return keyed;
  const pieces: Expr[] = [];
  for (const cursor = new Cursor(walkable(keyed, "chop")); cursor.next();) {
    for (let i = 0; cursor.keys && i < cursor.count; i++) {
      for (const atom of atomsOf(cursor.key(i))) {
        checkHeld("chop into", pieces.length + (typeof atom === "string" ? atom.length : 1));
        if (typeof atom !== "string") pieces.push(atom);
        else for (const character of atom) pieces.push(character);
      }
    }
  }
  return leaf(pieces);
}
