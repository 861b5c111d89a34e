// Numbers the different keys that it is given, by shortcuts.
import { capped, minus } from "../integer.js";
import { compare } from "../order.js";
import { isMany, isScalar, isSequence, signedSize, Sym, Text, treeOf, type Expr } from "../values.js";
import { isBlank } from "./blank.js";
import { ABSENT, UNKNOWABLE } from "./shortcuts.js";
import { IntegerIndex } from "./integer-index.js";
import { flagsOf, KEYS, mayFill, RUNS_CODE, sizeOf, VALUES, type Side, type Tree } from "./node.js";
import { itemAt } from "./read.js";

/** A hash looks at no more pairs of a sequence than this, and no deeper. */
const MAX_PAIRS = 32;
const MAX_DEPTH = 3;

/** Stands for the hash of what cannot be read without running code. */
const UNHASHABLE = -1;

function mix(hash: number, part: number): number {
  hash = Math.imul(hash ^ part, 0x9e3779b1);
  return (hash ^ (hash >>> 15)) & 0x3fffffff;
}

function hashOfText(text: string): number {
  let hash = text.length;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return mix(hash, 0);
}

/** The same for equal expressions, however they are held. Blank pairs leave it as it is, so 2 and `[;]` agree. */
function hashOf(expr: Expr, depth: number): number {
  if (typeof expr === "number") return mix(expr / 2 ** 32, expr);
  if (typeof expr === "string") return hashOfText(expr);
  if (typeof expr === "bigint") return mix(0, Number(expr & 0xffffffffn));
  if (expr instanceof Sym) return hashOfText(expr.name);
  if (isScalar(expr)) return hashOfText(`${expr.value}`);
  if (isSequence(expr)) return hashOfPairs(treeOf(expr), hashOf(signedSize(expr), depth), depth);
  let hash = 0;
  for (const atom of isMany(expr) ? expr : []) {
    const part = hashOf(atom, depth);
    if (part === UNHASHABLE) return part;
    hash = mix(hash, part);
  }
  return hash;
}

function hashOfPairs(tree: Tree, hash: number, depth: number): number {
  if (depth === MAX_DEPTH) return hash;
  if (flagsOf(tree) & RUNS_CODE) return UNHASHABLE;
  const size = sizeOf(tree);
  const count = capped(size, MAX_PAIRS);
  for (let side: Side = KEYS; side <= VALUES; side++) {
    for (let i = 0; i < count && mayFill(tree, side as Side); i++) {
      // Long keys often differ only near their ends.
      const item = itemAt(tree, side as Side, 2 * i < count ? i : minus(size, count - i));
      const part = item === "" ? undefined : hashOf(item, depth + 1);
      if (part === UNHASHABLE) return part;
      if (part !== undefined) hash = mix(hash + i, part);
    }
  }
  return hash;
}

/** A longer run of keys with one hash is better searched in order. */
const MAX_COLLISIONS = 32;

export class KeyIndex {
  /** By their numbers. */
  readonly keys: Expr[] = [];
  #integers: IntegerIndex | undefined;
  /** Other numbers, and runs of characters, which a Map tells apart just as the language does. */
  #simple: Map<Expr, number> | undefined;
  #texts: Map<Expr, number> | undefined;
  #large: Map<Expr, number> | undefined;
  /** For other keys: the last with each hash, and then the one before each. */
  #lastWithHash: Map<number, number> | undefined;
  readonly #earlier: number[] = [];
  /** A key is often looked up and then changed. */
  #latest = ABSENT;

  /** A key's number, or `ABSENT`, or `UNKNOWABLE`. With `adds`, an absent key is given the next number. */
  find(key: Expr, adds: boolean): number {
    if (typeof key === "number" && (key | 0) === key) {
      const known = (this.#integers ??= new IntegerIndex()).get(key);
      if (known !== ABSENT || !adds) return known;
      this.#integers.add(key, this.keys.length);
      return this.keys.push(key) - 1;
    }
    if (key instanceof Text) return this.#findIn((this.#texts ??= new Map()), key.value, key, adds);
    if (typeof key === "object") {
      if (this.#latest >= 0 && this.keys[this.#latest] === key) return this.#latest;
      return (this.#latest = this.#findCompound(key, adds));
    }
    // The engine hashes only the low bits of a bigint.
    if (typeof key === "bigint") return this.#findIn((this.#large ??= new Map()), key.toString(32), key, adds);
    return this.#findIn((this.#simple ??= new Map()), key, key, adds);
  }

  #findIn(slots: Map<Expr, number>, name: Expr, key: Expr, adds: boolean): number {
    const known = slots.get(name);
    if (known !== undefined || !adds) return known ?? ABSENT;
    slots.set(name, this.keys.length);
    return this.keys.push(key) - 1;
  }

  #findCompound(key: Expr, adds: boolean): number {
    const hash = hashOf(key, 0);
    if (hash === UNHASHABLE) return UNKNOWABLE;
    if (isSequence(key) && hash === hashOf(signedSize(key), 0)) {
      if (sizeOf(treeOf(key)) > MAX_PAIRS) return UNKNOWABLE;
      if (isBlank(treeOf(key))) return this.find(signedSize(key), adds);
    }
    const last = (this.#lastWithHash ??= new Map()).get(hash) ?? ABSENT;
    for (let slot = last, passed = 0; slot !== ABSENT; slot = this.#earlier[slot]) {
      if (compare(this.keys[slot], key) === 0) return slot;
      if (++passed > MAX_COLLISIONS) return UNKNOWABLE;
    }
    if (!adds) return ABSENT;
    this.#lastWithHash.set(hash, this.keys.length);
    while (this.#earlier.length < this.keys.length) this.#earlier.push(ABSENT);
    this.#earlier.push(last);
    return this.keys.push(key) - 1;
  }
}
