import pMap from "p-map";
import { harmless } from "../../../compiler/text/excerpt.js";
import { StoreError } from "../error.js";
import { keyOf, MAX_CHUNK, type Chunk, type Key, type Store } from "../store.js";
import { findAddress, isLoopback, LOOPBACK, spelling, type Address } from "./address.js";
import { COPIES, nearest, type Contact } from "./contact.js";
import { Directory } from "./directory.js";
import { Network } from "./network.js";
import type { Fields } from "./packet.js";
import { bind, STALLED_SECONDS, type Outcome } from "./transport.js";

/** More than this at once would overflow a socket's usual buffer. */
const CHUNKS_AT_ONCE = 32;
/** After this long a read goes to the next node as well. */
const HEAD_START_MILLISECONDS = 500;
/** How long a node whose disk has stalled is left out of saves that can do without it. */
const SHUNNED_MILLISECONDS = 10 * 60 * 1000;

/** What the nodes asked for a chunk have said. */
interface Search {
  readonly key: Key;
  /** By the node's id. */
  readonly outcomes: Map<string, Outcome>;
  sound?: Uint8Array;
  damaged?: Uint8Array;
}

const nameOf = ({ id }: Contact): string => id.toString("hex");

/** Why a node did not do as it was asked, unless its answer gives no reason. */
function failureOf(node: Address, outcome: Outcome, action: string): string | undefined {
  const subject = `the node at ${spelling(node)}`;
  if (outcome === "silent") return `${subject} does not answer`;
  if (outcome === "stalled") return `${subject} answers, but has taken over ${STALLED_SECONDS} s to ${action} it`;
  if (!Buffer.isBuffer(outcome.refused)) return undefined;
  return `${subject} refused to ${action} it: ${harmless(outcome.refused.toString())}`;
}

/** The chunks that the nodes of a network hold between them. */
export class HashTable implements Store {
  readonly title: string;
  readonly #directory: Directory;
  readonly #shunnedUntil = new Map<string, number>();

  constructor(
    private readonly network: Network,
    entry: Address,
  ) {
    this.title = `the store at ${spelling(entry)}`;
    this.#directory = new Directory(network);
  }

  /** A damaged copy is given only if no node has a sound one, and nothing only if the nearest nodes say so. */
  async get(key: Key): Promise<Uint8Array | undefined> {
    const target = Buffer.from(key, "hex");
    const search: Search = { key, outcomes: new Map() };
    const remembered = await this.#directory.nodesFor(target);
    if (await this.#search(search, remembered)) return search.sound;

    // The node that has it may have come since the lookup, or have been silent then.
    const { answered, silent, absent } = await this.#directory.survey(target);
    if (answered.length === 0) throw this.#unreachable();
    const present = nearest(target, [...answered, ...silent, ...remembered], COPIES);
    const ever = nearest(target, [...present, ...absent], COPIES);
    // While one of its keepers is there to say no, those that left a while ago are not missed.
    const keepers = ever.some((node) => present.includes(node)) ? present : ever;
    const hasStalled = (node: Contact): boolean => search.outcomes.get(nameOf(node)) === "stalled";
    const others = nearest(target, [...answered, ...keepers]).filter((node) => !hasStalled(node));
    if (await this.#search(search, others)) return search.sound;

    const doubts = keepers.flatMap((node) => failureOf(node, search.outcomes.get(nameOf(node))!, "read") ?? []);
    if (search.damaged || doubts.length === 0) return search.damaged;
    throw new StoreError(`cannot tell whether it is in ${this.title}: ${doubts.join("; ")}`);
  }

  async put(chunks: readonly Chunk[]): Promise<void> {
    const inOrder = chunks.toSorted((a, b) => (a.key < b.key ? -1 : 1));
    await pMap(inOrder, (chunk) => this.#place(chunk), { concurrency: CHUNKS_AT_ONCE });
  }

  close(): Promise<void> {
    return this.network.close();
  }

  /** Asks one node after another, until one has a sound copy or all have had their say. */
  async #search(search: Search, nodes: readonly Contact[]): Promise<boolean> {
    let onFound: () => void;
    const found = new Promise<void>((resolve) => (onFound = resolve));
    const reads: Promise<void>[] = [];
    for (const node of nodes) {
      const read = this.#read(search, node).then(() => search.sound && onFound());
      reads.push(read);
      let timer;
      await Promise.race([read, found, new Promise((late) => (timer = setTimeout(late, HEAD_START_MILLISECONDS)))]);
      clearTimeout(timer);
      if (search.sound) break;
    }
    await Promise.race([found, Promise.all(reads)]);
    return search.sound !== undefined;
  }

  async #read(search: Search, node: Contact): Promise<void> {
    const outcome = await this.#ask(node, "get_chunk", { key: Buffer.from(search.key, "hex") });
    search.outcomes.set(nameOf(node), outcome);
    if (typeof outcome === "string" || !Buffer.isBuffer(outcome.chunk)) return;
    const bytes = outcome.chunk.subarray(0, MAX_CHUNK + 1);
    search[keyOf(bytes) === search.key ? "sound" : "damaged"] = bytes;
  }

  async #place(chunk: Chunk): Promise<void> {
    const target = Buffer.from(chunk.key, "hex");
    if (await this.#copy(chunk, await this.#directory.nodesFor(target))) return;
    if (!(await this.#copy(chunk, (await this.#directory.survey(target)).answered))) throw this.#unreachable();
  }

  /** Where a node is gone or full, the next nearest takes its place. Gives false if all are silent. */
  async #copy({ bytes }: Chunk, nodes: readonly Contact[]): Promise<boolean> {
    const isShunned = (node: Contact): boolean => (this.#shunnedUntil.get(nameOf(node)) ?? 0) > Date.now();
    const queue = nodes.filter((node) => !isShunned(node));
    let isKept = false;
    let failure: string | undefined;
    const placeOne = async (): Promise<void> => {
      for (let node; (node = queue.shift());) {
        const outcome = await this.#ask(node, "put_chunk", { chunk: bytes });
        if (typeof outcome === "object" && outcome.kept === 1) return void (isKept = true);
        if (outcome === "stalled") this.#shunnedUntil.set(nameOf(node), Date.now() + SHUNNED_MILLISECONDS);
        if (outcome !== "silent")
          failure = failureOf(node, outcome, "save") ?? `the node at ${spelling(node)} did not save it`;
      }
    };
    const lastResorts = nodes.filter(isShunned);
    await Promise.all(Array.from({ length: COPIES }, placeOne));
    if (!isKept && queue.push(...lastResorts) > 0) await placeOne();
    if (!isKept && failure) throw new StoreError(failure);
    return isKept;
  }

  async #ask(node: Contact, query: string, fields: Fields): Promise<Outcome> {
    const outcome = await this.network.ask(node, query, fields);
    if (outcome === "silent") this.#directory.forget(node);
    return outcome;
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
