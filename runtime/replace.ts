// The `^` operator.
import type { Integer } from "./integer.js";
import { checkHeld } from "./limits.js";
import { follow } from "./recipe.js";
import { onHeap, type Call } from "./recursion.js";
import { fromItems, halvesOf, holderOf, mayHold, partsOf, type Holder } from "./symbols.js";
import { concat } from "./tree/concat.js";
import { Lazy, type Recipe } from "./tree/lazy.js";
import {
  Concat,
  HOLDS_CODE,
  KEYS,
  mayFill,
  single,
  sizeOf,
  UNKNOWN,
  VALUES,
  type Node,
  type Side,
  type Tree,
} from "./tree/node.js";
import { Cursor } from "./tree/read.js";
import { atomsOf, isMany, joinAll, Lambda, signed, Sym, type Atom, type Expr } from "./values.js";

/** A symbol replaced in the pairs of a node that looks at its atoms, and so must see the old ones. */
export class Replaced extends Lazy {
  override readonly inspects = true;

  constructor(
    source: Node,
    readonly name: string,
    readonly value: Expr,
  ) {
    super(source.size, source.flags | HOLDS_CODE | (HOLDS_CODE << VALUES), UNKNOWN, [source]);
    this.remembers = true;
  }

  recipe(): Recipe {
    return [...this.parts, single(new Sym(this.name), this.value), "^"];
  }

  override read(side: Side, from: Integer, count: number): Expr[] {
    return replaceIn(super.read(side, from, count), this.name, this.value);
  }
}

/** One symbol's replacement, with what it has made of the parts that it has been inside. */
type Replacement = readonly [name: string, value: Expr, done: Map<Holder, Atom>];

function replaceIn(exprs: readonly Expr[], name: string, value: Expr): Expr[] {
  return onHeap(inEach(exprs, [name, value, new Map()]));
}

function* inEach(parts: readonly Expr[], replacement: Replacement): Call<Expr[]> {
  const [name, value, done] = replacement;
  const results = [...parts];
  for (let i = 0; i < parts.length; i++) {
    const part = parts[i];
    const holder = holderOf(part);
    if (part instanceof Sym && part.name === name) results[i] = value;
    else if (isMany(part)) results[i] = joinAll(yield inEach(part, replacement));
    else if (holder && mayHold(holder, name)) {
      const result: Atom = done.get(holder) ?? (yield inside(holder, replacement));
      if (typeof value !== "object") inherit(result, holder);
      done.set(holder, result);
      results[i] = signed(result as Tree, holder !== part);
    }
  }
  return results;
}

function* inside(holder: Holder, replacement: Replacement): Call<Atom> {
  if (holder instanceof Lazy && holder.inspects) return new Replaced(holder, replacement[0], replacement[1]);
  const parts: Expr[] = yield inEach(partsOf(holder), replacement);
  if (holder instanceof Lambda)
    return new Lambda(holder.parameters, holder.eager, atomsOf(joinAll(parts)), holder.place);
  if (holder instanceof Lazy) return follow(parts as Recipe);
  return halvesOf(holder) ? concat(...(parts as [Tree, Tree])) : fromItems(parts);
}

/** When no symbol comes in, what may be held can only shrink. Inheriting it spares the next replacement the work. */
function inherit(result: Atom, original: Holder): void {
  if (!(result instanceof Concat) || result.memo?.symbols) return;
  (result.memo ??= {}).symbols = original.memo!.symbols;
  inherit(result.left, original);
  inherit(result.right, original);
}

export function replaced(tree: Tree, replacements: Tree): Tree {
  const pending = [replacements];
  for (let part, walked = 0; (part = pending.pop()) !== undefined && typeof tree === "object" && mayHold(tree);) {
    if (!mayFill(part, KEYS) || !mayHold(part as Node)) continue;
    const halves = halvesOf(part as Node);
    if (halves) pending.push(halves[1], halves[0]);
    else {
      checkHeld("replace by", (walked += Number(sizeOf(part))));
      for (const cursor = new Cursor(part); cursor.next();)
        cursor.keys?.forEach((key, i) => {
          if (key instanceof Sym) [tree] = replaceIn([tree], key.name, cursor.value(i)) as Tree[];
        });
    }
  }
  return tree;
}
