// Cuts bytes at places that their content chooses, so that an edit moves only the cuts near it.
// References depend on every detail here.
import { sha256 } from "@noble/hashes/sha2";
import { MAX_CHUNK } from "../store.js";

export const MIN_CHUNK = 400;
/** A byte's part in the rolling hash is shifted out after this many more. */
const WINDOW = 32;

const GEAR = Uint32Array.from({ length: 256 }, (_, byte) =>
  new DataView(sha256(Uint8Array.of(byte)).slice().buffer).getUint32(0),
);

/** Of the ends that give a chunk of an allowed size, the last of those where the rolling hash is least. */
function endOfChunk(bytes: Uint8Array, start: number): number {
  if (bytes.length - start <= MAX_CHUNK) return bytes.length;
  let [hash, least, best] = [0, Infinity, 0];
  for (let end = start + MIN_CHUNK - WINDOW + 1; end <= start + MAX_CHUNK; end++) {
    hash = ((hash << 1) + GEAR[bytes[end - 1]]) >>> 0;
    if (end >= start + MIN_CHUNK && hash <= least) [least, best] = [hash, end];
  }
  return best;
}

export function cut(bytes: Uint8Array): Uint8Array[] {
  const pieces: Uint8Array[] = [];
  for (let start = 0; start < bytes.length;) pieces.push(bytes.subarray(start, (start = endOfChunk(bytes, start))));
  return pieces;
}
