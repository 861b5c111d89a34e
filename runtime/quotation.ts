// Quotations as compiled code makes and runs them, and the run-time stack that it runs them on.
import { bail } from "./bail.js";
import { spend } from "./budget.js";
import { keyAt } from "./elements.js";
import { isInert } from "./guards.js";
import { checkHeld } from "./limits.js";
import { operators } from "./operators.js";
import { Rewriter, type OnStuck } from "./rewriter.js";
import { Scope } from "./scope.js";
import { instantiate, type Environment } from "./substitute.js";
import { Composed } from "./tree/composed.js";
import { ASCENDING, KEY_FLAGS, Leaf, mayFill, Node, SHORT, VALUES, type Tree } from "./tree/node.js";
import { StandIn } from "./tree/stand-in.js";
import {
  atomsOf,
  exprOf,
  isSequence,
  Lambda,
  treeOf,
  type Atom,
  type Expr,
  type Operand,
  type Sequence,
} from "./values.js";

/** It takes its operands from the stack and leaves its results there, or else bails. */
type Compiled = (stack: Atom[]) => void;

/** A term inside lambdas, given as text, with a value for each of their parameters in the order written. */
export function fill(scope: Scope, text: string, ...values: Operand[]): Expr {
  return filled(scope.term(text), values);
}

function filled(term: Expr, values: readonly Operand[]): Expr {
  let environment: Environment;
  for (let used = 0; used < values.length; term = exprOf((term as Lambda).body)) {
    const { length } = (term as Lambda).parameters;
    for (let i = length - 1; i >= 0; i--) environment = { value: values[used + i], outer: environment };
    used += length;
  }
  return environment ? instantiate(term, environment) : term;
}

const NO_PARTS: readonly Tree[] = [];

/** One key that holds code. Its atoms are spelt out only if they are read. */
export class Quotation extends StandIn {
  override readonly isQuotation = true;

  constructor(
    readonly scope: Scope,
    readonly text: string,
    readonly values: readonly Operand[],
    readonly code: Compiled | undefined,
  ) {
    super(1, KEY_FLAGS, ASCENDING, NO_PARTS);
  }

  protected make(): Tree {
    return filled(this.scope.term(this.text), this.values) as Tree;
  }
}

/** `fill`, for a sequence of one key, perhaps with compiled code for de-solving it. */
export function quotation(scope: Scope, text: string, values: Operand[], code?: Compiled): Sequence {
  return new Quotation(scope, text, values, code);
}

/** The same, for a term that de-solves some of the values. Put off, that could nest without limit. */
export function splicing(scope: Scope, text: string, values: Operand[], code?: Compiled): Sequence {
  const made = new Quotation(scope, text, values, code);
  void made.plain;
  return made;
}

export function pop(stack: Atom[]): Sequence {
  const top = stack.pop();
  return isSequence(top) ? top : bail();
}

export function push(stack: Atom[], atom: Atom): void {
  checkHeld("hold", stack.push(atom), "atoms");
}

/** Hands code that was not known when compiling to the rewriter, which works on the same stack. */
export function run(stack: Atom[], code: Expr, onStuck?: OnStuck): void {
  if (isInert(code)) push(stack, code as Atom);
  else new Rewriter(stack, code, Infinity, onStuck).run();
}

/** Deeper calls are left to the rewriter, which needs no JavaScript stack. */
const MAX_DEPTH = 400;
let depth = 0;

export function desolve(stack: Atom[], a: Sequence, onStuck?: OnStuck): void {
  if (a instanceof Quotation && a.code && depth < MAX_DEPTH) {
    depth++;
    try {
      return a.code(stack);
    } finally {
      depth--;
    }
  }
  if (a instanceof Composed && depth < MAX_DEPTH) return desolveEach(stack, a, onStuck);
  if (typeof a === "object" && !pushPlain(stack, treeOf(a) as Node)) run(stack, [a, operators.get(".")!], onStuck);
}

function desolveEach(stack: Atom[], composed: Composed, onStuck?: OnStuck): void {
  for (let pending: Node[] = [composed], piece; (piece = pending.pop()); spend(1)) {
    if (piece instanceof Composed) for (let i = piece.pieces.length; i-- > 0;) pending.push(piece.pieces[i]);
    else desolve(stack, piece, onStuck);
  }
}

/** A short list of plain values needs no rewriter. */
function pushPlain(stack: Atom[], list: Node): boolean {
  if (list.size > 2 * SHORT || mayFill(list, VALUES)) return false;
  const base = stack.length;
  for (let i = 0; i < list.size; i++) {
    const key = keyAt(list, i);
    if (!isInert(key)) return ((stack.length = base), false);
    push(stack, key as Atom);
  }
  return true;
}

/** The atoms of a key that should be so many sequences. */
export function unpack(key: Expr, count: number): readonly Atom[] {
  const atoms = atomsOf(key);
  return atoms.length === count && atoms.every(isSequence) ? atoms : bail();
}

/** What de-solving leaves on an empty stack, which should be so many sequences. The array must not be kept. */
export function spread(a: Sequence, count: number): readonly Expr[] {
  if (a instanceof Leaf && a.size === count && a.start === 0 && !a.values) {
    const keys = a.keys!;
    let checked = 0;
    while (checked < count && isSequence(keys[checked])) checked++;
    if (checked === count) return keys;
  }
  const stack: Atom[] = [];
  desolve(stack, a);
  return stack.length === count && stack.every(isSequence) ? stack : bail();
}
