// Making one list from another, as compiled code does.
//
// A function whose name ends in `Owned` uses up its first operand, and gives a list that only its caller holds. So it
// may change a leaf in place, if `tenure` says that nothing else holds that. The compiler keeps this true: it calls
// `share` on such a list before it is stored, or used up while it is still wanted.
import { spend } from "./budget.js";
import { least, type Integer } from "./integer.js";
import { MAX_HELD } from "./limits.js";
import { add } from "./operators.js";
import { Bytes, isByte } from "./tree/bytes.js";
import { concat, joinedSide } from "./tree/concat.js";
import { wrapped } from "./tree/match.js";
import {
  EXCLUSIVE,
  GROWABLE,
  KEYS,
  knownOrder,
  Leaf,
  mayFill,
  Node,
  RUNS_CODE,
  SHORT,
  single,
  sizeOf,
  UNIQUE,
  UNKNOWN,
  VALUES,
  type Order,
  type Side,
  type Tree,
} from "./tree/node.js";
import { Range } from "./tree/range.js";
import { arrayOf, copyOf, isHandy, itemAt } from "./tree/read.js";
import { Revised } from "./tree/revised.js";
import { share } from "./tree/share.js";
import { skip as skipPairs, take as takePairs } from "./tree/slice.js";
import { spliced } from "./tree/splice.js";
import { isNegative, signed, treeOf, type Expr, type Sequence } from "./values.js";

/** A list that others hold is copied to be changed, up to this size. */
const LONGEST_COPY = 128;
/** How many pairs one call may copy before it has earned the right, and how many each slow change earns. */
const FIRST_CREDIT = 2 ** 24;
const CREDIT_PER_CHANGE = 1024;

let credit = FIRST_CREDIT;

export function renewCredit(): void {
  credit = FIRST_CREDIT;
}

/** Whether some copying can be afforded. Over a call, that costs no more than changing trees would have. */
function affords(pairs: Integer): boolean {
  const can = pairs <= credit && pairs < MAX_HELD;
  credit += can ? -Number(pairs) : CREDIT_PER_CHANGE;
  return can;
}

function forget(list: Leaf, order: Order = UNKNOWN): Leaf {
  list.order = order;
  list.memo = undefined;
  return list;
}

function owned(keys: Expr[] | undefined, values?: Expr[]): Leaf {
  return new Leaf(keys, values, 0, (keys ?? values)!.length, EXCLUSIVE);
}

function clamped(count: Integer, tree: Tree): Integer {
  return count < 0 ? 0 : least(count, sizeOf(tree));
}

export function take(a: Sequence, count: Integer): Sequence {
  return takePairs(treeOf(a), clamped(count, treeOf(a)));
}

export function skip(a: Sequence, count: Integer): Sequence {
  return skipPairs(treeOf(a), clamped(count, treeOf(a)));
}

export function takeOwned(a: Sequence, count: Integer): Sequence {
  if (!(a instanceof Leaf && a.tenure >= UNIQUE && count > 0 && count < a.size)) return take(a, count);
  // Popping is quicker than setting a length.
  for (; a.size > count; a.size--) {
    if (a.tenure !== EXCLUSIVE) continue;
    (a.keys as Expr[] | undefined)?.pop();
    (a.values as Expr[] | undefined)?.pop();
  }
  return forget(a, knownOrder(a));
}

export function skipOwned(a: Sequence, count: Integer): Sequence {
  if (!(a instanceof Leaf && a.tenure >= UNIQUE && count > 0 && count < a.size)) return skip(a, count);
  a.start += count as number;
  a.size -= count as number;
  return forget(a, knownOrder(a));
}

/** `a [key=value] +` */
export function append(a: Sequence, key: Expr, value: Expr = ""): Sequence {
  return share(appendOwned(a, key, value));
}

export function appendOwned(a: Sequence, key: Expr, value: Expr = ""): Sequence {
  if (!(a instanceof Leaf && a.tenure >= GROWABLE && a.keys && (a.values || value === "") && hasRoom(a)))
    return appendToShared(a, key, value);
  (a.keys as Expr[]).push(key);
  (a.values as Expr[] | undefined)?.push(value);
  if (a.tenure === GROWABLE) return new Leaf(a.keys, a.values, a.start, a.size + 1, UNIQUE);
  if ((++a.size & 1023) === 0) spend(1024);
  return forget(a);
}

/** One that has been cut from the front lets its array go, and one that has been sorted keeps what that took. */
function hasRoom({ keys, start, size, memo }: Leaf): boolean {
  return start + size === keys!.length && start <= size + SHORT && size < MAX_HELD && !memo?.sorted;
}

function appendToShared(a: Sequence, key: Expr, value: Expr): Sequence {
  if (a === 0 && key !== "") return owned([key], value === "" ? undefined : [value]);
  if (!(a instanceof Node) || key === "") return add(share(a), single(key, value));
  const hasValues = value !== "" || mayFill(a, VALUES);
  const isSpent = a instanceof Leaf && a.tenure >= GROWABLE && a.start > a.size;
  const isGrowing = a instanceof Leaf && a.tenure !== GROWABLE && !a.memo?.sorted && knownOrder(a) === UNKNOWN;
  if (isHandy(a, LONGEST_COPY) || hasEarnedCopy(a) || ((isSpent || isGrowing) && affords(a.size)))
    return owned(longer(a, KEYS, key), hasValues ? longer(a, VALUES, value) : undefined);
  const version = !hasValues && (a instanceof Revised || (a instanceof Leaf && !a.memo?.sorted)) && revisable(a);
  return version ? version.with(version.size, key) : concat(share(a), single(key, value));
}

function longer(list: Node, side: Side, item: Expr): Expr[] {
  const size = list.size as number;
  const old = list instanceof Leaf && size <= LONGEST_COPY && arrayOf(list, side);
  const items = old ? new Array<Expr>(size + 1) : copyOf(list, side);
  for (let i = 0; old && i < size; i++) items[i] = old[list.start + i];
  items[size] = item;
  return items;
}

/** A list that has had one holder through many changes is likely to go on so. */
function hasEarnedCopy(list: Node): boolean {
  return list instanceof Revised && list.parts.length === 0 && list.streak > SHORT + (list.size >> 6);
}

function revisable(list: Node): Revised | undefined {
  const isReady =
    list instanceof Revised && list.start <= list.size + LONGEST_COPY && list.start + list.size < MAX_HELD;
  if (isReady) return list.lag <= SHORT || affords(list.lag) ? list : undefined;
  return affords(list.size) ? Revised.of(list) : undefined;
}

/** `a b +` */
export function addOwned(a: Sequence, b: Sequence): Sequence {
  if (b === 0 || a === 0) return b === 0 ? a : b;
  if (!(a instanceof Node && b instanceof Node && isHandy(b))) return add(share(a), b);
  const size = b.size as number;
  const isOpen =
    a instanceof Revised || (a instanceof Leaf && a.tenure >= GROWABLE && (a.size > SHORT || a.tenure > GROWABLE));
  if (!isOpen && isHandy(a)) return owned(joinedSide(a, b, KEYS), joinedSide(a, b, VALUES));
  if (!isOpen) return concat(share(a), b);
  for (let i = 0; i < size; i++) a = appendOwned(a, itemAt(b, KEYS, i), itemAt(b, VALUES, i));
  return a;
}

/** `a from take [key] + a to skip +`, which most often replaces one element. */
export function update(a: Sequence, from: Integer, to: Integer, key: Expr): Sequence {
  return share(updateOwned(a, from, to, key));
}

export function updateOwned(a: Sequence, from: Integer, to: Integer, key: Expr): Sequence {
  if (typeof from !== "number" || to !== from + 1 || from < 0) return splice(share(a), from, to, single(key));
  if (!(a instanceof Leaf && a.tenure === EXCLUSIVE && from < a.size && a.keys && !a.values))
    return (a instanceof Bytes && a.written(from, key)) || updateShared(a, from, key);
  (a.keys as Expr[])[a.start + from] = key;
  return forget(a);
}

function updateShared(a: Sequence, index: number, key: Expr): Sequence {
  if (a instanceof Node && index < a.size && !mayFill(a, VALUES)) {
    // A long list that was shared after it was last changed is likely to be so again.
    const isCopied = a.size <= LONGEST_COPY || !(a instanceof Revised || (a instanceof Leaf && a.tenure === GROWABLE));
    if (hasEarnedCopy(a) || (isCopied && !(a.flags & RUNS_CODE) && (a.size <= LONGEST_COPY || affords(a.size)))) {
      const bytes = isByte(key) && Bytes.of(a);
      if (bytes) return bytes.written(index, key)!;
      const keys = copyOf(a, KEYS);
      keys[index] = key;
      return owned(keys);
    }
    const version = revisable(a);
    if (version) return version.with(index, key);
  }
  return rebuilt(share(a), index, index + 1, single(key));
}

/** `a from take middle + a to skip +` */
export function splice(a: Sequence, from: Integer, to: Integer, middle: Sequence): Sequence {
  return share(spliceOwned(a, from, to, middle));
}

export function spliceOwned(a: Sequence, from: Integer, to: Integer, middle: Sequence): Sequence {
  const isOneKey = middle instanceof Leaf && middle.size === 1 && !middle.values;
  if (isOneKey && typeof from === "number" && from >= 0 && to === from + 1)
    return updateOwned(a, from, to, itemAt(middle, KEYS, 0));
  return rebuilt(share(a), from, to, middle);
}

function rebuilt(a: Sequence, from: Integer, to: Integer, middle: Sequence): Sequence {
  const tree = treeOf(a);
  const [first, last] = [clamped(from, tree), clamped(to, tree)];
  if (isNegative(middle) || first > last) return add(add(take(a, from), middle), skip(a, to));
  return spliced(tree, first, last, middle as Tree);
}

/** The integers from a first one. */
export function range(first: Integer, count: Integer): Sequence {
  return count && new Range(first, true, count);
}

/** `a : ~ a ~ >` */
export function wrapEach(a: Sequence): Sequence {
  return signed(wrapped(treeOf(a)), isNegative(a));
}
