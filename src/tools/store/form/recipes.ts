// How to make each lazy node again, in the kernel's operators, so the stored form outlives the runtime's classes.
import { minus, plus, type Integer } from "../../../../runtime/integer.js";
import { operators } from "../../../../runtime/operators.js";
import { Replaced } from "../../../../runtime/replace.js";
import { Columns } from "../../../../runtime/tree/columns.js";
import { Lazy } from "../../../../runtime/tree/lazy.js";
import { Matches, Wrapped } from "../../../../runtime/tree/match.js";
import { KEYS, single, sizeOf, VALUES, type Side, type Tree } from "../../../../runtime/tree/node.js";
import { Product } from "../../../../runtime/tree/product.js";
import { Range } from "../../../../runtime/tree/range.js";
import { Reversed } from "../../../../runtime/tree/reverse.js";
import { Rewritten } from "../../../../runtime/tree/rewritten.js";
import { Stride } from "../../../../runtime/tree/stride.js";
import { Window } from "../../../../runtime/tree/window.js";
import { Greater, Joined } from "../../../../runtime/tree/zip.js";
import { Sym } from "../../../../runtime/values.js";

/** Operands, and the spellings of operators. */
export type Recipe = readonly (Tree | string)[];

function range({ first, rising, size }: Range): Recipe {
  const lowest = rising ? first : minus(first, minus(size, 1));
  const shift = lowest === 0 ? [] : [single([lowest, operators.get("+")!]), "*", 1, "@"];
  return [size, "~", ...shift, ...(rising ? [] : ["`"])];
}

function window({ parts: [source], from, size }: Window): Recipe {
  const rest: Integer = minus(sizeOf(source), plus(from, size));
  return [...(from === 0 ? [source] : [minus(0, from), source, "+"]), ...(rest === 0 ? [] : [minus(0, rest), "+"])];
}

function isIndex(tree: Tree): boolean {
  return tree instanceof Range && tree.first === 0 && tree.rising;
}

function columns({ parts: [keys, values], sides: [keySide, valueSide] }: Columns): Recipe {
  const asValues = (tree: Tree, side: Side): Recipe => (side === VALUES ? [tree] : [tree, ":"]);
  if (keys === values && keySide === VALUES && valueSide === KEYS) return [keys, ":"];
  if (isIndex(keys)) return [...asValues(values, valueSide), "~"];
  if (isIndex(values)) return [...asValues(keys, keySide), "~", ":"];
  const [keysAlone, valuesAlone] = [
    [...asValues(keys, keySide), "#", ":"],
    [...asValues(values, valueSide), "#"],
  ];
  if (typeof values !== "object") return keysAlone;
  return typeof keys !== "object" ? valuesAlone : [...keysAlone, ...valuesAlone, "|"];
}

/** Nothing for a tree that has to be written pair by pair. */
export function recipeOf(tree: Tree): Recipe | undefined {
  if (!(tree instanceof Lazy)) return undefined;
  const { parts } = tree;
  if (tree instanceof Range) return range(tree);
  if (tree instanceof Window) return window(tree);
  if (tree instanceof Columns) return columns(tree);
  if (tree instanceof Product) return [...parts, "*"];
  if (tree instanceof Joined) return [...parts, "|"];
  if (tree instanceof Greater) return [...parts, "&"];
  if (tree instanceof Matches) return [...parts, ">"];
  if (tree instanceof Wrapped) return tree.recipe();
  if (tree instanceof Reversed) return [...parts, "`"];
  if (tree instanceof Stride) return [...parts, tree.step, "/"];
  if (tree instanceof Rewritten) return [...parts, tree.steps, "@"];
  if (tree instanceof Replaced) return [...parts, single(new Sym(tree.name), tree.value), "^"];
  return undefined;
}
