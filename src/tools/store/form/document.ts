// A text as a tree of chunks. Each level is the hashes of the chunks of the level below, cut into chunks in its turn.
import { bytesToHex, hexToBytes } from "@noble/hashes/utils";
import pMap from "p-map";
import { StoreError } from "../error.js";
import { keyIn, referenceTo } from "../reference.js";
import { chunkOf, keyOf, type Chunk, type Key, type Store } from "../store.js";
import { cut, MIN_CHUNK } from "./cut.js";

export const VERSION = 2;
/** Bytes in one document. */
export const MAX_STORED = 32_000_000;
/** What the root chunk has room for after its first line. */
const MAX_TOP = 928;
const HASH_SIZE = 32;
const READS_AT_ONCE = 32;

export interface Document {
  readonly kind: "value" | "module";
  /** The earliest that can hold it, so that its reference never changes. */
  readonly version?: number;
  readonly text: string;
}

export function refuseSize(): never {
  throw new StoreError(`this is too large to save: the limit is ${MAX_STORED.toLocaleString("en-US")} bytes`);
}

export function malformed(cause: string): never {
  throw new StoreError(`it is not in the stored form: ${cause}`);
}

function joined(pieces: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(pieces.reduce((size, piece) => size + piece.length, 0));
  let offset = 0;
  for (const piece of pieces) {
    whole.set(piece, offset);
    offset += piece.length;
  }
  return whole;
}

/** Gives the reference once everything that it leads to is kept. */
export async function saveDocument({ kind, version = 1, text }: Document, store: Store): Promise<string> {
  let top: Uint8Array = new TextEncoder().encode(text);
  const size = top.length <= MAX_STORED ? top.length : refuseSize();
  const below = new Map<Key, Chunk>();
  let levels = 0;
  for (; top.length > MAX_TOP; levels++) {
    const chunks = cut(top).map(chunkOf);
    for (const chunk of chunks) below.set(chunk.key, chunk);
    top = joined(chunks.map(({ key }) => hexToBytes(key)));
  }
  const root = chunkOf(joined([new TextEncoder().encode(`enchilada ${version} ${kind} ${size} ${levels}\n`), top]));
  // The root goes last, so a save that is cut short leaves nothing that looks whole.
  await store.put([...below.values()]);
  await store.put([root]);
  return referenceTo(root.key);
}

async function fetchChunk(key: Key, store: Store, ifMissing: string): Promise<Uint8Array> {
  const bytes = await store.get(key);
  if (!bytes) throw new StoreError(`${ifMissing} ${store.title}`);
  if (keyOf(bytes) === key) return bytes;
  throw new StoreError(`its chunk ${key} is damaged in ${store.title}: it does not match its hash`);
}

async function levelBelow(hashes: Uint8Array, size: number, store: Store): Promise<Uint8Array> {
  const count = hashes.length / HASH_SIZE;
  // Without this, a few chunks that name one another many times over could fill the memory.
  if (!Number.isInteger(count) || count > size / MIN_CHUNK + 1) malformed("its list of chunks has the wrong length");
  const keys = Array.from({ length: count }, (_, i) => bytesToHex(hashes.subarray(i * HASH_SIZE, (i + 1) * HASH_SIZE)));
  const fetchOne = async (key: Key): Promise<[Key, Uint8Array]> => [
    key,
    await fetchChunk(key, store, `its chunk ${key} is missing from`),
  ];
  // In the order of their keys, neighbours are held by the same nodes.
  const found = new Map(
    await pMap([...new Set(keys)].sort(), fetchOne, { concurrency: store.readsAtOnce ?? READS_AT_ONCE }),
  );
  return joined(keys.map((key) => found.get(key)!));
}

function headerOf(root: Uint8Array): {
  kind: Document["kind"];
  version: number;
  size: number;
  levels: number;
  length: number;
} {
  const start = String.fromCharCode(...root);
  const version = Number(/^enchilada (\d{1,9})\b/.exec(start)?.[1]);
  if (version > VERSION)
    throw new StoreError(
      `it is in version ${version} of the stored form, and this Enchilada reads up to version ${VERSION}: update enchilada-lang`,
    );
  const [line, kind, size, levels] =
    /^enchilada [12] (value|module) (\d+) (\d)\n/.exec(start) ?? malformed("it does not start with a header");
  if (Number(size) > MAX_STORED) malformed(`it claims a size over the limit of ${MAX_STORED} bytes`);
  return { kind: kind as Document["kind"], version, size: Number(size), levels: Number(levels), length: line.length };
}

export async function loadDocument(reference: string, store: Store): Promise<Document> {
  const root = await fetchChunk(keyIn(reference), store, "it is not in");
  const { kind, version, size, levels, length } = headerOf(root);
  let bytes = root.subarray(length);
  for (let level = levels; level > 0; level--) bytes = await levelBelow(bytes, size, store);
  if (bytes.length !== size) malformed(`it has ${bytes.length} bytes where its header says ${size}`);
  try {
    return { kind, version, text: new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes) };
  } catch {
    return malformed("it is not UTF-8");
  }
}
