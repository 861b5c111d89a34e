// The `^` operator.
import type { Integer } from "./integer.js";
import { checkHeld } from "./limits.js";
import { follow } from "./recipe.js";
import { onHeap, type Call } from "./recursion.js";
import { literal } from "./substitute.js";
import { halvesOf, holderOf, itemsOf, mayHold, type Holder } from "./symbols.js";
import { concat } from "./tree/concat.js";
import { Lazy, type Recipe } from "./tree/lazy.js";
import {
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

function replaceIn(exprs: readonly Expr[], name: string, value: Expr): Expr[] {
  const done = new Map<Holder, Atom>();
  const bringsSymbols = typeof value === "object";

  function* inEach(parts: readonly Expr[]): Call<Expr[]> {
    const results = [...parts];
    for (let i = 0; i < parts.length; i++) {
      const part = parts[i];
      const holder = holderOf(part);
      if (part instanceof Sym && part.name === name) results[i] = value;
      else if (isMany(part)) results[i] = joinAll(yield inEach(part));
      else if (holder && mayHold(holder, name)) {
        const result: Atom = done.get(holder) ?? (yield inside(holder));
        const { symbols } = holder.memo!;
        // What may be held can only shrink, and inheriting it spares the next replacement the work.
        if (!bringsSymbols && typeof result === "object") ((result as Holder).memo ??= {}).symbols ??= symbols;
        done.set(holder, result);
        results[i] = signed(result as Tree, holder !== part);
      }
    }
    return results;
  }

  function* inside(holder: Holder): Call<Atom> {
    if (holder instanceof Lambda)
      return new Lambda(holder.parameters, holder.eager, atomsOf(joinAll(yield inEach(holder.body))));
    if (holder instanceof Lazy)
      return holder.inspects ? new Replaced(holder, name, value) : follow(yield inEach(holder.recipe()));
    const halves = halvesOf(holder);
    const parts: Expr[] = yield inEach(halves ?? itemsOf(holder));
    return halves ? concat(...(parts as [Tree, Tree])) : literal(parts.splice(0, parts.length / 2), parts);
  }

  return onHeap(inEach(exprs));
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
