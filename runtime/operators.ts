// What each operator means. The rewriter, the constant folder and compiled code all come here.
import { isInteger, minus, plus, remainder, times, type Integer } from "./integer.js";
import { compare } from "./order.js";
import { replaced } from "./replace.js";
import { indexed, turned, wiped } from "./tree/columns.js";

import { concat } from "./tree/concat.js";
import { chopped } from "./tree/contents.js";
import { forced } from "./tree/force.js";
import { shortcuts } from "./tree/shortcuts.js";
import { isSameKey } from "./tree/look-up.js";
import { matches } from "./tree/match.js";
import { merge, type Merge } from "./tree/merge.js";
import { Leaf, Node, sizeOf, type Tree } from "./tree/node.js";
import { product } from "./tree/product.js";
import { reversed } from "./tree/reverse.js";
import { rewritten } from "./tree/rewritten.js";
import { share } from "./tree/share.js";
import { skip, take } from "./tree/slice.js";
import { sorted } from "./tree/sort.js";
import { plainOf } from "./tree/stand-in.js";
import { strided } from "./tree/stride.js";
import { merged } from "./tree/unique.js";
import { greater, joined } from "./tree/zip.js";
import { isNegative, Operator, signed, signedSize, treeOf, type Sequence } from "./values.js";

function size(a: Sequence): Integer {
  return sizeOf(treeOf(a));
}

function keepingSign(transform: (tree: Tree) => Tree): (a: Sequence) => Sequence {
  return (a) => signed(transform(treeOf(a)), isNegative(a));
}

export function negate(a: Sequence): Sequence {
  return signed(treeOf(a), !isNegative(a));
}

export const reverse = /* @__PURE__ */ keepingSign(reversed);
export const iota = /* @__PURE__ */ keepingSign(indexed);
export const turn = /* @__PURE__ */ keepingSign(turned);
export const wipe = /* @__PURE__ */ keepingSign(wiped);
export const unique = /* @__PURE__ */ keepingSign(merged);
export const chop = /* @__PURE__ */ keepingSign(chopped);
export const force = /* @__PURE__ */ keepingSign(forced);

/** Opposite signs cancel where the operands meet. */
export function add(a: Sequence, b: Sequence): Sequence {
  if (isInteger(a) && isInteger(b)) return plus(a, b);
  if (a instanceof Node && b instanceof Node) return concat(a, b);
  if (isNegative(a) === isNegative(b)) return signed(concat(treeOf(a), treeOf(b)), isNegative(a));
  if (size(a) > size(b)) return signed(take(treeOf(a), minus(size(a), size(b))), isNegative(a));
  return signed(skip(treeOf(b), size(a)), isNegative(b));
}

export function multiply(a: Sequence, b: Sequence): Sequence {
  if (isInteger(a) && isInteger(b)) return times(a, b);
  return signed(product(treeOf(a), treeOf(b)), isNegative(a) !== isNegative(b));
}

/** Both operands, cut down to the size of one of them, met index by index. */
function meet(a: Sequence, b: Sequence, sizing: Sequence, zip: (a: Tree, b: Tree) => Tree): Sequence {
  const fit = (operand: Sequence): Tree =>
    size(operand) > size(sizing) ? take(treeOf(operand), size(sizing)) : treeOf(operand);
  return signed(zip(fit(a), fit(b)), isNegative(a));
}

export function maximum(a: Sequence, b: Sequence): Sequence {
  if (a instanceof Node && b instanceof Node && a.size === 1 && b.size === 1) return product(a, b);
  const higher = signedSize(a) < signedSize(b) ? b : a;
  return isNegative(a) !== isNegative(b) || (isInteger(a) && isInteger(b)) ? higher : meet(a, b, higher, joined);
}

export function minimum(a: Sequence, b: Sequence): Sequence {
  const lower = signedSize(a) < signedSize(b) ? a : b;
  return isNegative(a) !== isNegative(b) || (isInteger(a) && isInteger(b)) ? lower : meet(a, b, lower, greater);
}

export function modulus(a: Sequence, b: Sequence): Sequence {
  if (a === 0 || b === 0) return 0;
  const excess = remainder(size(a), size(b));
  if (isNegative(a) === isNegative(b)) return signed(take(treeOf(a), excess), isNegative(a));
  return excess === 0 ? 0 : signed(take(treeOf(b), minus(size(b), excess)), isNegative(b));
}

export function divide(a: Sequence, b: Sequence): Sequence {
  return signed(strided(treeOf(a), size(b)), isNegative(a) !== isNegative(b));
}

function combined(a: Tree, b: Tree, kind: Merge): Tree {
  return shortcuts ? shortcuts.combined(a, b, kind) : merge(plainOf(sorted(share(a))), plainOf(sorted(b)), kind);
}

export function combine(a: Sequence, b: Sequence): Sequence {
  return share(combineOwned(a, b));
}

/** As `combine`, for compiled code that is the only holder of a, and will be of the result. */
export function combineOwned(a: Sequence, b: Sequence): Sequence {
  const left = treeOf(a);
  const right = treeOf(b);
  if (isNegative(a) === isNegative(b)) return combined(left, right, isNegative(a) ? "intersection" : "union");
  return isNegative(b) ? combined(left, right, "difference") : combined(right, left, "difference");
}

export function match(a: Sequence, b: Sequence): Sequence {
  return signed(matches(treeOf(a), treeOf(b)), isNegative(b));
}

export function equals(a: Sequence, b: Sequence): 0 | 1 {
  if (a === b) return 1;
  if (a instanceof Leaf && b instanceof Leaf && a.size === 1 && b.size === 1 && !a.values && !b.values)
    return isSameKey(a.keys![a.start], b.keys![b.start]) ? 1 : 0;
  return signedSize(a) === signedSize(b) && compare(a, b) === 0 ? 1 : 0;
}

export function rewrite(a: Sequence, b: Sequence): Sequence {
  return signed(rewritten(treeOf(a), size(b)), isNegative(a));
}

export function replace(a: Sequence, b: Sequence): Sequence {
  return signed(replaced(treeOf(a), treeOf(b)), isNegative(a));
}

const UNARY = { "-": negate, "`": reverse, "~": iota, ":": turn, "#": wipe, "'": unique, "\\": chop, "!": force };
const BINARY = {
  "+": add,
  "*": multiply,
  "|": maximum,
  "&": minimum,
  "%": modulus,
  "/": divide,
  "<": combine,
  ">": match,
  "?": equals,
  "@": rewrite,
  "^": replace,
};

function byTheirSpellings(): Map<string, Operator> {
  const entries = Object.entries({ ...UNARY, ".": undefined, ...BINARY });
  return new Map(
    entries.map(([spelling, apply]) => [spelling, new Operator(spelling, spelling in BINARY ? 2 : 1, apply)]),
  );
}

export const operators: ReadonlyMap<string, Operator> = /* @__PURE__ */ byTheirSpellings();
