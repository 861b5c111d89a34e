// The parts of bencode and k-bucket that we use. They come with no types.
declare module "bencode" {
  const bencode: {
    encode(value: unknown): Buffer;
    decode(packet: Buffer): unknown;
  };
  export default bencode;
}

declare module "k-bucket" {
  export default class KBucket<Contact extends { readonly id: Buffer }> {
    constructor(options: { localNodeId: Buffer; numberOfNodesPerKBucket: number; numberOfNodesToPing: number });
    add(contact: Contact): this;
    get(id: Buffer): Contact | null;
    remove(id: Buffer): this;
    toArray(): Contact[];
    on(event: "added", listener: (contact: Contact) => void): this;
    /** A bucket is too full to take the newcomer. */
    on(event: "ping", listener: (bucket: Contact[], newcomer: Contact) => void): this;
  }
}
