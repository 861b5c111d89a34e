// Which symbols a part may hold, as a sorted set of hashes that is worked out once and kept.
import { onHeap, type Call } from "./recursion.js";
import { Lazy } from "./tree/lazy.js";
import { Concat, Leaf, Node, Template, type Memo, type Tree } from "./tree/node.js";
import { Rewritten } from "./tree/rewritten.js";
import { slice } from "./tree/slice.js";
import { isMany, Lambda, Name, Negative, Sym, type Atom, type Expr } from "./values.js";

type Symbols = NonNullable<Memo["symbols"]>;

const NONE = new Int32Array(0);
/** Stands for every recursive name: rewriting one may bring in any symbol. */
const SOME_NAME = 0;
/** A longer leaf is searched by halves. */
const SHORT_LEAF = 64;

function hashOf(name: string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < name.length; i++) hash = Math.imul(hash ^ name.charCodeAt(i), 0x01000193);
  return hash | 1;
}

function holds(symbols: Symbols, hash: number): boolean {
  if (symbols === "any") return true;
  let [low, high] = [0, symbols.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (symbols[middle] < hash) low = middle + 1;
    else high = middle;
  }
  return symbols[low] === hash;
}

function symbolsOf(holder: Node | Lambda): Symbols {
  return holder.memo?.symbols ?? onHeap(summarize(holder, { left: 4096 }));
}

/** Whether a symbol or a recursive name of this spelling may occur, at any depth. Without one, whether any may. */
export function mayHold(holder: Node | Lambda, name?: string): boolean {
  return name === undefined ? symbolsOf(holder) !== NONE : holds(symbolsOf(holder), hashOf(name));
}

/** The two parts to search in place of a tree, if it has them. */
export function halvesOf(tree: Node): readonly [Tree, Tree] | undefined {
  if (tree instanceof Concat) return [tree.left, tree.right];
  if (!(tree instanceof Leaf) || tree instanceof Template || tree.size <= SHORT_LEAF) return undefined;
  const middle = tree.size >> 1;
  return ((tree.memo ??= {}).halves ??= [slice(tree, 0, middle) as Node, slice(tree, middle, tree.size) as Node]);
}

function isFlat({ keys, values, start, size }: Leaf): boolean {
  for (let i = start; i < start + size; i++)
    if (typeof keys?.[i] === "object" || typeof values?.[i] === "object") return false;
  return true;
}

function partsOf(holder: Node | Lambda): readonly Expr[] {
  if (holder instanceof Lambda) return holder.body;
  if (holder instanceof Lazy) return holder.holdings;
  if (holder instanceof Leaf && isFlat(holder)) return [];
  const { keys, values, start, size } = holder as Leaf;
  return halvesOf(holder) ?? [keys, values].flatMap((items) => items?.slice(start, start + size) ?? []);
}

/** Uniting sets is paid for by the atoms looked at, so a small change to a large tree stays cheap. */
function* summarize(holder: Node | Lambda, credit: { left: number }): Call<Symbols> {
  const own: number[] = [];
  const sets = new Set<Symbols>();
  for (const part of partsOf(holder)) {
    for (let atom of isMany(part) ? part : [part as Atom]) {
      credit.left += 32;
      if (atom instanceof Negative) atom = atom.tree;
      if (atom instanceof Name) own.push(SOME_NAME);
      if (atom instanceof Sym || atom instanceof Name) own.push(hashOf(atom.name));
      else if (atom instanceof Node || atom instanceof Lambda)
        sets.add(atom.memo?.symbols ?? (yield summarize(atom, credit)));
    }
  }
  if (own.length > 0) sets.add(Int32Array.from(new Set(own)).sort());
  let symbols: Symbols = NONE;
  for (const set of sets) symbols = unite(symbols, set, credit);
  if (holder instanceof Rewritten && holds(symbols, SOME_NAME)) symbols = "any";
  return ((holder.memo ??= {}).symbols = symbols);
}

function unite(a: Symbols, b: Symbols, credit: { left: number }): Symbols {
  if (a === NONE || b === NONE) return a === NONE ? b : a;
  if (a === "any" || b === "any" || a.length + b.length > credit.left) return "any";
  credit.left -= a.length + b.length;
  const union = new Int32Array(a.length + b.length);
  let size = 0;
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    const next = j === b.length || a[i] < b[j] ? a[i] : b[j];
    union[size++] = next;
    if (a[i] === next) i++;
    if (b[j] === next) j++;
  }
  return size === a.length ? a : size === b.length ? b : union.subarray(0, size);
}
