// The operators that take pairs apart into their atoms.
import { checkHeld } from "../limits.js";
import { atomsOf, exprOf, extend, type Atom, type Expr } from "../values.js";
import { walkable } from "./blank.js";
import { asKeys } from "./columns.js";
import { KEYS, leaf, type Tree } from "./node.js";
import { Range } from "./range.js";
import { Cursor } from "./read.js";

/** Adds key, value, key, value and so on for the cursor's current run. */
export function extendByRun(atoms: Atom[], { keys, values, count }: Cursor): Atom[] {
  for (let i = 0; (keys || values) && i < count; i++) {
    if (keys) extend(atoms, keys[i]);
    if (values) extend(atoms, values[i]);
  }
  checkHeld("hold", atoms.length, "atoms");
  return atoms;
}

/** A tree de-solved. */
export function contentsOf(tree: Tree, action = "de-solve"): Expr {
  const atoms: Atom[] = [];
  for (const cursor = new Cursor(walkable(tree, action)); cursor.next();) extendByRun(atoms, cursor);
  return exprOf(atoms);
}

export function chopped(tree: Tree): Tree {
  const keyed = asKeys(tree, KEYS);
  if (keyed instanceof Range) return keyed;
  const pieces: Expr[] = [];
  for (const atom of atomsOf(contentsOf(keyed, "chop"))) {
    if (typeof atom !== "string") pieces.push(atom);
    else if (checkHeld("chop into", pieces.length + atom.length)) for (const character of atom) pieces.push(character);
  }
  return leaf(pieces);
}
