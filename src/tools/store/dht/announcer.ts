// Sends a node's chunks to the other nodes that should have them.
import type { Contact } from "k-rpc";
import pMap from "p-map";
import type { Key } from "../store.js";
import { COPIES, Directory } from "./directory.js";
import type { Keeper } from "./keeper.js";
import { byDistanceTo, ID_SIZE, type Network } from "./network.js";

/** As many as fit a packet. */
export const KEYS_IN_OFFER = 30;
const SENDS_AT_ONCE = 8;

export class Announcer {
  #queue: Promise<void> = Promise.resolve();

  constructor(
    private readonly network: Network,
    private readonly keeper: Keeper,
    private readonly self: Contact,
  ) {}

  /** Every chunk goes to the nodes that are now nearest to it. */
  announceAll(): Promise<void> {
    return this.#inTurn(async () => {
      const directory = new Directory(this.network);
      const shares = new Map<string, { node: Contact; keys: Key[] }>();
      for (const key of this.keeper.keys) {
        for (const node of this.#keepersOf(key, await directory.nodesFor(Buffer.from(key, "hex")))) {
          const id = node.id.toString("hex");
          if (!shares.get(id)?.keys.push(key)) shares.set(id, { node, keys: [key] });
        }
      }
      for (const { node, keys } of shares.values()) await this.#offer(node, keys);
    });
  }

  /** A newcomer gets the chunks to which, as far as this node knows, it is one of the nearest. */
  welcome(newcomer: Contact): Promise<void> {
    const isItsShare = (key: Key): boolean =>
      this.#keepersOf(key, this.network.rpc.nodes.closest(Buffer.from(key, "hex"), COPIES)).some(({ id }) =>
        id.equals(newcomer.id),
      );
    return this.#inTurn(() => this.#offer(newcomer, this.keeper.keys, isItsShare));
  }

  #keepersOf(key: Key, others: readonly Contact[]): Contact[] {
    const nearest = [this.self, ...others].sort(byDistanceTo(Buffer.from(key, "hex"))).slice(0, COPIES);
    return nearest.filter((node) => node !== this.self);
  }

  /** Keys go first, so only the chunks that a node lacks are sent. */
  async #offer(node: Contact, all: readonly Key[], concerns: (key: Key) => boolean = () => true): Promise<void> {
    for (let start = 0; start < all.length && !this.network.isClosed; start += KEYS_IN_OFFER) {
      const keys = all.slice(start, start + KEYS_IN_OFFER).filter(concerns);
      if (keys.length === 0) continue;
      const answer = await this.network.ask(node, "offer_chunks", { keys: Buffer.from(keys.join(""), "hex") });
      if (!Buffer.isBuffer(answer?.wanted)) return;
      const wanted = new Set(answer.wanted.toString("hex").match(new RegExp(`.{${2 * ID_SIZE}}`, "g")));
      const send = async (key: Key): Promise<void> => {
        const chunk = wanted.has(key) && (await this.keeper.soundChunk(key));
        if (chunk) await this.network.ask(node, "put_chunk", { chunk: Buffer.from(chunk.bytes) });
      };
      await pMap(keys, send, { concurrency: SENDS_AT_ONCE });
    }
  }

  #inTurn(work: () => Promise<void>): Promise<void> {
    return (this.#queue = this.#queue.then(work));
  }
}
