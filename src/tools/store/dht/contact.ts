// Nodes as others know them, and Kademlia's distance.
import { spelling, type Address } from "./address.js";

export const ID_SIZE = 32;
/** Nodes in a bucket of the routing table, and in the answer to a lookup. */
export const BUCKET = 20;
/** How many nodes keep each chunk. */
export const COPIES = 3;
/** An id, an IPv4 address and a port. */
const PACKED_SIZE = ID_SIZE + 6;

export interface Contact extends Address {
  readonly id: Buffer;
}

export function isId(field: unknown): field is Buffer {
  return Buffer.isBuffer(field) && field.length === ID_SIZE;
}

/** An id may be met at two addresses, and an address may pass to a new id. */
export function labelOf(contact: Contact): string {
  return `${contact.id.toString("hex")} ${spelling(contact)}`;
}

export function byDistanceTo(target: Buffer): (a: Contact, b: Contact) => number {
  return (a, b) => {
    const place = a.id.findIndex((byte, i) => byte !== b.id[i]);
    return place < 0 ? 0 : (a.id[place] ^ target[place]) - (b.id[place] ^ target[place]);
  };
}

/** The nearest first, and each id once. */
export function nearest(target: Buffer, contacts: Iterable<Contact>, count = Infinity): Contact[] {
  const sorted = [...contacts].sort(byDistanceTo(target));
  return sorted.filter(({ id }, i) => i === 0 || !id.equals(sorted[i - 1].id)).slice(0, count);
}

export function packContacts(contacts: readonly Contact[]): Buffer {
  const pack = ({ id, host, port }: Contact): Buffer =>
    Buffer.from([...id, ...host.split(".").map(Number), port >> 8, port & 255]);
  return Buffer.concat(contacts.map(pack));
}

export function unpackContacts(field: unknown): Contact[] {
  if (!Buffer.isBuffer(field)) return [];
  const unpack = (start: number): Contact => ({
    id: field.subarray(start, start + ID_SIZE),
    host: field.subarray(start + ID_SIZE, start + ID_SIZE + 4).join("."),
    port: field.readUInt16BE(start + ID_SIZE + 4),
  });
  const length = Math.min(BUCKET, Math.floor(field.length / PACKED_SIZE));
  return Array.from({ length }, (_, i) => unpack(i * PACKED_SIZE)).filter(({ port }) => port > 0);
}
