// Everything that compiled code calls. Shipped modules rely on these names and meanings, so none may change:
// a new need gets a new name, and raises `VERSION`.
import { bail } from "./bail.js";
import { callable, type Callable, type FastPath } from "./callable.js";
import { isInert } from "./guards.js";
import { absolute, type Integer } from "./integer.js";
import { checkHeld } from "./limits.js";
import { add, divide, equals, maximum, minimum, modulus, multiply, negate, operators } from "./operators.js";
import { Rewriter } from "./rewriter.js";
import { Scope, type Definitions } from "./scope.js";
import { instantiate, type Environment } from "./substitute.js";
import { asKeys } from "./tree/columns.js";
import { appendKey } from "./tree/concat.js";
import { lookUp as valuesFor } from "./tree/match.js";
import { KEYS, Leaf, mayFill, Node, RUNS_CODE, single, sizeOf, VALUES } from "./tree/node.js";
import { column, itemAt } from "./tree/read.js";
import { Records } from "./tree/records.js";
import { mappedAtOnce, rewritten } from "./tree/rewritten.js";
import {
  atomsOf,
  exprOf,
  isNegative,
  isSequence,
  signed,
  treeOf,
  type Atom,
  type Expr,
  type Lambda,
  type Sequence,
} from "./values.js";

export { bail } from "./bail.js";
export { tick } from "./budget.js";
export { firstDepth, isInert } from "./guards.js";
export { fits } from "./integer.js";
export {
  add,
  chop,
  combine,
  divide,
  equals,
  force,
  iota,
  match,
  maximum,
  minimum,
  modulus,
  multiply,
  negate,
  replace,
  reverse,
  rewrite,
  turn,
  unique,
  wipe,
} from "./operators.js";
export { onHeap, TailCall } from "./recursion.js";
export { leaf as pairs, single } from "./tree/node.js";
export { joinAll as collect, isSequence, join, signedSize as sizeOf } from "./values.js";

export interface Module {
  /** An export: its code for the rewriter, and the compiled way to the same result. */
  entry(code: string, fastPath?: FastPath): Callable;
}

export function define(definitions: Definitions = {}): Module & { readonly scope: Scope } {
  const scope = new Scope(definitions);
  return { scope, entry: (code, fastPath) => callable(scope, code, fastPath) };
}

/** A term inside lambdas, given as text, with a value for each of their parameters in the order written. */
export function fill(scope: Scope, text: string, ...values: Sequence[]): Expr {
  let term = scope.term(text);
  let environment: Environment;
  for (let used = 0; used < values.length; term = exprOf((term as Lambda).body)) {
    const { length } = (term as Lambda).parameters;
    for (let i = length - 1; i >= 0; i--) environment = { value: values[used + i], outer: environment };
    used += length;
  }
  return environment ? instantiate(term, environment) : term;
}

export function pop(stack: Atom[]): Sequence {
  const top = stack.pop();
  return isSequence(top) ? top : bail();
}

export function push(stack: Atom[], atom: Atom): void {
  checkHeld("hold", stack.push(atom), "atoms");
}

/** Hands code that was not known when compiling to the rewriter, which works on the same stack. */
export function run(stack: Atom[], code: Expr): void {
  new Rewriter(stack, code).run();
}

export function desolve(stack: Atom[], a: Sequence): void {
  const base = stack.length;
  if (a instanceof Leaf && !a.values && a.size <= 64) {
    // A short list of plain values needs no rewriter.
    for (let i = 0; i < a.size && isInert(a.keys![a.start + i]); i++) push(stack, a.keys![a.start + i] as Atom);
    if (stack.length === base + a.size) return;
    stack.length = base;
  }
  run(stack, [a, operators.get(".")!]);
}

export function symbol(scope: Scope, name: string): Expr {
  return scope.symbol(name);
}

/** A constant that depends on the symbols that are bound. */
export function remembered(scope: Scope, compute: (scope: Scope) => Expr): Expr {
  return scope.kept.get(compute) ?? scope.kept.set(compute, compute(scope)).get(compute)!;
}

/** What `@` makes of a key or a value. */
export function advance(expr: Expr, steps: Integer): Expr {
  return expr === "" || isInert(expr) ? expr : new Rewriter([], expr, Math.abs(Number(steps))).finish();
}

/** The atoms of a key that should be so many sequences. */
export function unpack(key: Expr, count: number): readonly Atom[] {
  const atoms = atomsOf(key);
  return atoms.length === count && atoms.every(isSequence) ? atoms : bail();
}

export function subtract(a: Sequence, b: Sequence): Sequence {
  return add(a, negate(b));
}

/** `a a - |` */
export function abs(a: Sequence): Sequence {
  return treeOf(a);
}

/** `a a b % - + b /` */
export function floorDivide(a: Sequence, b: Sequence): Sequence {
  return divide(subtract(a, modulus(a, b)), b);
}

/** `a b & a ?`, or with the operands of `&` exchanged, which is the same. */
export function isMinimum(a: Sequence, b: Sequence): 0 | 1 {
  return equals(minimum(a, b), a);
}

/** `a b | a ?`, or `b a | a ?` if `second`. */
export function isMaximum(a: Sequence, b: Sequence, second?: 1): 0 | 1 {
  return equals(second ? maximum(b, a) : maximum(a, b), a);
}

/** `a : # :` */
export function keys(a: Sequence): Sequence {
  return signed(asKeys(treeOf(a), KEYS), isNegative(a));
}

/** `a [key=value] +` */
export function append(a: Sequence, key: Expr, value: Expr = ""): Sequence {
  return a instanceof Node && value === "" ? appendKey(a, key) : add(a, single(key, value));
}

/** `a quotation * steps @`, with compiled code for each key. */
export function map(a: Sequence, quotation: Sequence, steps: Sequence, each: (key: Expr) => Expr): Sequence {
  const source = multiply(a, quotation);
  return signed(
    rewritten(treeOf(source), absolute(steps as Integer), { base: treeOf(a), map: each }),
    isNegative(source),
  );
}

/** What `map` would give, if the list is short and its pairs take little work. Otherwise nothing. */
export function mapNow(a: Sequence, each: (key: Expr) => Expr): Sequence | undefined {
  return a instanceof Node ? mappedAtOnce(a, each) : undefined;
}

/** `a # : # dup - |` */
export function countOf(a: Sequence): Integer {
  return a instanceof Leaf ? a.size : sizeOf(treeOf(a));
}

/** `table [key] > .` */
export function lookUp(table: Sequence, key: Expr): Sequence {
  return valuesFor(treeOf(table), key);
}

export function keyAt(a: Sequence, index: Integer): Expr {
  return flatKeys(a, 1)[index as number] ?? itemAt(treeOf(a), KEYS, index);
}

export function valueAt(a: Sequence, index: Integer): Expr {
  return hasNoValues(a) ? "" : itemAt(treeOf(a), VALUES, index);
}

/** Judged by what is known already: it reads no pair. */
export function hasNoValues(a: Sequence): boolean {
  return typeof a === "number" || !mayFill(treeOf(a), VALUES);
}

const NO_KEYS: readonly Expr[] = [];
const MAX_FLATTENED = 2 ** 20;

/**
 * An array that starts with a sequence's keys, to be read in place of `keyAt` as far as it goes. It is empty
 * if making it would run code, or would cost more than the reads that have been announced so far.
 */
export function flatKeys(a: Sequence, reads: Integer = 0): readonly Expr[] {
  return (a instanceof Leaf && a.start === 0 && a.keys) || flatten(a, reads);
}

function flatten(a: Sequence, reads: Integer): readonly Expr[] {
  if (!(a instanceof Node) || a.flags & RUNS_CODE || a.size < 16 || a.size > MAX_FLATTENED) return NO_KEYS;
  if (a instanceof Records) return NO_KEYS;
  const memo = (a.memo ??= {});
  if (!memo.flatKeys && (memo.reads = (memo.reads ?? 0) + Number(reads)) * 4 >= a.size)
    memo.flatKeys = column(a, KEYS, 0, a.size as number);
  return memo.flatKeys ?? NO_KEYS;
}
