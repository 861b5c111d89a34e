// Which symbols a part may hold, as a sorted set of hashes that is worked out once and kept.
import { checkHeld } from "./limits.js";
import { onHeap, type Call } from "./recursion.js";
import { literal } from "./substitute.js";
import { Lazy } from "./tree/lazy.js";
import { Concat, KEYS, Leaf, Node, RUNS_CODE, Template, VALUES, type Memo, type Tree } from "./tree/node.js";
import { column } from "./tree/read.js";
import { skip, take } from "./tree/slice.js";
import { atomsOf, Lambda, Name, Negative, Sym, Word, type Expr } from "./values.js";

type Symbols = NonNullable<Memo["symbols"]>;
export type Holder = Node | Lambda;

const NONE = /* @__PURE__ */ new Int32Array(0);
/** Stands for every recursive name: rewriting one may bring in any symbol. It is the least hash. */
const SOME_NAME = 0;
/** A longer leaf is searched by halves. */
const SHORT_LEAF = 64;

/** Uniting sets is paid for by the atoms looked at, so a small change to a large tree stays cheap. */
let credit = 0;

function hashOf(name: string): number {
  let hash = 0;
  for (let i = 0; i < name.length; i++) hash = Math.imul(hash ^ name.charCodeAt(i), 0x01000193);
  return (hash >>> 2) + 1;
}

/** Whether a symbol or a recursive name of this spelling may occur, at any depth. Without one, whether any may. */
export function mayHold(holder: Holder, name?: string): boolean {
  credit = 4096;
  const symbols = holder.memo?.symbols ?? onHeap(summarize(holder));
  if (name === undefined || symbols === "any") return symbols !== NONE;
  const hash = hashOf(name);
  let place = 0;
  for (let stride = 2 ** (31 - Math.clz32(symbols.length)); stride >= 1; stride /= 2)
    if (symbols[place + stride] <= hash) place += stride;
  return symbols[place] === hash;
}

/** The two parts to search in place of a tree, if it has them. */
export function halvesOf(tree: Holder): readonly Tree[] | undefined {
  if (tree instanceof Concat) return [tree.left, tree.right];
  if (!(tree instanceof Leaf) || tree instanceof Template || tree.size <= SHORT_LEAF) return undefined;
  return ((tree.memo ??= {}).halves ??= [take(tree, tree.size >> 1), skip(tree, tree.size >> 1)]);
}

/** All the keys and then all the values. */
export function itemsOf(tree: Node): Expr[] {
  const size = checkHeld("search", tree.size);
  return column(tree, KEYS, 0, size).concat(column(tree, VALUES, 0, size));
}

/** Undoes `itemsOf`. */
export function fromItems(items: Expr[]): Tree {
  return literal(items.splice(0, items.length / 2), items);
}

/** What an atom may have symbols inside. */
export function holderOf(atom: Expr): Holder | undefined {
  return atom instanceof Negative ? atom.tree : atom instanceof Node || atom instanceof Lambda ? atom : undefined;
}

/** What lies directly inside a holder. For a lazy node, that is what it is made from. */
export function partsOf(holder: Holder): readonly Expr[] {
  return holder instanceof Lambda
    ? holder.body
    : holder instanceof Lazy
      ? holder.holdings
      : (halvesOf(holder) ?? itemsOf(holder));
}

function* summarize(holder: Holder): Call<Symbols> {
  const own: number[] = [];
  let symbols: Symbols = NONE;
  for (const part of partsOf(holder)) {
    credit += 16;
    if (typeof part !== "object") continue;
    for (const atom of atomsOf(part)) {
      credit += 32;
      const inner = holderOf(atom);
      if (inner) symbols = unite(symbols, inner.memo?.symbols ?? (yield summarize(inner)));
      if (atom instanceof Word) continue;
      if (atom instanceof Name) own.push(SOME_NAME);
      if (atom instanceof Sym || atom instanceof Name) own.push(hashOf(atom.name));
    }
  }
  if (own.length > 0) symbols = unite(symbols, new Int32Array(new Set(own)).sort());
  if (holder instanceof Lazy && holder.flags & RUNS_CODE && symbols[0] === SOME_NAME) symbols = "any";
  return ((holder.memo ??= {}).symbols = symbols);
}

function unite(a: Symbols, b: Symbols): Symbols {
  if (a === NONE || a === b) return b;
  if (b === NONE) return a;
  if (a === "any" || b === "any" || a.length + b.length > credit) return "any";
  credit -= a.length + b.length;
  const union = new Int32Array(a.length + b.length);
  let size = 0;
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    const next = (union[size++] = j === b.length || a[i] < b[j] ? a[i] : b[j]);
    if (a[i] === next) i++;
    if (b[j] === next) j++;
  }
  return size === a.length ? a : union.subarray(0, size);
}
