// KRPC messages as bytes. Anyone may have sent a packet, and the decoder trusts what it is given: a negative length
// makes it loop until memory runs out, and the key `__proto__` makes a dictionary pass for a Buffer.
import bencode from "bencode";

export type Fields = Record<string, unknown>;

export interface Message {
  /** Chosen by whoever asks, and echoed in the answer. */
  readonly transaction: Buffer;
  /** The name of a query. An answer has none. */
  readonly query?: string;
  readonly fields: Fields;
}

/** Both leave room for later versions: our own packets are under 1,200 bytes and two levels deep. */
const MAX_PACKET = 4096;
const MAX_DEPTH = 8;

/** Whether a packet is exactly one bencoded dictionary, within bounds. */
function isWellFormed(packet: Buffer): boolean {
  if (packet.length > MAX_PACKET) return false;
  const text = packet.toString("latin1");
  const token = /(\d{1,4}):|i-?\d{1,15}e|[dle]/y;
  /** What each open list or dictionary takes next. */
  const open: ("item" | "key" | "value")[] = [];
  do {
    const [found, length] = token.exec(text) ?? [];
    const expected = open.pop();
    if (found === undefined || (!expected && found !== "d")) return false;
    if (found === "e") {
      if (expected === "value") return false;
      continue;
    }
    const start = token.lastIndex;
    token.lastIndex += Number(length ?? 0);
    if (expected === "key" && (!length || text.slice(start, token.lastIndex) === "__proto__")) return false;
    if (expected) open.push(expected === "item" ? "item" : expected === "key" ? "value" : "key");
    if ((found === "d" || found === "l") && open.push(found === "d" ? "key" : "item") > MAX_DEPTH) return false;
  } while (open.length > 0);
  return token.lastIndex === text.length;
}

function isDictionary(value: unknown): value is Fields {
  return typeof value === "object" && Object.getPrototypeOf(value) === Object.prototype;
}

/** Gives nothing for a packet that is neither a query nor an answer. */
export function readPacket(packet: Buffer): Message | undefined {
  if (!isWellFormed(packet)) return undefined;
  const { t: transaction, y: kind, q: query, a: asked = {}, r: answered } = bencode.decode(packet) as Fields;
  if (!Buffer.isBuffer(transaction) || !Buffer.isBuffer(kind)) return undefined;
  if (String(kind) === "r" && isDictionary(answered)) return { transaction, fields: answered };
  if (String(kind) !== "q" || !Buffer.isBuffer(query) || !isDictionary(asked)) return undefined;
  return { transaction, query: String(query), fields: asked };
}

export function writePacket({ transaction: t, query, fields }: Message): Buffer {
  return bencode.encode(query === undefined ? { t, y: "r", r: fields } : { t, y: "q", q: query, a: fields });
}
