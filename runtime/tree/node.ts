// The strict nodes of a sequence.
import { spend } from "../budget.js";
import { plus, type Integer } from "../integer.js";
import type { Expr } from "../values.js";
import {
  ASCENDING,
  BORROWED,
  FILLED,
  FIXED,
  KEY_FLAGS,
  RUNS_CODE,
  SORTED,
  UNKNOWN,
  VALUES,
  type Order,
  type Side,
  type Tenure,
} from "./facts.js";
import type { TableIndex } from "./table-index.js";

export * from "./facts.js";

/** The pairs of a sequence. An integer is that many blank pairs; a node is never empty. */
export type Tree = Integer | Node;

/** Answers that are worked out on demand and kept. */
export interface Memo {
  symbols?: Int32Array | "any";
  sorted?: Tree;
  halves?: readonly Tree[];
  flatKeys?: readonly Expr[];
  reads?: number;
  scans?: number;
  searches?: number;
  index?: TableIndex;
  /** The same pairs, last first. */
  mirror?: Tree;
  /** How many small changes in a row have made this sorted tree. */
  changes?: number;
}

/** Each subclass sets the fields itself: a shared constructor would see too many shapes to be fast. */
export abstract class Node {
  declare size: Integer;
  declare flags: number;
  declare order: Order;
  declare memo: Memo | undefined;
}

/** A window on flat arrays, which other leaves may share. A side with no array is empty throughout. */
export class Leaf extends Node {
  declare size: number;

  constructor(
    public keys: readonly Expr[] | undefined,
    readonly values: readonly Expr[] | undefined,
    public start: number,
    size: number,
    public tenure: Tenure = FIXED,
  ) {
    super();
    spend(1);
    this.size = size;
    this.flags = (keys ? KEY_FLAGS : 0) | (values ? KEY_FLAGS << VALUES : 0);
    this.order = size === 1 ? ASCENDING : UNKNOWN;
    this.memo = undefined;
  }
}

/** A sequence written inside a lambda, which mentions a parameter. It is never an operand. */
export class Template extends Leaf {
  constructor(
    { keys, values, size }: Leaf,
    readonly reach: number,
  ) {
    super(keys, values, 0, size);
  }
}

export class Concat extends Node {
  readonly height: number;
  /** The size of `left`. */
  readonly middle: Integer;

  constructor(
    readonly left: Tree,
    readonly right: Tree,
  ) {
    super();
    spend(1);
    this.middle = sizeOf(left);
    this.size = plus(this.middle, sizeOf(right));
    this.flags = flagsOf(left) | flagsOf(right);
    this.order = UNKNOWN;
    this.memo = undefined;
    this.height = 1 + Math.max(heightOf(left), heightOf(right));
  }
}

export function sizeOf(tree: Tree): Integer {
  return typeof tree === "object" ? tree.size : tree;
}

export function flagsOf(tree: Tree): number {
  return typeof tree === "object" ? tree.flags : 0;
}

export function heightOf(tree: Tree): number {
  return tree instanceof Concat ? tree.height : 0;
}

export function mayFill(tree: Tree, side: Side): boolean {
  return (flagsOf(tree) & (FILLED << side)) !== 0;
}

/** The flags that one side of a tree brings when it becomes a side of another. */
export function sideFlags(tree: Tree, from: Side, to: Side): number {
  const flags = flagsOf(tree);
  return mayFill(tree, from) ? (((flags >> from) & KEY_FLAGS) << to) | (flags & RUNS_CODE) : 0;
}

export function knownOrder(tree: Tree): Order {
  if (typeof tree !== "object") return tree > 1 ? SORTED : ASCENDING;
  return tree.order > UNKNOWN ? tree.order : UNKNOWN;
}

/** Records that a tree is in at least this order. */
export function withOrder(tree: Tree, order: Order): Tree {
  if (order > UNKNOWN && typeof tree === "object" && order > tree.order) tree.order = order;
  return tree;
}

function unlessEmpty(column: readonly Expr[] | undefined): readonly Expr[] | undefined {
  for (let i = 0; column && i < column.length; i++) if (column[i] !== "") return column;
  return undefined;
}

/** Gives a leaf its own copy of an array that it had on loan. */
export function repaid(leaf: Leaf): Leaf {
  if (leaf.tenure === BORROWED) [leaf.keys, leaf.tenure] = [leaf.keys!.slice(), FIXED];
  return leaf;
}

/** Takes over the arrays, which must be of one length. */
export function leaf(keys: readonly Expr[] | undefined, values?: readonly Expr[]): Tree {
  const size = (keys ?? values)?.length ?? 0;
  keys = unlessEmpty(keys);
  values = unlessEmpty(values);
  return keys || values ? new Leaf(keys, values, 0, size) : size;
}

/** Text is often taken apart into wrapped characters, so those of the first alphabets are made only once. */
const characters: (Leaf | undefined)[] = /* @__PURE__ */ new Array(0x500);

export function single(key: Expr, value: Expr = ""): Tree {
  if (typeof key === "string" && value === "") {
    if (key === "") return 1;
    const code = key.charCodeAt(0);
    if (key.length === 1 && code < characters.length) return (characters[code] ??= new Leaf([key], undefined, 0, 1));
  }
  return new Leaf(key === "" ? undefined : [key], value === "" ? undefined : [value], 0, 1);
}
