// The one total order on expressions. Nesting is followed with an explicit stack.
import { capped, least, plus, type Integer } from "./integer.js";
import { MAX_PROBED, MAX_WALKED, refuse } from "./limits.js";
import { isBlank } from "./tree/blank.js";
import { Lazy } from "./tree/lazy.js";
import { Concat, flagsOf, KEYS, Leaf, mayFill, RUNS_CODE, sizeOf, VALUES, type Side, type Tree } from "./tree/node.js";
import { CHUNK, column, itemAt } from "./tree/read.js";
import { skip, take } from "./tree/slice.js";
import { atomsOf, isMany, isSequence, Lambda, Name, Operator, signedSize, Sym, treeOf } from "./values.js";
import type { Atom, Expr, Parameter } from "./values.js";

/** What is left to compare of two things that are equal so far. */
type Rest = Atoms | Items | Pairs | Proven;
type Atoms = { kind: "atoms"; a: readonly Atom[]; b: readonly Atom[]; next: number };
type Items = { kind: "items"; a: readonly Expr[]; b: readonly Expr[]; next: number };
/** Stacks of the pieces still to come, the next on top. `unlike` is the rest of one that has to be walked. */
type Pairs = { kind: "pairs"; a: Tree[]; b: Tree[]; walked: number; unlike?: Tree };
/** Reached only if the two were equal, so that they are never compared twice. */
type Proven = { kind: "proven"; a: Tree; b: Tree; since: number };

export function compare(a: Expr, b: Expr): number {
  if (typeof a === "number" && typeof b === "number") return a - b;
  if (typeof a === "string" && typeof b === "string") return compareText(a, b);
  if (a === b) return 0;
  if (a instanceof Sym && b instanceof Sym) return compareText(a.name, b.name);
  return new Comparison().settle(a, b);
}

export function comparePairs(keyA: Expr, valueA: Expr, keyB: Expr, valueB: Expr): number {
  return compare(keyA, keyB) || compare(valueA, valueB);
}

/** By code point, which is UTF-16 order except that surrogates come last. */
export function compareText(a: string, b: string): number {
  const length = Math.min(a.length, b.length);
  for (let i = 0; i < length; i++)
    if (a.charCodeAt(i) !== b.charCodeAt(i)) return a.codePointAt(i)! - b.codePointAt(i)!;
  return a.length - b.length;
}

function rank(atom: Atom): number {
  if (isSequence(atom)) return 0;
  if (typeof atom === "string") return 1;
  if (atom instanceof Sym || atom instanceof Name) return 2;
  return atom instanceof Operator ? 3 : atom instanceof Lambda ? 4 : 5;
}

class Comparison {
  readonly #rests: Rest[] = [];
  #proven?: Map<Tree, Tree>;
  #work = 0;

  settle(a: Expr, b: Expr): number {
    const rests = this.#rests;
    let result = this.#exprs(a, b);
    while (result === 0 && rests.length > 0) {
      const rest = rests[rests.length - 1];
      this.#work++;
      if (rest.kind === "atoms") result = this.#nextAtom(rest);
      else if (rest.kind === "items") result = this.#nextItem(rest);
      else if (rest.kind === "pairs") this.#nextPiece(rest);
      else if (rests.pop() && this.#work - rest.since > 16) (this.#proven ??= new Map()).set(rest.a, rest.b);
    }
    return result;
  }

  #exprs(a: Expr, b: Expr): number {
    if (a === b) return 0;
    if (a === "" || b === "") return a === "" ? -1 : 1;
    if (!isMany(a) && !isMany(b)) return this.#atoms(a, b);
    this.#rests.push({ kind: "atoms", a: atomsOf(a), b: atomsOf(b), next: 0 });
    return 0;
  }

  #atoms(a: Atom, b: Atom): number {
    if (a === b) return 0;
    const byRank = rank(a) - rank(b);
    if (byRank !== 0) return byRank;
    if (isSequence(a)) {
      const [sizeA, sizeB] = [signedSize(a), signedSize(b as typeof a)];
      if (sizeA !== sizeB) return sizeA < sizeB ? -1 : 1;
      return this.#trees(treeOf(a), treeOf(b as typeof a));
    }
    if (typeof a === "string") return compareText(a, b as string);
    if (a instanceof Operator) return compareText(a.spelling, (b as Operator).spelling);
    if (a instanceof Lambda) {
      const { parameters, eager, body } = b as Lambda;
      this.#rests.push({ kind: "atoms", a: a.body, b: body, next: 0 });
      return a.parameters.length - parameters.length || Number(a.eager) - Number(eager);
    }
    if (!(a instanceof Sym || a instanceof Name)) return a.index - (b as Parameter).index;
    const identity = (atom: Atom): string => (atom instanceof Name ? atom.identity : "");
    return compareText(a.name, (b as Sym).name) || compareText(identity(a), identity(b));
  }

  /** Of two trees of one size. */
  #trees(a: Tree, b: Tree): 0 {
    if (a === b || this.#proven?.get(a) === b) return 0;
    this.#rests.push({ kind: "proven", a, b, since: this.#work });
    if (sizeOf(a) === 1) this.#pushItems(a, b, 1);
    else this.#rests.push({ kind: "pairs", a: split(a), b: split(b), walked: 0 });
    return 0;
  }

  #nextAtom(rest: Atoms): number {
    const { a, b } = rest;
    const i = rest.next++;
    if (i === a.length || i === b.length) {
      this.#rests.pop();
      return a.length - b.length;
    }
    const [x, y] = [a[i], b[i]];
    if (typeof x === "string" && typeof y === "string" && x.length !== y.length) {
      // Where one text stops short, the atom after it meets a character.
      const afterText = (atom?: Atom): number => (atom === undefined || isSequence(atom) ? -1 : 1);
      if (y.startsWith(x)) return afterText(a[i + 1]);
      if (x.startsWith(y)) return -afterText(b[i + 1]);
    }
    return this.#atoms(x, y);
  }

  #nextItem(rest: Items): number {
    const { a, b } = rest;
    let i = rest.next;
    while (i < a.length && a[i] === b[i]) i++;
    rest.next = i + 1;
    if (rest.next >= a.length) this.#rests.pop();
    return i < a.length ? this.#exprs(a[i], b[i]) : 0;
  }

  #nextPiece(rest: Pairs): void {
    if (rest.a.length === 0) return void this.#rests.pop();
    const [a, b] = [rest.a.pop()!, rest.b.pop()!];
    const [sizeA, sizeB] = [sizeOf(a), sizeOf(b)];
    if (sizeA === sizeB && a instanceof Concat && b instanceof Concat) return void this.#trees(a, b);
    const splitsA = a instanceof Concat && (sizeA >= sizeB || !(b instanceof Concat));
    if (splitsA || b instanceof Concat) {
      rest.a.push(...(splitsA ? split(a) : [a]));
      rest.b.push(...(splitsA ? [b] : split(b)));
      return;
    }
    let count = least(sizeA, sizeB);
    const isNew = rest.unlike !== a;
    if (count <= 8 || !isNew || !areSame(take(a, count), take(b, count))) {
      if (rest.walked > MAX_PROBED && sum(rest.a, sizeA) > MAX_WALKED)
        refuse("compare", sum(rest.a, sizeA), MAX_WALKED);
      count = capped(count, (flagsOf(a) | flagsOf(b)) & RUNS_CODE ? 1 : Math.min(CHUNK, rest.walked + 8));
      rest.walked += count;
      this.#pushItems(a, b, count);
    }
    if (count < sizeA) rest.a.push(skip(a, count));
    if (count < sizeB) rest.b.push(skip(b, count));
    rest.unlike = count < sizeA && count < sizeB ? rest.a.at(-1) : undefined;
  }

  #pushItems(a: Tree, b: Tree, count: number): void {
    const sides: Side[] = mayFill(a, VALUES) || mayFill(b, VALUES) ? [KEYS, VALUES] : [KEYS];
    const items = (tree: Tree): Expr[] => {
      if (count === 1) return sides.map((side) => itemAt(tree, side, 0));
      const [keys, values] = sides.map((side) => column(tree, side, 0, count));
      return values ? keys.flatMap((key, i) => [key, values[i]]) : keys;
    };
    this.#rests.push({ kind: "items", a: items(a), b: items(b), next: 0 });
  }
}

function split(tree: Tree): Tree[] {
  return tree instanceof Concat ? [tree.right, tree.left] : [tree];
}

function sum(trees: readonly Tree[], start: Integer): Integer {
  return trees.reduce((total: Integer, tree) => plus(total, sizeOf(tree)), start);
}

/** Whether two pieces of one size are equal by the way that they were made, so that neither need be walked. */
function areSame(a: Tree, b: Tree): boolean {
  const isLong = sizeOf(a) > MAX_PROBED;
  if (typeof a !== "object" || typeof b !== "object") return a === b || (isLong && isBlank(a) && isBlank(b));
  let fuel = 256;
  const match = (x: Tree, y: Tree): boolean => {
    if (x === y) return true;
    if (typeof x !== "object" || x.constructor !== y.constructor || x.size !== sizeOf(y) || fuel-- < 0) return false;
    if (x instanceof Leaf) {
      const { keys, values, start } = y as Leaf;
      return (
        (x.keys === keys && x.values === values && x.start === start) || (isLong && x !== a && compare(x, y) === 0)
      );
    }
    if (x instanceof Lazy && x.settings.some((setting, i) => setting !== (y as Lazy).settings[i])) return false;
    const [xs, ys] = [x, y].map((tree) => (tree instanceof Lazy ? tree.parts : split(tree)));
    return xs.every((part, i) => match(part, ys[i]));
  };
  return match(a, b) || (isLong && isBlank(a) && isBlank(b));
}
