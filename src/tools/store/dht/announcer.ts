// Sends a node's chunks to the other nodes that should have them.
import pMap from "p-map";
import type { Key } from "../store.js";
import { byDistanceTo, COPIES, ID_SIZE, labelOf, nearest, type Contact } from "./contact.js";
import { Directory } from "./directory.js";
import type { Keeper } from "./keeper.js";
import type { Network } from "./network.js";

/** As many as fit a packet. */
export const KEYS_IN_OFFER = 30;
const SENDS_AT_ONCE = 8;
const NODES_AT_ONCE = 4;

export class Announcer {
  /** The nodes that are being welcomed, and whether each has arrived again since that began. */
  readonly #welcoming = new Map<string, boolean>();
  #isSampling = false;

  constructor(
    private readonly network: Network,
    private readonly keeper: Keeper,
    private readonly self: Contact,
  ) {}

  /** Every chunk goes to the nodes that are now nearest to it. */
  async announceAll(): Promise<void> {
    const directory = new Directory(this.network);
    await this.#share(this.keeper.keys, (key) => directory.nodesFor(key));
  }

  /** Offers a few chunks. A node that lacked one has lost its disk or missed its welcome, so it is offered the rest. */
  async sample(): Promise<void> {
    if (this.#isSampling) return;
    this.#isSampling = true;
    const lacking = await this.#share(this.keeper.nextKeys(KEYS_IN_OFFER), () => this.network.table.contacts);
    this.#isSampling = false;
    for (const node of lacking) void this.welcome(node);
  }

  /** A node gets the chunks to which, as far as this one knows, it is one of the nearest. */
  async welcome(node: Contact): Promise<void> {
    const label = labelOf(node);
    if (this.#welcoming.has(label)) return void this.#welcoming.set(label, true);
    do {
      this.#welcoming.set(label, false);
      const rivals = [this.self, ...this.network.table.contacts];
      await this.#offer(node, this.keeper.keys, (key) => isAmongNearest(node, rivals, Buffer.from(key, "hex")));
    } while (this.#welcoming.get(label));
    this.#welcoming.delete(label);
  }

  /** Offers each key to its keepers, and gives those of them that took a chunk. */
  async #share(all: readonly Key[], around: (key: Buffer) => Contact[] | Promise<Contact[]>): Promise<Contact[]> {
    const shares = new Map<string, { node: Contact; keys: Key[] }>();
    for (const key of all) {
      const target = Buffer.from(key, "hex");
      for (const node of nearest(target, [this.self, ...(await around(target))], COPIES)) {
        const label = labelOf(node);
        if (node !== this.self && !shares.get(label)?.keys.push(key)) shares.set(label, { node, keys: [key] });
      }
    }
    const offer = async ({ node, keys }: { node: Contact; keys: Key[] }): Promise<Contact[]> =>
      (await this.#offer(node, keys)) ? [node] : [];
    return (await pMap(shares.values(), offer, { concurrency: NODES_AT_ONCE })).flat();
  }

  /** Keys go first, so only the chunks that a node lacks are sent. Tells whether it took any. */
  async #offer(node: Contact, all: readonly Key[], concerns: (key: Key) => boolean = () => true): Promise<boolean> {
    let hasTaken = false;
    for (let start = 0; start < all.length && !this.network.isClosed; start += KEYS_IN_OFFER) {
      const keys = all.slice(start, start + KEYS_IN_OFFER).filter(concerns);
      if (keys.length === 0) continue;
      const answer = await this.network.ask(node, "offer_chunks", { keys: Buffer.from(keys.join(""), "hex") });
      if (typeof answer === "string" || !Buffer.isBuffer(answer.wanted)) break;
      const wanted = new Set(answer.wanted.toString("hex").match(new RegExp(`.{${2 * ID_SIZE}}`, "g")));
      const send = async (key: Key): Promise<void> => {
        const chunk = wanted.has(key) && (await this.keeper.soundChunk(key));
        const outcome = chunk && (await this.network.ask(node, "put_chunk", { chunk: chunk.bytes }));
        if (typeof outcome === "object" && outcome.kept === 1) hasTaken = true;
      };
      await pMap(keys, send, { concurrency: SENDS_AT_ONCE });
    }
    return hasTaken;
  }
}

/** Most keys are settled after a few rivals, which matters when there are many of both. */
function isAmongNearest(node: Contact, rivals: readonly Contact[], key: Buffer): boolean {
  const order = byDistanceTo(key);
  let nearer = 0;
  return !rivals.some((rival) => order(rival, node) < 0 && ++nearer === COPIES);
}
