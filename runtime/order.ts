// The one total order on expressions. Nesting is followed with an explicit stack.
import { spend } from "./budget.js";
import { capped, type Integer } from "./integer.js";
import { MAX_PROBED, MAX_WALKED, refuse } from "./limits.js";
import { isBlank } from "./tree/blank.js";
import { Lazy } from "./tree/lazy.js";
import { CHUNK, Concat, flagsOf, KEYS, Leaf, RUNS_CODE, sizeOf, VALUES, type Tree } from "./tree/node.js";
import { itemAt } from "./tree/read.js";
import { skip, take } from "./tree/slice.js";
import type { Atom, Expr, Parameter } from "./values.js";
import {
  atomsOf,
  Fraction,
  isMany,
  isScalar,
  isSequence,
  Lambda,
  Name,
  NULL,
  Operator,
  signedSize,
  Sym,
  Text,
  treeOf,
  type Sequence,
} from "./values.js";

/** What is still to be compared, two by two, with what matters most on top. */
type Pending = Expr[];

/** Until so many sequences have been met, remembering them costs more than it saves. */
const FEW = 32;

export function compare(a: Expr, b: Expr): number {
  if (typeof a === "number" && typeof b === "number") return a - b;
  if (a === b) return 0;
  if (a instanceof Sym && b instanceof Sym) return a.name === b.name ? 0 : compareText(a.name, b.name);
  if (typeof a === "string" && typeof b === "string") return compareText(a, b);
  if (a instanceof Text && b instanceof Text) return compareText(a.value, b.value);
  if (a instanceof Fraction || b instanceof Fraction) {
    if (isNumeric(a) && isNumeric(b)) return compareSizes(a, b);
  }
  return (a instanceof Leaf && b instanceof Leaf ? compareLeaves(a, b, 0) : undefined) ?? compareDeeply(a, b);
}

/** Gives nothing if the answer lies deep inside, or far in. */
function compareLeaves(a: Leaf, b: Leaf, depth: number): number | undefined {
  if (a.size !== b.size) return a.size - b.size;
  for (let i = 0; i < 2 * a.size; i += a.values || b.values ? 1 : 2) {
    const x = (i & 1 ? a.values : a.keys)?.[a.start + (i >> 1)] ?? "";
    const y = (i & 1 ? b.values : b.keys)?.[b.start + (i >> 1)] ?? "";
    if (i > 4 * FEW) return undefined;
    if (x === y) continue;
    const isNested = x instanceof Leaf && y instanceof Leaf;
    if (isNested ? depth === 2 : !isSimple(x) || !isSimple(y)) return undefined;
    const order = isNested ? compareLeaves(x, y, depth + 1) : compare(x, y);
    if (order !== 0) return order;
  }
  return 0;
}

function isSimple(expr: Expr): boolean {
  return typeof expr !== "object" || expr instanceof Sym || isScalar(expr);
}

function isNumeric(expr: Expr): expr is Sequence | Fraction {
  return expr instanceof Fraction || isSequence(expr);
}

function compareSizes(a: Sequence | Fraction, b: Sequence | Fraction): number {
  const x = a instanceof Fraction ? a.value : signedSize(a);
  const y = b instanceof Fraction ? b.value : signedSize(b);
  return x < y ? -1 : x > y ? 1 : 0;
}

/** By code point, which is UTF-16 order except that surrogates come last. */
export function compareText(a: string, b: string): number {
  const length = Math.min(a.length, b.length);
  for (let i = 0; i < length; i++) {
    if (a.charCodeAt(i) === b.charCodeAt(i)) continue;
    // They may part in the middle of a pair that only one of them has.
    const before = i > 0 ? a.codePointAt(i - 1)! - b.codePointAt(i - 1)! : 0;
    return before || a.codePointAt(i)! - b.codePointAt(i)!;
  }
  return a.length - b.length;
}

function compareDeeply(a: Expr, b: Expr): number {
  const pending: Pending = [];
  // The first difference ends the comparison, so two trees that meet again were equal.
  let met: Map<Tree, Tree> | undefined;
  let opened = 0;
  let probed = 0;
  let longest: Integer = 0;
  for (; ; b = pending.pop()!, a = pending.pop()!) {
    if (isSequence(a) && isSequence(b)) {
      if (signedSize(a) !== signedSize(b)) return signedSize(a) < signedSize(b) ? -1 : 1;
      a = treeOf(a);
      b = treeOf(b);
      if (sizeOf(a) > longest) longest = sizeOf(a);
      if (a !== b && met?.get(a) !== b) probed += pushStart(pending, a, b, opened);
      if (probed > MAX_PROBED && longest > MAX_WALKED) refuse("compare", longest, MAX_WALKED);
      if (++opened > FEW && (a instanceof Concat || sizeOf(a) < CHUNK)) (met ??= new Map()).set(a, b);
    } else {
      const order = compareAtoms(pending, a, b);
      if (order !== 0) return order;
    }
    if (pending.length === 0) return 0;
  }
}

function rank(atom: Expr): number {
  if (typeof atom === "string") return atom === "" ? 0 : 2;
  if (isNumeric(atom)) return 1;
  if (isScalar(atom)) return atom === NULL ? 0.5 : 1.5;
  if (atom instanceof Sym || atom instanceof Name) return 3;
  return atom instanceof Operator ? 4 : atom instanceof Lambda ? 5 : 6;
}

/** Of anything but two sequences. What it cannot settle, it leaves pending. */
function compareAtoms(pending: Pending, a: Expr, b: Expr): number {
  if (isMany(a) || isMany(b)) return pushAtoms(pending, atomsOf(a), atomsOf(b));
  if (rank(a) !== rank(b)) return rank(a) - rank(b);
  if (typeof a === "string") return compareText(a, b as string);
  if (isNumeric(a)) return compareSizes(a, b as Fraction);
  if (isScalar(a)) return a instanceof Text ? compareText(a.value, (b as Text).value) : 0;
  if (a instanceof Operator) return compareText(a.spelling, (b as Operator).spelling);
  if (a instanceof Lambda) {
    const { parameters, eager, body } = b as Lambda;
    return a.parameters.length - parameters.length || +a.eager - +eager || pushAtoms(pending, a.body, body);
  }
  const [x, y] = [a, b] as Partial<Name & Parameter>[];
  return x.name ? compareText(x.name, y.name!) || compareText(x.identity ?? "", y.identity ?? "") : x.index! - y.index!;
}

function pushAtoms(pending: Pending, a: readonly Atom[], b: readonly Atom[]): 0 {
  // Where one text stops short, the atom after it meets a character.
  const afterText = (atom: Expr = ""): number => rank(atom) - 2;
  spend(a.length);
  pending.push(a.length, b.length);
  for (let i = Math.min(a.length, b.length); i-- > 0;) {
    const x = a[i];
    const y = b[i];
    const areTexts = typeof x === "string" && typeof y === "string";
    if (x === y) continue;
    if (areTexts && y.startsWith(x)) pending.push(afterText(a[i + 1]), 0);
    else if (areTexts && x.startsWith(y)) pending.push(0, afterText(b[i + 1]));
    else pending.push(x, y);
  }
  return 0;
}

/** Opens the start of two trees of one size, and gives how many pieces or lazy pairs that took. */
function pushStart(pending: Pending, a: Tree, b: Tree, opened: number): number {
  const middle = a instanceof Concat ? a.middle : b instanceof Concat ? b.middle : 0;
  if (middle) {
    pending.push(skip(a, middle), skip(b, middle), take(a, middle), take(b, middle));
    return 1;
  }
  const size = sizeOf(a);
  const isLong = size > MAX_PROBED;
  if ((size > FEW && areMadeAlike(a, b, isLong)) || (isLong && isBlank(a) && isBlank(b))) return 0;
  // The runs grow, so that an early difference is found soon.
  const count = capped(size, (flagsOf(a) | flagsOf(b)) & RUNS_CODE ? 1 : Math.min(CHUNK, 8 * opened + 8));
  if (count < size) pending.push(skip(a, count), skip(b, count));
  pushPairs(pending, a, b, count);
  return a instanceof Lazy || b instanceof Lazy ? count : 0;
}

function pushPairs(pending: Pending, a: Tree, b: Tree, count: number): void {
  spend(count);
  for (let i = 2 * count; i-- > 0;) {
    const side = i & 1 ? VALUES : KEYS;
    const x = itemAt(a, side, i >> 1);
    const y = itemAt(b, side, i >> 1);
    if (x !== y) pending.push(x, y);
  }
}

/** Whether two pieces of one size are equal by the way that they were made, so that neither need be walked. */
function areMadeAlike(a: Tree, b: Tree, isLong: boolean): boolean {
  let fuel = 256;
  const match = (x: Tree | string, y: Tree | string): boolean => {
    if (x === y) return true;
    if (x instanceof Lazy && y instanceof Lazy) {
      const [xs, ys] = [x.recipe(), y.recipe()];
      return fuel-- > 0 && xs.length === ys.length && xs.every((part, i) => match(part, ys[i]));
    }
    if (x instanceof Concat && y instanceof Concat)
      return fuel-- > 0 && match(x.left, y.left) && match(x.right, y.right);
    if (!(x instanceof Leaf && y instanceof Leaf)) return false;
    const isShared = x.keys === y.keys && x.values === y.values && x.start === y.start && x.size === y.size;
    return isShared || (isLong && x !== a && compare(x, y) === 0);
  };
  return match(a, b);
}
