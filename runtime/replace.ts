// The `^` operator.
import type { Integer } from "./integer.js";
import { MAX_HELD, refuse } from "./limits.js";
import { onHeap, type Call } from "./recursion.js";
import { literal } from "./substitute.js";
import { halvesOf, mayHold } from "./symbols.js";
import { concat } from "./tree/concat.js";
import { Lazy } from "./tree/lazy.js";
import { HOLDS_CODE, KEYS, leaf, Leaf, mayFill, Node, sizeOf, Template, UNKNOWN, VALUES } from "./tree/node.js";
import type { Side, Tree } from "./tree/node.js";
import { column, Cursor } from "./tree/read.js";
import { atomsOf, exprOf, extend, isMany, Lambda, Negative, signed, Sym, type Atom, type Expr } from "./values.js";

/** A symbol replaced in the pairs of a node that looks at its atoms, and so must see the old ones. */
export class Replaced extends Lazy {
  constructor(
    source: Node,
    readonly name: string,
    readonly value: Expr,
  ) {
    super(source.size, source.flags | HOLDS_CODE | (HOLDS_CODE << VALUES), UNKNOWN, [source]);
  }

  override get holdings(): readonly Expr[] {
    return [this.parts[0], this.value];
  }

  override get settings(): readonly unknown[] {
    return [this.name, this.value];
  }

  read(side: Side, from: Integer, count: number): Expr[] {
    return onHeap(new Replacement(this.name, this.value).items(column(this.parts[0], side, from, count)));
  }
}

class Replacement {
  readonly #done = new Map<Node | Lambda, Atom>();

  constructor(
    readonly name: string,
    readonly value: Expr,
  ) {}

  *items(items: Expr[]): Call<Expr[]> {
    for (let i = 0; i < items.length; i++) {
      const item = items[i];
      if (item instanceof Sym) items[i] = item.name === this.name ? this.value : item;
      else if (typeof item === "object") items[i] = yield this.#expr(item);
    }
    return items;
  }

  *#expr(expr: Expr): Call<Expr> {
    const atoms: Atom[] = [];
    for (const atom of isMany(expr) ? expr : [expr]) {
      if (atom instanceof Sym) extend(atoms, atom.name === this.name ? this.value : atom);
      else if (atom instanceof Negative) atoms.push(signed(yield this.within(atom.tree), true));
      else extend(atoms, atom instanceof Node || atom instanceof Lambda ? yield this.within(atom) : atom);
    }
    return exprOf(atoms);
  }

  *within(holder: Tree | Lambda): Call<Atom> {
    if (typeof holder !== "object" || !mayHold(holder, this.name)) return holder;
    if (!this.#done.has(holder)) {
      const result: Atom =
        holder instanceof Lambda
          ? new Lambda(holder.parameters, holder.eager, atomsOf(yield this.#expr(holder.body)))
          : yield this.#node(holder);
      // What may be held can only shrink, and inheriting it spares the next replacement the work.
      if (result instanceof Node && !this.#bringsSymbols()) (result.memo ??= {}).symbols ??= holder.memo!.symbols;
      this.#done.set(holder, result);
    }
    return this.#done.get(holder)!;
  }

  #bringsSymbols(): boolean {
    return atomsOf(this.value).some((atom) => typeof atom === "object" && !(atom instanceof Node && !mayHold(atom)));
  }

  *#node(node: Node): Call<Tree> {
    const halves = halvesOf(node);
    if (!halves && node instanceof Leaf) {
      const sides: (Expr[] | undefined)[] = [];
      for (const side of [KEYS, VALUES] as const)
        sides.push(mayFill(node, side) ? yield this.items(column(node, side, 0, node.size)) : undefined);
      return (node instanceof Template ? literal : leaf)(sides[KEYS], sides[VALUES]);
    }
    if (node instanceof Lazy && !node.rebuild) return new Replaced(node, this.name, this.value);
    const before = halves ?? (node as Lazy).parts;
    const after: Tree[] = [];
    for (const part of before) after.push(yield this.within(part));
    if (after.every((part, i) => part === before[i])) return node;
    return halves ? concat(after[0], after[1]) : (node as Lazy).rebuild!(after);
  }
}

export function replaced(tree: Tree, replacements: Tree): Tree {
  const pending = [replacements];
  let walked: number = 0;
  for (let part; (part = pending.pop()) !== undefined && typeof tree === "object" && mayHold(tree);) {
    if (!mayFill(part, KEYS) || !mayHold(part as Node)) continue;
    const halves = halvesOf(part as Node);
    if (halves) {
      pending.push(halves[1], halves[0]);
      continue;
    }
    walked += Number(sizeOf(part));
    if (walked > MAX_HELD) refuse("replace by", sizeOf(replacements), MAX_HELD);
    for (const cursor = new Cursor(part); cursor.next();) {
      for (let i = 0; cursor.keys && i < cursor.count; i++) {
        const key = cursor.key(i);
        if (key instanceof Sym) tree = onHeap(new Replacement(key.name, cursor.value(i)).within(tree)) as Tree;
      }
    }
  }
  return tree;
}
