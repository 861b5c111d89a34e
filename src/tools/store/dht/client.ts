import pMap from "p-map";
import { harmless } from "../../../compiler/text/excerpt.js";
import { StoreError } from "../error.js";
import { keyOf, MAX_CHUNK, type Chunk, type Key, type Store } from "../store.js";
import { findAddress, isLoopback, LOOPBACK, spelling, type Address } from "./address.js";
import { COPIES, Directory } from "./directory.js";
import { bind, Network, QUERIES_AT_ONCE } from "./network.js";

/** The chunks that the nodes of a network hold between them. */
export class HashTable implements Store {
  readonly title: string;
  readonly #directory: Directory;

  constructor(
    private readonly network: Network,
    private readonly entry: Address,
  ) {
    this.title = `the store at ${spelling(entry)}`;
    this.#directory = new Directory(network);
  }

  async get(key: Key): Promise<Uint8Array | undefined> {
    const found = await this.#find(key);
    if (found.isSound) return found.bytes;
    // The node that has it may have been too busy to answer the lookup, or have come since.
    this.#directory.clear();
    const { bytes, hasAnswered } = await this.#find(key);
    if (hasAnswered) return bytes;
    throw this.#unreachable();
  }

  async put(chunks: readonly Chunk[]): Promise<void> {
    const inOrder = chunks.toSorted((a, b) => (a.key < b.key ? -1 : 1));
    await pMap(inOrder, (chunk) => this.#place(chunk), { concurrency: QUERIES_AT_ONCE });
  }

  close(): Promise<void> {
    return this.network.close();
  }

  /** A damaged copy is given only if no node has a sound one. */
  async #find(key: Key): Promise<{ bytes?: Uint8Array; isSound: boolean; hasAnswered: boolean }> {
    const target = Buffer.from(key, "hex");
    let damaged: Uint8Array | undefined;
    let hasAnswered = false;
    for (const node of await this.#directory.nodesFor(target)) {
      const answer = await this.network.ask(node, "get_chunk", { key: target });
      if (answer) hasAnswered = true;
      else this.#directory.forget(node);
      if (!Buffer.isBuffer(answer?.chunk)) continue;
      const bytes = answer.chunk.subarray(0, MAX_CHUNK + 1);
      if (keyOf(bytes) === key) return { bytes, isSound: true, hasAnswered };
      damaged = bytes;
    }
    return { bytes: damaged, isSound: false, hasAnswered };
  }

  /** Where a node is gone or full, the next nearest takes its place. */
  async #place({ key, bytes }: Chunk, mayRetry = true): Promise<void> {
    let copies = 0;
    let refusal: string | undefined;
    for (const node of await this.#directory.nodesFor(Buffer.from(key, "hex"))) {
      const answer = await this.network.ask(node, "put_chunk", { chunk: Buffer.from(bytes) });
      if (!answer) this.#directory.forget(node);
      else if (answer.kept === 1 && ++copies === COPIES) break;
      else if (Buffer.isBuffer(answer.refused))
        refusal = `the node at ${spelling(node)} refused to save it: ${harmless(answer.refused.toString())}`;
    }
    if (copies > 0) return;
    if (refusal) throw new StoreError(refusal);
    this.#directory.clear();
    if (!mayRetry) throw this.#unreachable();
    return this.#place({ key, bytes }, false);
  }

  #unreachable(): StoreError {
    return new StoreError(`cannot reach ${this.title}: no node answers`);
  }
}

/** Nothing is sent until a chunk is read or written. */
export async function connect(location: string): Promise<Store> {
  const entry = await findAddress(location);
  const socket = await bind({ host: isLoopback(entry.host) ? LOOPBACK : "0.0.0.0", port: 0 });
  return new HashTable(new Network(socket, [entry]), entry);
}
