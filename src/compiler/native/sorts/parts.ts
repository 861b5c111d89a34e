// What may be inside a value.
import {
  exactly,
  HOLDER,
  LIST,
  MAP,
  mayBeHollow,
  NEVER,
  only,
  TEXT,
  union,
  type Key,
  type Origin,
  type Sort,
} from "./sort.js";

export const originsOf = (sort: Sort, kinds: number): Origin[] => sort.origins.filter(({ kind }) => kind & kinds);

export const itemsOf = (sort: Sort, kinds = LIST): Sort =>
  union(...originsOf(sort, kinds).map(({ items }) => items.sort));
export const keysOf = (sort: Sort): Sort => union(...originsOf(sort, MAP).map(({ keys }) => keys.sort));
/** Its elements, keys and values. */
export const partsOf = (sort: Sort): Sort => union(itemsOf(sort, HOLDER), keysOf(sort));

/** The element, value or character at a key, which is given if it is a constant. */
export function partAt(sort: Sort, key: Key | undefined): Sort {
  const parts = originsOf(sort, HOLDER).map(({ parts, items }) =>
    parts && key !== undefined ? (parts.get(key)?.sort ?? NEVER) : items.sort,
  );
  return union(...parts, only(sort, TEXT));
}

/** Whether every list or map that it may be is sure to have a key. */
export function alwaysHas(sort: Sort, key: Key | undefined): boolean {
  return key !== undefined && originsOf(sort, HOLDER).every(({ parts }) => parts?.has(key));
}

/** Its own origins, and those of all that is inside it. */
export function originsIn(sort: Sort): Origin[] {
  const found = new Set(sort.origins);
  for (const { items, keys } of found)
    for (const inner of [...items.sort.origins, ...keys.sort.origins]) found.add(inner);
  return [...found];
}

/** Whether it, or something inside it, may be changed in place. Only then does it matter who else holds it. */
export const isChangeable = (sort: Sort): boolean => originsIn(sort).some(({ isChanged }) => isChanged);

/** The keys of a record or a tuple that always has the same. */
export function layoutOf(sort: Sort): Key[] | undefined {
  const [first, ...others] = sort.origins.map(({ parts }) => parts && [...parts.keys()]);
  const isSame = (keys: Key[] | undefined): boolean => JSON.stringify(keys) === JSON.stringify(first);
  return (sort.kinds === MAP || sort.kinds === LIST) && others.every(isSame) ? first : undefined;
}

/** An empty list or map is a key as 0. */
export const asKeys = (sort: Sort): Sort => union(sort, mayBeHollow(sort) ? exactly(0) : NEVER);
