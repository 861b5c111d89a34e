// The one place where bytes become text, for sources, imports and input alike.
import { CompileError, errorAt } from "../../compiler/text/diagnostics.js";

export type Encoding = "utf-8" | "utf-16le" | "utf-16be";

const SAVE_AS_UTF8 = "save the file as UTF-8";

function refuse(name: string, text: string, at: number, message: string, hint = SAVE_AS_UTF8): never {
  throw new CompileError([errorAt({ source: { name, text }, start: at, end: at + 1 }, message, { hint })]);
}

const startsWith = (bytes: Uint8Array, ...mark: number[]): boolean => mark.every((byte, i) => bytes[i] === byte);

/** With no mark, UTF-16 still shows itself: most high bytes are zero, and the low ones are not. */
function encodingOf(bytes: Uint8Array): Encoding {
  if (startsWith(bytes, 0xff, 0xfe)) return "utf-16le";
  if (startsWith(bytes, 0xfe, 0xff)) return "utf-16be";
  const sample = bytes.subarray(0, 1024);
  const zeros = [0, 0];
  sample.forEach((byte, i) => (zeros[i % 2] += Number(byte === 0)));
  if (bytes.length % 2 !== 0 || Math.max(...zeros) <= sample.length / 4) return "utf-8";
  return zeros[0] * 4 < zeros[1] ? "utf-16le" : zeros[1] * 4 < zeros[0] ? "utf-16be" : "utf-8";
}

/** Skips each U+FFFD that the file really holds, to find the first that stands for bad bytes. */
function firstFault(bytes: Uint8Array, text: string): { index: number; byte: number } {
  let [from, offset] = [0, startsWith(bytes, 0xef, 0xbb, 0xbf) ? 3 : 0];
  for (let index = text.indexOf("\uFFFD"); ; index = text.indexOf("\uFFFD", index + 1)) {
    offset += Buffer.byteLength(text.slice(from, index));
    if (!startsWith(bytes.subarray(offset), 0xef, 0xbf, 0xbd)) return { index, byte: bytes[offset] };
    from = index;
  }
}

/** Drops a byte-order mark. Throws a CompileError, at the place, rather than guess at a code page. */
export function decode(bytes: Uint8Array, name: string, remedy = SAVE_AS_UTF8): string {
  if (startsWith(bytes, 0xff, 0xfe, 0, 0) || startsWith(bytes, 0, 0, 0xfe, 0xff))
    refuse(name, "", 0, "this file is in UTF-32, which is not read");
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const text = new TextDecoder(encoding).decode(bytes);
    if (encoding !== "utf-8") refuse(name, text, text.indexOf("\uFFFD"), "this is not valid UTF-16");
    const { index, byte } = firstFault(bytes, text);
    const hint = `the file may be binary, or in a legacy code page such as Windows-1252; ${remedy}`;
    return refuse(name, text, index, `the byte 0x${byte.toString(16).toUpperCase()} is not valid UTF-8`, hint);
  }
}

/** Input may be in an encoding that the user names. A byte-order mark overrules that, as it does on the web. */
export function decodeInput(bytes: Uint8Array, name: string, encoding = "utf-8"): string {
  const isMarked = [
    [0xef, 0xbb, 0xbf],
    [0xff, 0xfe],
    [0xfe, 0xff],
  ].some((mark) => startsWith(bytes, ...mark));
  if (isMarked || new TextDecoder(encoding).encoding === "utf-8")
    return decode(bytes, name, "name it, as in `--encoding windows-1252`");
  function read(fatal: boolean): string {
    // Unless it streams, Node takes Windows-1252 for Latin-1, which has no € or curly quotes.
    const decoder = new TextDecoder(encoding, { fatal });
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  }
  try {
    return read(true);
  } catch {
    const text = read(false);
    return refuse(name, text, text.indexOf("\uFFFD"), `this is not valid ${encoding}`, "is `--encoding` right?");
  }
}

/** Text in the encoding of some earlier bytes, with a byte-order mark if they have one. */
export function encodeLike(earlier: Uint8Array, text: string): Buffer {
  const encoding = encodingOf(earlier);
  const encode = (piece: string): Buffer => {
    const bytes = Buffer.from(piece, encoding === "utf-8" ? "utf8" : "utf16le");
    return encoding === "utf-16be" ? bytes.swap16() : bytes;
  };
  return encode(startsWith(earlier, ...encode("\uFEFF")) ? `\uFEFF${text}` : text);
}

/** Spaces in the encoding of some earlier bytes. */
export function spacesLike(earlier: Uint8Array, byteCount: number): Buffer {
  const space = { "utf-8": [32], "utf-16le": [32, 0], "utf-16be": [0, 32] }[encodingOf(earlier)];
  return Buffer.alloc(byteCount, Uint8Array.from(space));
}
