// Everything that compiled code calls. Shipped modules rely on these names and meanings, so none may change:
// a new need gets a new name, and raises `VERSION`.
import { bail } from "./bail.js";
import { callable, type Callable, type Dialect, type FastPath } from "./callable.js";
import { isInert } from "./guards.js";
import { absolute, type Integer } from "./integer.js";
import { add, divide, equals, maximum, minimum, modulus, multiply, negate } from "./operators.js";
import { desolve, pop } from "./quotation.js";
import { Rewriter } from "./rewriter.js";
import { Scope, type Definitions, type Meaning } from "./scope.js";
import { asKeys } from "./tree/columns.js";
import { KEYS } from "./tree/node.js";
import { rewritten } from "./tree/rewritten.js";
import { isNegative, signed, treeOf, type Atom, type Expr, type Sequence } from "./values.js";

export { bail } from "./bail.js";
export { tick } from "./budget.js";
export { contents, countOf, flatKeys, hasNoValues, isFirst, isOnly, keyAt, startsWith, valueAt } from "./elements.js";
export { firstDepth, isInert } from "./guards.js";
export { fits } from "./integer.js";
export {
  addOwned,
  append,
  appendOwned,
  range,
  skip,
  skipOwned,
  splice,
  spliceOwned,
  take,
  takeOwned,
  update,
  updateOwned,
  wrapEach,
} from "./lists.js";
export {
  add,
  chop,
  divide,
  equals,
  force,
  iota,
  maximum,
  minimum,
  modulus,
  multiply,
  negate,
  replace,
  reverse,
  rewrite,
  turn,
  wipe,
} from "./operators.js";
export { desolve, fill, pop, push, quotation, run, splicing, spread, unpack } from "./quotation.js";
export { onHeap, TailCall } from "./recursion.js";
export { addSlice, addSliceOwned, joinSlices } from "./slices.js";
export { Attempts, mapNow, mapSoon, tuple, tupleSoon } from "./speculate.js";
export * from "./tables.js";
export { isSameKey } from "./tree/look-up.js";
export { leaf as pairs, single } from "./tree/node.js";
export { share } from "./tree/share.js";
export { band, bor, bxor, isWord, productModulo, shift } from "./twins/bits.js";
export { atomCount, decimal, joinWith, parseInteger, split } from "./twins/text.js";
export { joinAll as collect, isSequence, join, signedSize as sizeOf } from "./values.js";

export interface Module {
  /** An export: its code for the rewriter, and the compiled way to the same result. */
  entry(code: string, fastPath?: FastPath): Callable;
}

export function define(definitions: Definitions = {}): Module & { readonly scope: Scope } {
  const scope = new Scope(definitions);
  return { scope, entry: (code, fastPath) => callable(scope, code, fastPath) };
}

/** A definition, by its key, with the others that it mentions. Only those that an export reaches are ever bundled. */
type Linked = () => readonly [key: string, meaning: Meaning, ...mentioned: Linked[]];

export function newScope(...files: string[]): Scope {
  return new Scope(Object.create(null), files);
}

/** An export: its code for the rewriter, the definitions in that, and the compiled way to the same result. */
export function exported(scope: Scope, code: string, uses: Linked[], fastPath?: FastPath, dialect?: Dialect): Callable {
  const definitions = scope.definitions as Record<string, Meaning>;
  for (let linked; (linked = uses.pop());) {
    const [key, meaning, ...mentioned] = linked();
    if (definitions[key] === undefined) for (const other of mentioned) uses.push(other);
    definitions[key] = meaning;
  }
  return callable(scope, code, fastPath, dialect);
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

/** `a quotation * steps @`, with compiled code for each key. */
export function map(a: Sequence, quotation: Sequence, steps: Sequence, each: (key: Expr) => Expr): Sequence {
  const source = multiply(a, quotation);
  return signed(
    rewritten(treeOf(source), absolute(steps as Integer), { base: treeOf(a), map: each }),
    isNegative(source),
  );
}

/** A word's definition, in a quotation, run on operands that its twin has left to it. It should give one sequence. */
export function byDefinition(definition: Sequence, ...operands: Sequence[]): Sequence {
  const stack: Atom[] = operands;
  desolve(stack, definition);
  return stack.length === 1 ? pop(stack) : bail();
}

/** `fill`, for a term that has no parameters but may have symbols. Each such term of a module has a number. */
export function term(scope: Scope, number: number, text: string): Expr {
  return (scope.numbered[number] ??= scope.term(text));
}
