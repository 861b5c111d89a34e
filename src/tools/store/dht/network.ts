// The other nodes, as a node or a client sees them. Whatever is heard, or not heard, keeps the routing table true.
import { randomBytes } from "node:crypto";
import type { Socket } from "node:dgram";
import type { Address } from "./address.js";
import { ID_SIZE, isId, type Contact } from "./contact.js";
import type { Fields, Message } from "./packet.js";
import { Table } from "./table.js";
import { Transport, type Outcome } from "./transport.js";

/** Nodes add whoever sends an id of the right size to their routing tables. A client is soon gone, so it sends this. */
const NO_ID = Buffer.from("-");
const RUN_SIZE = 8;

export class Network {
  readonly id: Buffer;
  readonly table: Table;
  readonly #transport: Transport;

  /** Only `known` nodes, those that they name and those that write to us are contacted. A client has no id. */
  constructor(
    socket: Socket,
    private readonly known: readonly Address[],
    id?: Buffer,
  ) {
    this.id = id ?? randomBytes(ID_SIZE);
    this.table = new Table(this.id, (contact) => void this.ask(contact, "ping"));
    this.#transport = new Transport(socket, id ? { id, run: randomBytes(RUN_SIZE) } : { id: NO_ID });
  }

  get isClosed(): boolean {
    return this.#transport.isClosed;
  }

  async ask(node: Address | Contact, query: string, fields?: Fields): Promise<Outcome> {
    const outcome = await this.#transport.ask(node, query, fields);
    if (outcome === "silent" && "id" in node) this.table.lose(node);
    if (typeof outcome === "string") return outcome;
    if ("id" in node && !(isId(outcome.id) && outcome.id.equals(node.id))) this.table.remove(node);
    this.#note(node, outcome);
    return outcome;
  }

  /** Gets in touch with the known nodes, and tells whether any of them answers. */
  greet(): Promise<boolean> {
    const greetings = this.known.map(async (node) => {
      if (typeof (await this.ask(node, "ping")) === "string") throw new Error("no answer");
    });
    return Promise.any(greetings).then(
      () => true,
      () => false,
    );
  }

  listen(handle: (query: Message, sender: Address, answer: (fields: Fields) => void) => void): void {
    this.#transport.onQuery = (query, sender) => {
      this.#note(sender, query.fields);
      handle(query, sender, (fields) => this.#transport.answer(sender, query, fields));
    };
  }

  close(): Promise<void> {
    return this.#transport.close();
  }

  #note({ host, port }: Address, { id, run }: Fields): void {
    if (isId(id))
      this.table.heard({ id, host, port }, Buffer.isBuffer(run) ? run.toString("hex", 0, RUN_SIZE) : undefined);
  }
}
