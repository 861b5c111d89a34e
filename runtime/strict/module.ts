// What sets a strict module's exports apart: how their arguments convert, and what being stuck means.

import type { Dialect } from "../callable.js";
import { Unconvertible } from "../convert.js";
import { FaultError, type Place } from "../fault.js";
import { KERNEL, type Conversion } from "../from-js.js";
import { compare } from "../order.js";
import { stuck } from "../preview.js";
import {
  atomsOf,
  Fraction,
  isStuck,
  Lambda,
  Name,
  NULL,
  Operator,
  Sym,
  Text,
  type Atom,
  type Expr,
  type Operand,
} from "../values.js";
import { placesInOrder } from "./entries.js";

export const STRICT: Conversion = {
  primitive(value) {
    if (typeof value === "string") return new Text(value);
    if (value === null || value === undefined) return NULL;
    return typeof value === "number" && isFinite(value) && !Number.isInteger(value)
      ? new Fraction(value)
      : KERNEL.primitive(value);
  },
  key: (name) => new Text(name),
  order(keys) {
    const places = placesInOrder(keys as Operand[]);
    if (places.some((place, i) => i > 0 && compare(keys[places[i - 1]], keys[place]) === 0))
      throw new Unconvertible("two keys of this Map are equal");
    return places;
  },
};

/** `at` is the place of the export itself. */
export function strictModule(at: Place): Dialect {
  const onStuck = (atom: Operator | Lambda | Name, before: readonly Atom[]): never => {
    throw stuck(atom, before, at);
  };
  function check(result: Expr): void {
    const atoms = atomsOf(result);
    const index = atoms.findIndex(isStuck);
    if (index >= 0) onStuck(atoms[index] as Operator, atoms.slice(0, index));
    const misuse = atoms.find((atom) => atom instanceof Sym && atom.name === "undefined") as Sym | undefined;
    if (misuse)
      throw new FaultError(
        misuse.place ?? at,
        'the result is `undefined`, which a word of "std" gives outside its domain',
      );
  }
  return { conversion: STRICT, onStuck, check };
}
