// What a node may know about itself.

/** Keys and values are stored and read apart, so that wanting one never computes the other. */
export type Side = typeof KEYS | typeof VALUES;
export const KEYS = 0;
export const VALUES = 1;

// Flags say what a node *may* do. The first two are shifted left by the side.
export const FILLED = 1;
export const HOLDS_CODE = 4;
export const IS_LAZY = 16;
/** Reading a pair runs a program, which might never end, so no pair may be read before it is wanted. */
export const RUNS_CODE = 32;
/** Those that are kept for each side. */
export const KEY_FLAGS = FILLED | HOLDS_CODE;

export type Order = typeof UNSORTED | typeof UNKNOWN | typeof SORTED | typeof ASCENDING;
export const UNSORTED = -1;
export const UNKNOWN = 0;
export const SORTED = 1;
/** Sorted with no key twice, so sorted whatever the values are. */
export const ASCENDING = 2;

/** What may be done to a leaf and its arrays. Only compiled code holds the last two, and never in another value. */
export type Tenure = typeof BORROWED | typeof FIXED | typeof GROWABLE | typeof UNIQUE | typeof EXCLUSIVE;
/** Its array is a caller's, so no other node may be given it. */
export const BORROWED = -1;
export const FIXED = 0;
/** The arrays were made by the runtime's appending, so a window that reaches their end may push onto them. */
export const GROWABLE = 1;
/** One variable holds the leaf, so its window may move. */
export const UNIQUE = 2;
/** One variable holds the leaf, and no other leaf has its arrays, so they may be written to. */
export const EXCLUSIVE = 3;

/** Up to this size, copying pairs into one leaf costs less than describing them. */
export const SHORT = 32;
/** From this many lazy layers on, work may be shared many times over, and the stack may run short. */
export const DEEP = 6;
/** How many pairs are computed at a time by whatever wants them all. */
export const CHUNK = 1024;
