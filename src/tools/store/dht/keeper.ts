import { StoreError } from "../error.js";
import { chunkOf, keyOf, MAX_CHUNK, type Chunk, type Key, type LocalStore } from "../store.js";

/** What a chunk's file takes on most file systems. */
export const BLOCK = 4096;

/** A node's own chunks, within its allowance of disk. */
export class Keeper {
  readonly #keys: Set<Key>;
  #cursor: Iterator<Key, undefined>;
  /** The chunks on their way to the disk. */
  readonly #writes = new Map<Key, Promise<void>>();
  /** The chunks for the next write, which share its syncs. */
  #batch?: { readonly chunks: Chunk[]; readonly written: Promise<void> };
  #lastWrite: Promise<unknown> = Promise.resolve();

  constructor(
    readonly store: LocalStore,
    keys: readonly Key[],
    private readonly maxBytes: number,
  ) {
    this.#keys = new Set(keys);
    this.#cursor = this.#keys.values();
  }

  get keys(): Key[] {
    return [...this.#keys].sort();
  }

  /** Some keys, going on from where the last call stopped. */
  nextKeys(count: number): Key[] {
    const keys: Key[] = [];
    while (keys.length < Math.min(count, this.#keys.size)) {
      const { value } = this.#cursor.next();
      if (value) keys.push(value);
      else this.#cursor = this.#keys.values();
    }
    return keys;
  }

  /** Settles once the chunk is on the disk. */
  async keep(bytes: Uint8Array): Promise<void> {
    if (bytes.length > MAX_CHUNK) throw new StoreError(`a chunk is at most ${MAX_CHUNK} bytes`);
    const chunk = chunkOf(bytes);
    // Whoever tires of waiting and sends it again must not go to the back of the queue.
    if (this.#writes.has(chunk.key)) return this.#writes.get(chunk.key);
    const isNew = !this.#keys.has(chunk.key);
    if (isNew && (this.#keys.size + 1) * BLOCK > this.maxBytes)
      throw new StoreError(`it is full, at its limit of ${this.maxBytes / 1e6} MB`);
    const { chunks, written } = (this.#batch ??= this.#nextBatch());
    chunks.push(chunk);
    this.#keys.add(chunk.key);
    this.#writes.set(chunk.key, written);
    try {
      await written;
    } catch (error) {
      if (isNew && !(await this.soundChunk(chunk.key))) this.#keys.delete(chunk.key);
      throw error;
    } finally {
      this.#writes.delete(chunk.key);
    }
  }

  async soundChunk(key: Key): Promise<Chunk | undefined> {
    const bytes = await this.store.get(key).catch(() => undefined);
    return bytes && keyOf(bytes) === key ? { key, bytes } : undefined;
  }

  /** Waits for the writes under way. */
  async settle(): Promise<void> {
    await this.#lastWrite;
  }

  #nextBatch(): { chunks: Chunk[]; written: Promise<void> } {
    const chunks: Chunk[] = [];
    const written = this.#lastWrite.then(() => {
      this.#batch = undefined;
      return this.store.put(chunks);
    });
    this.#lastWrite = written.catch(() => {});
    return { chunks, written };
  }
}
