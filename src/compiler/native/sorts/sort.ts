// What a value may be in native code: which kinds, between which bounds, and made where.

/** A tag is a value of which native code knows only what it is equal to: `[$name]`, or a constant past 2^53. */
export const [INTEGER, FRACTION, TEXT, NULL, TAG, LIST, MAP, CODE] = [1, 2, 4, 8, 16, 32, 64, 128];
export const NUMBER = INTEGER | FRACTION;
export const HOLDER = LIST | MAP;
export const SCALAR = NUMBER | TEXT | NULL;

export type Key = string | number;

export interface Sort {
  readonly kinds: number;
  /** Bounds on it, if it is a number. An infinite one stands for the greatest that is safe. */
  readonly low: number;
  readonly high: number;
  /** Whether it is known to be within `MODEST`. Only checks are chosen by this, as a check may be put off. */
  readonly isModest?: boolean;
  /** Of its lists, maps and quotations, and of those of its texts that may have surrogates. In the order of their ids. */
  readonly origins: readonly Origin[];
}

export const NEVER: Sort = { kinds: 0, low: Infinity, high: -Infinity, origins: [] };

/** All that has been found to reach some place. */
export class Cell {
  sort = NEVER;
  changes = 0;
}

/** A statement that makes values, or a type in a signature. All its values are held in the same way. */
export class Origin {
  /** A list's elements, or a map's values. */
  readonly items = new Cell();
  readonly keys = new Cell();
  /** A record's fields or a tuple's elements, if it always has just these. */
  parts?: ReadonlyMap<Key, Cell>;
  /** The lists that it was made from by cutting and adding, however long before. */
  readonly sources = new Set<Origin>();
  /** A quotation's routine, and how many values that takes. */
  code?: number;
  arity?: number;
  /** A map with `parts` is a plain object, unless this is set. One without is a Map. */
  isTable = false;
  /** An argument of the type `any`, which may be either. */
  isLoose = false;
  /** A map whose keys were written out of order, which makes it unequal to the same in order. */
  isUnsorted = false;
  /** It is the caller's, and is read in place unless `isCopied`. For a text, that is where it is scanned. */
  isArgument = false;
  isCopied = false;
  /** The fields of an argument that are booleans, or may be missing. */
  raw?: ReadonlyMap<Key, "bool" | "optional">;
  /** A text that is indexed or measured. */
  isMeasured = false;
  isChanged = false;
  isResized = false;
  /** It may come to be marked as shared, or lie inside something that is. */
  isShared = false;

  constructor(
    readonly id: number,
    readonly kind: number,
  ) {}

  get sort(): Sort {
    return { ...NEVER, kinds: this.kind, origins: [this] };
  }

  get isRecord(): boolean {
    return this.kind === MAP && this.parts !== undefined && !this.isTable;
  }
}

export const MAX = Number.MAX_SAFE_INTEGER;

/** Sums of two such numbers are exact, and fractions end before it. */
export const MODEST = 2 ** 52 - 0.5;

export const isModest = (sort: Sort): boolean => sort.isModest || (sort.low >= -MODEST && sort.high <= MODEST);

export function numbers(low: number, high: number, kinds = INTEGER): Sort {
  if (!(low <= high)) return NEVER;
  return {
    kinds,
    low: low <= -MAX ? -Infinity : Math.min(low, MAX) + 0,
    high: high >= MAX ? Infinity : Math.max(high, -MAX) + 0,
    origins: [],
  };
}

export const exactly = (value: number): Sort => numbers(value, value, Number.isInteger(value) ? INTEGER : FRACTION);
export const simple = (kinds: number): Sort => ({ ...NEVER, kinds });

export const FLAG = numbers(0, 1);
export const ANY_INTEGER = numbers(-Infinity, Infinity);
export const ANY_NUMBER = numbers(-Infinity, Infinity, NUMBER);
/** No array, Map or string is longer. */
export const SIZE = numbers(0, 2 ** 30);

export const may = (sort: Sort, kinds: number): boolean => (sort.kinds & kinds) !== 0;
export const is = (sort: Sort, kinds: number): boolean => (sort.kinds & ~kinds) === 0;
export const mayBeZero = (sort: Sort): boolean => may(sort, INTEGER) && sort.low <= 0 && sort.high >= 0;
/** Besides 0, which is also the empty list and the empty map. */
export const hasNumbers = (sort: Sort): boolean => may(sort, NUMBER) && (sort.low !== 0 || sort.high !== 0);
export const isZeroOr = (sort: Sort, kinds: number): boolean => is(sort, kinds | INTEGER) && !hasNumbers(sort);
export const isWithin = (sort: Sort, low: number, high: number): boolean =>
  is(sort, INTEGER) && sort.low >= low && sort.high <= high;
/** Whether it may be an empty array or Map. */
export const mayBeHollow = ({ origins }: Sort): boolean => origins.some(({ kind, parts }) => kind & HOLDER && !parts);

export function constantOf(sort: Sort): number | undefined {
  return sort.kinds === INTEGER && sort.low === sort.high ? sort.low : undefined;
}

export function only(sort: Sort, kinds: number): Sort {
  if (is(sort, kinds)) return sort;
  const { low, high } = sort.kinds & kinds & NUMBER ? sort : NEVER;
  return { ...sort, kinds: sort.kinds & kinds, low, high, origins: sort.origins.filter(({ kind }) => kind & kinds) };
}

function joined(a: Sort, b: Sort): Sort {
  if (a === b || b.kinds === 0 || a.kinds === 0) return b.kinds === 0 ? a : b;
  const more = b.origins.filter((origin) => !a.origins.includes(origin));
  const [kinds, low, high] = [a.kinds | b.kinds, Math.min(a.low, b.low), Math.max(a.high, b.high)];
  const areModest = isModest(a) && isModest(b);
  if (more.length === 0 && kinds === a.kinds && low === a.low && high === a.high && areModest === isModest(a)) return a;
  return { kinds, low, high, isModest: areModest, origins: [...a.origins, ...more].sort((x, y) => x.id - y.id) };
}

/** It is the first itself, if that takes in the others. */
export const union = (...sorts: readonly Sort[]): Sort => sorts.reduce(joined, NEVER);

/** With its numbers cut down to some bounds. */
export function bounded(sort: Sort, low: number, high: number): Sort {
  const [least, most] = [Math.max(sort.low, low), Math.min(sort.high, high)];
  return least <= most ? { ...sort, low: least, high: most } : only(sort, ~NUMBER);
}

const STEPS = [0, 1, 255, 2 ** 31 - 1, 2 ** 32 - 1, Infinity];
const NEGATIVE_STEPS = [1, 0, -1, -(2 ** 31), -Infinity];

/** Moves the bounds that have grown out to round ones, so that a loop's sorts settle in a few passes. */
export function widened(before: Sort, after: Sort): Sort {
  return {
    ...after,
    isModest: isModest(after),
    low: after.low < before.low ? NEGATIVE_STEPS.find((step) => step <= after.low)! : after.low,
    high: after.high > before.high ? STEPS.find((step) => step >= after.high)! : after.high,
  };
}
