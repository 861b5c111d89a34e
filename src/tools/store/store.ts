// What every back end offers: small chunks, each under its hash.
import { sha256 } from "@noble/hashes/sha2";
import { bytesToHex } from "@noble/hashes/utils";

/** With its envelope, a chunk is under the 1,000 bytes of a hash table's value and fits one UDP packet. */
export const MAX_CHUNK = 992;

/** A chunk's SHA-256, in hexadecimal. */
export type Key = string;

export interface Chunk {
  readonly key: Key;
  readonly bytes: Uint8Array;
}

export interface Store {
  /** How messages refer to it, such as "the store in /data". */
  readonly title: string;
  /** How many reads should be under way together, if that is more than a few. */
  readonly readsAtOnce?: number;
  /** What is held under a key. It may have been damaged: the caller checks it. */
  get(key: Key): Promise<Uint8Array | undefined>;
  /** Succeeds only once every chunk is safely kept. */
  put(chunks: readonly Chunk[]): Promise<void>;
  close(): Promise<void>;
}

/** A store that can be listed, and so served to others. */
export interface LocalStore extends Store {
  keys(): Promise<Key[]>;
}

export function keyOf(bytes: Uint8Array): Key {
  return bytesToHex(sha256(bytes));
}

export function chunkOf(bytes: Uint8Array): Chunk {
  return { key: keyOf(bytes), bytes };
}
