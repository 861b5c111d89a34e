import type { Expr } from "../values.js";
import { Lazy, readEach } from "./lazy.js";
import { KEY_FLAGS, KEYS, leaf, Node, UNKNOWN, type Side, type Tree } from "./node.js";
import { itemAt } from "./read.js";
import { StandIn } from "./stand-in.js";

/** A shorter list is made among the engine's young objects, where its size matters little. */
const LEAST_SIZE = 2 ** 14;

export function isByte(key: Expr): key is number {
  return typeof key === "number" && (key & 255) === key;
}

/** A long list of flags or other small numbers, in an eighth of the room that a leaf would take. */
export class Bytes extends StandIn {
  declare size: number;

  constructor(readonly bytes: Uint8Array) {
    super(bytes.length, KEY_FLAGS, UNKNOWN, []);
    this.streak = 1;
  }

  /** A copy with one holder, if a list is one small number many times over. */
  static of(list: Node): Bytes | undefined {
    const key = list instanceof Lazy && list.size >= LEAST_SIZE && list.isUniform && itemAt(list, KEYS, 0);
    return key !== false && isByte(key) ? new Bytes(new Uint8Array(list.size as number).fill(key)) : undefined;
  }

  /** Itself with one key replaced, if that can be done in place. */
  written(index: number, key: Expr): Bytes | undefined {
    if (this.streak === 0 || index >= this.size || !isByte(key) || this.made !== undefined) return undefined;
    this.bytes[index] = key;
    this.memo = undefined;
    return this;
  }

  override item(_side: Side, index: number): Expr {
    return this.bytes[index];
  }

  override read(side: Side, from: number, count: number): Expr[] {
    return readEach(this, side, from, count);
  }

  protected make(): Tree {
    return leaf(this.read(KEYS, 0, this.size));
  }
}
