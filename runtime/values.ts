// The atoms that expressions are made of.
import { spend } from "./budget.js";
import type { Place } from "./fault.js";
import type { Integer } from "./integer.js";
import { checkHeld, MAX_TEXT, refuse } from "./limits.js";
import { Node, Template, type Memo, type Tree } from "./tree/node.js";

export type Sequence = Integer | Node | Negative;

/** The operands that strict modules add. They are boxed, since a number here is an integer and a string is characters. */
export type Scalar = Fraction | Text | Null;

export type Operand = Sequence | Scalar;

/** A string stands for a run of characters. */
export type Atom = Operand | string | Sym | Name | Operator | Lambda | Parameter;

/** No atoms (`""`), one atom, or an array of two or more with no empty or neighbouring strings. */
export type Expr = Atom | readonly Atom[];

/** A negative sequence that is not known to be a number. */
export class Negative {
  constructor(readonly tree: Node) {}
}

/** A finite float that is not whole. */
export class Fraction {
  constructor(readonly value: number) {}
}

export class Text {
  /** How many code points it has, once that is known. */
  size = -1;
  /** Where each starts, and where the last ends, once it has been indexed and if any is a surrogate pair. */
  offsets: Uint32Array | undefined = undefined;

  constructor(readonly value: string) {}
}

export class Null {
  readonly value = null;
}

export const NULL = /* @__PURE__ */ new Null();

export class Sym {
  constructor(
    readonly name: string,
    /** Only for the `undefined` that a word of "std" gives. */
    readonly place?: Place,
  ) {}
}

/** The engine keeps one copy of each property's name, and compares two such by their addresses. */
export function interned(name: string): string {
  return Object.keys({ [name]: 0 })[0];
}

/** A definition that can reach itself: an operator with no operands. */
export class Name {
  readonly #expand: () => readonly Atom[];
  #body?: readonly Atom[];

  constructor(
    readonly name: string,
    readonly identity: string,
    expand: () => readonly Atom[],
  ) {
    this.#expand = expand;
  }

  get body(): readonly Atom[] {
    return (this.#body ??= this.#expand());
  }
}

/** What a word of the strict library gives: its results, or code to run first. */
export type Outcome = Operand | readonly Operand[] | Run;

/** It is given its operands, and then its place. It may throw a `Refusal`. */
export type Implementation = (...operands: never[]) => Outcome;

export class Run {
  constructor(
    readonly code: Tree,
    /** If set, the code sees only these, and must give one value. */
    readonly given?: readonly Operand[],
    /** It changes nothing until it has read all that it needs, as reading may be interrupted and tried again. */
    readonly then?: (result: Operand) => Outcome,
    /** Whether the value that the code leaves on top is taken off for `then`. */
    readonly takesResult = given !== undefined,
  ) {}
}

/** A word of the strict library. It sorts and prints as a recursive name does, and its place is no part of it. */
export class Word extends Name {
  constructor(
    name: string,
    readonly operands: number,
    readonly implementation: Implementation,
    /** Whether the code that it runs may reach under its operands. */
    readonly seesStack: boolean,
    readonly place: Place,
  ) {
    super(name, "strict", () => []);
  }
}

export class Operator {
  constructor(
    readonly spelling: string,
    readonly operands: 1 | 2,
    /** Absent for de-solve, whose result is not a sequence. */
    readonly apply?: (a: Sequence, b: Sequence) => Sequence,
    /** Only in a strict module, as for a lambda. */
    readonly place?: Place,
  ) {}
}

/**
 * A use of a parameter, counted outward from the first parameter of the nearest lambda. Only closed values
 * are ever substituted, so nothing can be captured and no index is ever shifted.
 */
export class Parameter {
  constructor(
    readonly index: number,
    readonly eager: boolean,
  ) {}
}

export class Lambda {
  readonly reach: number;
  memo: Memo | undefined = undefined;

  constructor(
    readonly parameters: readonly string[],
    readonly eager: boolean,
    readonly body: readonly Atom[],
    readonly place?: Place,
  ) {
    this.reach = Math.max(0, reachOf(body) - parameters.length);
  }
}

export function isSequence(expr: Expr | undefined): expr is Sequence {
  return typeof expr === "number" || expr instanceof Node || typeof expr === "bigint" || expr instanceof Negative;
}

export function isScalar(expr: Expr | undefined): expr is Scalar {
  return expr instanceof Text || expr instanceof Fraction || expr === NULL;
}

export function isOperand(expr: Expr | undefined): expr is Operand {
  return isSequence(expr) || isScalar(expr);
}

/** Whether an atom that is left in a normal form could not run. */
export function isStuck(atom: Atom): atom is Operator | Lambda | Name {
  return atom instanceof Operator || atom instanceof Lambda || atom instanceof Name;
}

export const isMany = Array.isArray as (expr: Expr) => expr is readonly Atom[];

/** How many enclosing parameters an expression looks out to: 0 if it is closed. */
export function reachOf(expr: Expr): number {
  if (typeof expr !== "object") return 0;
  if (expr instanceof Parameter) return expr.index + 1;
  if (expr instanceof Lambda || expr instanceof Template) return expr.reach;
  if (expr instanceof Negative) return reachOf(expr.tree);
  return isMany(expr) ? expr.reduce((most: number, atom) => Math.max(most, reachOf(atom)), 0) : 0;
}

export function atomsOf(expr: Expr): readonly Atom[] {
  return isMany(expr) ? expr : expr === "" ? [] : [expr];
}

export function exprOf(atoms: readonly Atom[]): Expr {
  return atoms.length > 1 ? atoms : (atoms[0] ?? "");
}

export function joinText(a: string, b: string): string {
  return a.length + b.length > MAX_TEXT
    ? refuse("make a string of", a.length + b.length, MAX_TEXT, "characters")
    : a + b;
}

/** Neighbouring characters end up in one string. */
export function joinAll(parts: readonly Expr[]): Expr {
  if (parts.length === 1) return parts[0];
  let length = 0;
  for (let i = 0; i < parts.length; i++)
    length += isMany(parts[i]) ? (parts[i] as Atom[]).length : parts[i] === "" ? 0 : 1;
  spend(checkHeld("hold", length, "atoms"));
  // Growing an array costs several times as much as filling one.
  const atoms = new Array<Atom>(length);
  length = 0;
  for (let i = 0; i < parts.length; i++) {
    const part = parts[i];
    const first = isMany(part) ? part[0] : part;
    if (typeof first !== "string") atoms[length++] = first;
    else if (length > 0 && typeof atoms[length - 1] === "string")
      atoms[length - 1] = joinText(atoms[length - 1] as string, first);
    else if (first !== "") atoms[length++] = first;
    if (isMany(part)) for (let j = 1; j < part.length; j++) atoms[length++] = part[j];
  }
  if (length < atoms.length) atoms.length = length;
  return exprOf(atoms);
}

export function join(a: Expr, b: Expr): Expr {
  if (a === "") return b;
  if (b === "") return a;
  if (typeof a === "string" && typeof b === "string") return joinText(a, b);
  return isMany(a) || isMany(b) ? joinAll([a, b]) : [a, b];
}

export function isNegative(a: Sequence): boolean {
  return typeof a === "object" ? a instanceof Negative : a < 0;
}

/** A sequence's pairs, without its sign. */
export function treeOf(a: Sequence): Tree {
  if (typeof a === "object") return a instanceof Negative ? a.tree : a;
  return a < 0 ? -a : a;
}

export function signed(tree: Tree, negative: boolean): Sequence {
  if (!negative || tree === 0) return tree;
  return typeof tree === "object" ? new Negative(tree) : -tree;
}

export function signedSize(a: Sequence): Integer {
  return typeof a !== "object" ? a : a instanceof Negative ? -a.tree.size : a.size;
}
