// Queries and answers over UDP, which may lose, repeat or delay either. A query is sent again under the same
// transaction, so an answer to any of its copies counts, however late.
import { randomInt } from "node:crypto";
import { createSocket, type Socket } from "node:dgram";
import { once } from "node:events";
import { getSystemErrorMap } from "node:util";
import { StoreError } from "../error.js";
import { spelling, type Address } from "./address.js";
import { readPacket, writePacket, type Fields, type Message } from "./packet.js";
import { Recent } from "./recent.js";

/** An answer, or why there is none: the node is silent, or it answers pings but never finished the work. */
export type Outcome = Fields | "silent" | "stalled";

/** Waits are counted in beats, so that a pause of this process does not count against another. */
const BEAT_MILLISECONDS = 200;
/** With a tenth of all packets lost, a live node misses this many in a row once in 10^10 times. */
const SILENT_BEATS = 15;
/** For a node that was silent last time too. */
const SILENT_AGAIN_BEATS = 5;
export const STALLED_SECONDS = 60;
const STALLED_BEATS = (STALLED_SECONDS * 1000) / BEAT_MILLISECONDS;
/** Once a query seems slow rather than lost, it goes out only this often, with pings between. */
const BEATS_BETWEEN_REMINDERS = 5;
/** These need no disk, so a node that lives answers them at once. */
const PROMPT_QUERIES = ["ping", "find_node"];
const MAX_SILENT_KNOWN = 1024;

interface Call {
  readonly to: Address;
  /** The beats since the node last showed that it lives. */
  silence: number;
  finish(outcome: Outcome): void;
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

export class Transport {
  /** Without it, queries go unanswered. */
  onQuery?: (query: Message, sender: Address) => void;
  readonly #calls = new Map<string, Call>();
  readonly #silent = new Recent<true>(MAX_SILENT_KNOWN);
  #lastTransaction = randomInt(2 ** 32);
  #isClosed = false;

  /** `signature` is added to the fields of every message. */
  constructor(
    private readonly socket: Socket,
    private readonly signature: Fields,
  ) {
    socket.on("message", (packet, { address: host, port }) => this.#receive(packet, { host, port }));
    // A packet that cannot be sent shows as a query with no answer.
    socket.on("error", () => {});
  }

  get isClosed(): boolean {
    return this.#isClosed;
  }

  ask(to: Address, query: string, fields: Fields = {}): Promise<Outcome> {
    if (this.#isClosed) return Promise.resolve("silent");
    const transaction = Buffer.alloc(4);
    transaction.writeUInt32BE((this.#lastTransaction = (this.#lastTransaction + 1) % 2 ** 32));
    const [label, message] = [transaction.toString("hex"), { transaction, query, fields }];
    return new Promise((resolve) => {
      let beats = 0;
      const timer = setInterval(() => this.#persist(call, message, ++beats), BEAT_MILLISECONDS);
      const finish = (outcome: Outcome): void => {
        clearInterval(timer);
        this.#calls.delete(label);
        resolve(outcome);
      };
      const call = { to, silence: 0, finish };
      this.#calls.set(label, call);
      this.#send(to, message);
    });
  }

  answer(to: Address, { transaction }: Message, fields: Fields): void {
    this.#send(to, { transaction, fields });
  }

  async close(): Promise<void> {
    if (this.#isClosed) return;
    this.#isClosed = true;
    for (const call of this.#calls.values()) call.finish("silent");
    await new Promise<void>((resolve) => this.socket.close(resolve));
  }

  #persist(call: Call, message: Message, beats: number): void {
    const address = spelling(call.to);
    if (++call.silence >= (this.#silent.has(address) ? SILENT_AGAIN_BEATS : SILENT_BEATS)) {
      this.#silent.set(address, true);
      return call.finish("silent");
    }
    if (beats >= STALLED_BEATS) return call.finish("stalled");
    const mayBeAtWork = beats > BEATS_BETWEEN_REMINDERS && !PROMPT_QUERIES.includes(message.query!);
    if (!mayBeAtWork || beats % BEATS_BETWEEN_REMINDERS === 0) return this.#send(call.to, message);
    // The extra byte tells the answer to this ping from the answer to the query.
    this.#send(call.to, { transaction: Buffer.from([...message.transaction, 0]), query: "ping", fields: {} });
  }

  #send({ host, port }: Address, message: Message): void {
    if (this.#isClosed) return;
    this.socket.send(writePacket({ ...message, fields: { ...message.fields, ...this.signature } }), port, host);
  }

  #receive(packet: Buffer, sender: Address): void {
    // UDP allows a packet from port 0, which cannot be answered.
    const message = sender.port > 0 && readPacket(packet);
    if (!message) return;
    this.#silent.delete(spelling(sender));
    if (message.query !== undefined) return this.onQuery?.(message, sender);
    const call = this.#calls.get(message.transaction.toString("hex", 0, 4));
    if (call?.to.host !== sender.host) return;
    if (message.transaction.length === 4) call.finish(message.fields);
    else call.silence = 0;
  }
}
