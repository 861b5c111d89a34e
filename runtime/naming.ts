// Chooses the names that parameters print under, so that none captures anything.
import { onHeap, type Call } from "./recursion.js";
import { halvesOf, mayHold } from "./symbols.js";
import { walkable } from "./tree/blank.js";
import { Lazy } from "./tree/lazy.js";
import { Node, Template } from "./tree/node.js";
import { Cursor } from "./tree/read.js";
import { atomsOf, isMany, Lambda, Name, Negative, Parameter, reachOf, Sym, type Expr } from "./values.js";

export class Namer {
  /** The parameters in scope, the nearest last. */
  readonly #names: string[] = [];
  readonly #found = new Map<string, Map<Node | Lambda, boolean>>();

  nameOf({ index }: Parameter): string {
    return this.#names[this.#names.length - 1 - index];
  }

  enter(lambda: Lambda): string[] {
    const outer = new Set<string>();
    this.#collectOuter(lambda, 0, outer);
    const captures = (name: string): boolean => outer.has(name) || onHeap(this.#occurs(lambda, name));
    const names = [...lambda.parameters];
    names.forEach((name, i) => {
      for (let suffix = 1; captures(names[i]) || names.some((other, j) => j !== i && other === names[i]); suffix++)
        names[i] = `${name}_${suffix}`;
    });
    for (const name of names.toReversed()) this.#names.push(name);
    return names;
  }

  leave({ parameters }: Lambda): void {
    this.#names.length -= parameters.length;
  }

  /** The names of the enclosing parameters that an expression uses. */
  #collectOuter(expr: Expr, inner: number, names: Set<string>): void {
    if (isMany(expr)) return expr.forEach((atom) => this.#collectOuter(atom, inner, names));
    if (reachOf(expr) <= inner) return;
    if (expr instanceof Parameter) names.add(this.#names[this.#names.length - 1 - expr.index + inner]);
    else if (expr instanceof Lambda) this.#collectOuter(expr.body, inner + expr.parameters.length, names);
    else if (expr instanceof Negative) this.#collectOuter(expr.tree, inner, names);
    else if (expr instanceof Template)
      for (const items of [expr.keys, expr.values]) items?.forEach((item) => this.#collectOuter(item, inner, names));
  }

  *#occurs(expr: Expr, name: string): Call<boolean> {
    for (let atom of atomsOf(expr)) {
      if (atom instanceof Negative) atom = atom.tree;
      if ((atom instanceof Sym || atom instanceof Name) && atom.name === name) return true;
      if (!(atom instanceof Node || atom instanceof Lambda) || !mayHold(atom, name)) continue;
      const found = this.#found.get(name) ?? new Map();
      this.#found.set(name, found);
      if (!found.has(atom))
        found.set(atom, yield atom instanceof Lambda ? this.#occurs(atom.body, name) : this.#inPairs(atom, name));
      if (found.get(atom)) return true;
    }
    return false;
  }

  *#inPairs(tree: Node, name: string): Call<boolean> {
    const halves = halvesOf(tree);
    if (halves) return yield this.#occurs(halves, name);
    for (const cursor = new Cursor(tree); cursor.next();) {
      for (let i = 0; i < cursor.count; i++)
        if ((yield this.#occurs(cursor.key(i), name)) || (yield this.#occurs(cursor.value(i), name))) return true;
      if (tree instanceof Lazy) walkable(tree, "search");
    }
    return false;
  }
}
