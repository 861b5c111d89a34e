import { writeSync } from "node:fs";
import { createRequire } from "node:module";
import { codeOf } from "../node/user-error.js";

/** Set for a supervised process, whose own standard error is kept for what Node prints as it crashes. */
export const DESCRIPTOR_VARIABLE = "ENCHILADA_STDERR_FD";

export const isSupervised = DESCRIPTOR_VARIABLE in process.env;

const descriptor = Number(process.env[DESCRIPTOR_VARIABLE] ?? 2);
/** Loaded late, as most runs have nothing to say. */
const tty = (): typeof import("node:tty") => createRequire(import.meta.url)("node:tty");
let terminal: NodeJS.WriteStream | undefined;
let status = "";

export function hasTerminal(): boolean {
  return tty().isatty(descriptor) && process.env.TERM !== "dumb";
}

function writeBytes(bytes: Buffer): void {
  for (let done = 0; done < bytes.length;) {
    try {
      done += writeSync(descriptor, bytes, done);
    } catch (error) {
      // If nobody is reading, there is nobody to tell.
      if (codeOf(error) !== "EAGAIN") return;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** Writes at once, in place of any status line. */
export function writeError(text: string): void {
  if (!hasTerminal()) return writeBytes(Buffer.from(text));
  terminal ??= new (tty().WriteStream)(descriptor);
  terminal.write(status ? `\r\x1b[K${text}` : text);
  status = "";
}

/** On a terminal, shows a line until the next thing is written. */
export function showStatus(text: string): void {
  if (!hasTerminal()) return;
  writeError("");
  terminal!.write((status = text.slice(0, (terminal!.columns || 80) - 1)));
}
