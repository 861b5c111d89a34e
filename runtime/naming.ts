// Chooses the names that parameters print under, so that none captures anything.
import { onHeap, type Call } from "./recursion.js";
import { halvesOf, holderOf, itemsOf, mayHold, type Holder } from "./symbols.js";
import { isMany, Lambda, Parameter, reachOf, type Expr, type Sym } from "./values.js";

export class Namer {
  /** The parameters in scope, the nearest last. */
  readonly #names: string[] = [];
  /** By name, whether it occurs in each closed part that has been searched. */
  readonly #found = new Map<string, Map<Holder, boolean>>();

  nameOf({ index }: Parameter): string {
    return this.#names.at(-1 - index)!;
  }

  enter(lambda: Lambda): string[] {
    const names = [...lambda.parameters];
    names.forEach((name, i) => {
      const isTaken = (): boolean =>
        names.indexOf(names[i]) !== names.lastIndexOf(names[i]) || onHeap(this.#occurs([lambda], names[i], 0));
      for (let suffix = 1; isTaken(); suffix++) names[i] = `${name}_${suffix}`;
    });
    for (const name of names.toReversed()) this.#names.push(name);
    return names;
  }

  leave({ parameters }: Lambda): void {
    this.#names.length -= parameters.length;
  }

  /** Whether a symbol or an outer parameter goes by a name. The nearest `inner` parameters are not outer ones. */
  *#occurs(parts: readonly Expr[], name: string, inner: number): Call<boolean> {
    const found = this.#found.get(name) ?? new Map<Holder, boolean>();
    this.#found.set(name, found);
    for (const part of parts) {
      const holder = holderOf(part);
      let occurs =
        part instanceof Parameter
          ? part.index >= inner && this.#names.at(inner - 1 - part.index) === name
          : (part as Sym).name === name;
      if (isMany(part)) occurs = yield this.#occurs(part, name, inner);
      else if (holder && (reachOf(holder) > inner || mayHold(holder, name))) {
        const isLambda = holder instanceof Lambda;
        occurs =
          found.get(holder) ??
          (yield this.#occurs(
            isLambda ? holder.body : (halvesOf(holder) ?? itemsOf(holder)),
            name,
            inner + (isLambda ? holder.parameters.length : 0),
          ));
        if (reachOf(holder) === 0) found.set(holder, occurs);
      }
      if (occurs) return true;
    }
    return false;
  }
}
