// The routing table: Kademlia's buckets, the newcomers that wait for a place, and the contacts that have gone silent.
import KBucket from "k-bucket";
import { BUCKET, COPIES, labelOf, nearest, type Contact } from "./contact.js";
import { Recent } from "./recent.js";

const MAX_WAITING = 128;
const MAX_LOST = 256;
/** A stream of newcomers to a full bucket costs its contacts one ping in this time. */
const RECHECK_MILLISECONDS = 10_000;
/** By then, every chunk that has a copy left has been given new keepers. */
const ABSENT_MILLISECONDS = 60 * 60 * 1000;

interface Entry extends Contact {
  /** Differs each time that the node starts. Nodes of version 0.1 send none. */
  run: string | undefined;
  isHeard: boolean;
  checkedAt: number;
}

export class Table {
  /** Called for a node that is new, has come back or has restarted. */
  onArrival?: (contact: Contact) => void;
  readonly #buckets: KBucket<Entry>;
  readonly #waiting = new Recent<Contact>(MAX_WAITING);
  readonly #lost = new Recent<Contact & { readonly since: number }>(MAX_LOST);

  /** `ping` must lead to a call of `heard`, `lose` or `remove`. */
  constructor(
    private readonly id: Buffer,
    private readonly ping: (contact: Contact) => void,
  ) {
    this.#buckets = new KBucket({ localNodeId: id, numberOfNodesPerKBucket: BUCKET, numberOfNodesToPing: BUCKET });
    this.#buckets.on("added", (entry) => this.onArrival?.(entry));
    this.#buckets.on("ping", (bucket, newcomer) => {
      this.#waiting.set(labelOf(newcomer), newcomer);
      for (const entry of bucket) if (Date.now() - entry.checkedAt > RECHECK_MILLISECONDS) this.#check(entry);
    });
  }

  get contacts(): Contact[] {
    return this.#buckets.toArray();
  }

  /** The nodes nearest to a key that have gone silent of late, and may have taken its chunk with them. */
  absentNear(key: Buffer): Contact[] {
    const recent = [...this.#lost.values()].filter(({ since }) => Date.now() - since < ABSENT_MILLISECONDS);
    return nearest(key, recent, COPIES);
  }

  heard(contact: Contact, run: string | undefined): void {
    if (contact.id.equals(this.id)) return;
    this.#lost.delete(labelOf(contact));
    const entry = this.#buckets.get(contact.id);
    // The copy lets go of the packet that the id came in.
    if (!entry) this.#buckets.add({ ...contact, id: Buffer.from(contact.id), run, isHeard: true, checkedAt: 0 });
    else if (isAt(entry, contact)) {
      const hasRestarted = entry.run !== run;
      Object.assign(entry, { run, isHeard: true });
      if (hasRestarted) this.onArrival?.(entry);
    }
  }

  /** For a contact that is silent. It may come back knowing nobody, so it is not forgotten. */
  lose(contact: Contact): void {
    if (this.#vacate(contact)) this.#lost.set(labelOf(contact), { ...contact, since: Date.now() });
  }

  /** For a contact whose address has passed to another node. */
  remove(contact: Contact): void {
    this.#vacate(contact);
    this.#lost.delete(labelOf(contact));
  }

  /** Pings every contact that has not been heard since the last call, and the next few of the lost. */
  refresh(): void {
    for (const entry of this.#buckets.toArray()) {
      if (!entry.isHeard) this.#check(entry);
      entry.isHeard = false;
    }
    for (const [label, contact] of [...this.#lost].slice(0, BUCKET)) {
      this.#lost.set(label, contact);
      this.ping(contact);
    }
  }

  #check(entry: Entry): void {
    entry.checkedAt = Date.now();
    this.ping(entry);
  }

  /** The waiting newcomers that still answer take the place, or else go on waiting. */
  #vacate(contact: Contact): boolean {
    const entry = this.#buckets.get(contact.id);
    if (!entry || !isAt(entry, contact)) return false;
    this.#buckets.remove(contact.id);
    for (const newcomer of this.#waiting.values()) this.ping(newcomer);
    this.#waiting.clear();
    return true;
  }
}

function isAt(entry: Contact, { host, port }: Contact): boolean {
  return entry.host === host && entry.port === port;
}
