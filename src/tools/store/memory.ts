import type { Chunk, Key, LocalStore } from "./store.js";

export class MemoryStore implements LocalStore {
  readonly title = "the store in memory";
  readonly #chunks = new Map<Key, Uint8Array>();

  async get(key: Key): Promise<Uint8Array | undefined> {
    return this.#chunks.get(key);
  }

  async put(chunks: readonly Chunk[]): Promise<void> {
    // A chunk may be a view of a whole document, which a copy lets go.
    for (const { key, bytes } of chunks) this.#chunks.set(key, new Uint8Array(bytes));
  }

  async keys(): Promise<Key[]> {
    return [...this.#chunks.keys()];
  }

  async close(): Promise<void> {}
}
