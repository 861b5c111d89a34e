import { constants } from "node:buffer";
import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import type { ResolvedSource } from "../../compiler/modules/resolve.js";
import { decode } from "./decode.js";
import { attempt, cannot, UserError } from "./user-error.js";

export const STANDARD_INPUT = "<stdin>";

/** In bytes. Any more might not fit in a JavaScript string. */
const MAX_FILE_SIZE = Math.min(2 ** 28, constants.MAX_STRING_LENGTH);

/** Gathers in pieces, as a pipe or a device has no size to ask for and may have no end. */
class Gathered {
  private readonly chunks: Buffer[] = [];
  private size = 0;

  add(chunk: Buffer): void {
    this.size += chunk.length;
    if (this.size > MAX_FILE_SIZE) throw new UserError(`it is over the size limit of ${MAX_FILE_SIZE / 2 ** 20} MiB`);
    this.chunks.push(chunk);
  }

  get bytes(): Buffer {
    return this.chunks.length === 1 ? this.chunks[0] : Buffer.concat(this.chunks);
  }
}

export function readBytes(path: string): Buffer {
  return attempt(`read ${path}`, () => {
    const [file, gathered] = [openSync(path, "r"), new Gathered()];
    try {
      for (let size = Math.min(fstatSync(file).size, MAX_FILE_SIZE + 1); ; size = 0) {
        const chunk = Buffer.allocUnsafe(size || 65536);
        const count = readSync(file, chunk);
        if (count === 0) return gathered.bytes;
        gathered.add(count === chunk.length ? chunk : Buffer.from(chunk.subarray(0, count)));
      }
    } finally {
      closeSync(file);
    }
  });
}

export function readText(path: string): string {
  return decode(readBytes(path), path);
}

/** A path as the command takes it, so that `-` is standard input. */
export async function readPath(path: string): Promise<{ name: string; bytes: Buffer }> {
  if (path !== "-") return { name: path, bytes: readBytes(path) };
  const gathered = new Gathered();
  try {
    for await (const chunk of process.stdin) gathered.add(chunk);
  } catch (error) {
    throw cannot("read standard input", error);
  }
  return { name: STANDARD_INPUT, bytes: gathered.bytes };
}

export async function readSource(path: string): Promise<ResolvedSource> {
  const { name, bytes } = await readPath(path);
  return { filename: name, source: decode(bytes, name) };
}
