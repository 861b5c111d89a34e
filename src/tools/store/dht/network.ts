// Kademlia's routing and messages, from k-rpc, as promises.
import { createSocket, type Socket } from "node:dgram";
import { once } from "node:events";
import { getSystemErrorMap } from "node:util";
import createRpc, { type Contact, type Fields, type Rpc } from "k-rpc";
import { StoreError } from "../error.js";
import type { Address } from "./address.js";

export const ID_SIZE = 32;
/** Nodes in a bucket of the routing table, and in the answer to a lookup. */
export const BUCKET = 20;
/** More than this at once would overflow a socket's usual buffer. */
export const QUERIES_AT_ONCE = 32;
const TIMEOUT = 800;
/** The library sends each packet once, and UDP may lose it. */
const TRIES = 3;
/** The library forgets a query whose reply it cannot read, and would leave us waiting. */
const LAST_RESORT = 15_000;

/** Nodes add whoever sends an id of the right size to their routing tables. A client is soon gone, so it sends this. */
const NO_ID = Buffer.from("-");

export function isId(field: unknown): field is Buffer {
  return Buffer.isBuffer(field) && field.length === ID_SIZE;
}

export function byDistanceTo(target: Buffer): (a: Contact, b: Contact) => number {
  return (a, b) => {
    const place = a.id.findIndex((byte, i) => byte !== b.id[i]);
    return place < 0 ? 0 : (a.id[place] ^ target[place]) - (b.id[place] ^ target[place]);
  };
}

export async function bind({ host, port }: Address): Promise<Socket> {
  const socket = createSocket("udp4").bind(port, host);
  try {
    await once(socket, "listening");
    return socket;
  } catch (error) {
    socket.close();
    const { errno = 0, message } = error as NodeJS.ErrnoException;
    throw new StoreError(`cannot listen on ${host}:${port}: ${getSystemErrorMap().get(errno)?.[1] ?? message}`);
  }
}

/** The library throws from its listener on some malformed packets, which would end the process. */
function dropMalformedPackets(socket: Socket): void {
  const [receive] = socket.listeners("message");
  socket.removeAllListeners("message").on("message", (packet, sender) => {
    try {
      receive(packet, sender);
    } catch {
      // There is nobody to tell.
    }
  });
}

export class Network {
  readonly rpc: Rpc;
  readonly #id: Buffer;
  readonly #waiting = new Set<() => void>();
  #isClosed = false;

  /** Only `known` nodes, and those that they name, are contacted. Without a list the library would use public ones. */
  constructor(socket: Socket, known: readonly Address[], id?: Buffer) {
    this.#id = id ?? NO_ID;
    this.rpc = createRpc({
      socket,
      bootstrap: [...known],
      id,
      idLength: ID_SIZE,
      k: BUCKET,
      concurrency: 2 * QUERIES_AT_ONCE,
      timeout: TIMEOUT,
    });
    // A packet that cannot be sent shows as a query with no answer.
    this.rpc.on("error", () => {});
    dropMalformedPackets(socket);
  }

  get isClosed(): boolean {
    return this.#isClosed;
  }

  /** Gives nothing if the node does not answer. */
  async ask({ host, port }: Address, name: string, fields: Fields = {}): Promise<Fields | undefined> {
    let answer: Fields | undefined;
    for (let tries = 0; tries < TRIES && !answer; tries++) {
      await this.#until((done) =>
        this.rpc.query({ host, port }, { q: name, a: { ...fields, id: this.#id } }, (error, reply) => {
          if (!error) answer = reply?.r;
          done();
        }),
      );
    }
    return answer;
  }

  /** The nodes nearest to a key that answer, the nearest first. */
  async lookUp(target: Buffer): Promise<Contact[]> {
    const found = new Map<string, Contact>();
    const note = ({ r: { id } }: { r: Fields }, { address: host, port }: { address: string; port: number }): void => {
      if (isId(id) && !id.equals(this.#id)) found.set(id.toString("hex"), { id, host, port });
    };
    await this.#until((done) => this.rpc.closest(target, { q: "find_node", a: { id: this.#id, target } }, note, done));
    return [...found.values()].sort(byDistanceTo(target)).slice(0, BUCKET);
  }

  async close(): Promise<void> {
    if (this.#isClosed) return;
    this.#isClosed = true;
    for (const done of this.#waiting) done();
    await new Promise<void>((resolve) => this.rpc.destroy(resolve));
  }

  async #until(start: (done: () => void) => void): Promise<void> {
    if (this.#isClosed) return;
    await new Promise<void>((resolve) => {
      const done = (): void => {
        clearTimeout(timer);
        this.#waiting.delete(done);
        resolve();
      };
      const timer = setTimeout(done, LAST_RESORT);
      this.#waiting.add(done);
      start(done);
    });
  }
}
