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

/** From this many lazy layers on, work may be shared many times over, and the stack may run short. */
export const DEEP = 6;
/** How many pairs are computed at a time by whatever wants them all. */
export const CHUNK = 1024;
