// Changes a source where it lies, so that its owner, links and attributes stay, as they would not after a rename.
// Such a write can be cut short, so the old bytes are on the disk in a backup for as long as it lasts.
import { createHash } from "node:crypto";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, basename } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { decode, encodeLike, spacesLike } from "./decode.js";
import { realPath } from "./paths.js";
import { readBytes } from "./read.js";
import { attempt, codeOf, UserError } from "./user-error.js";
import { isDevice, writeFiles } from "./write.js";

type Revision = (text: string) => string;

const STOPPING = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** The second is for a file whose folder takes no new one. */
function backupsOf(path: string): [string, string] {
  const real = realPath(path);
  const named = (key: string): string =>
    `.enchilada-${createHash("sha256").update(key).digest("hex").slice(0, 16)}.backup`;
  return [join(dirname(real), named(basename(real))), join(tmpdir(), named(real))];
}

function withFile(path: string, flags: string, work: (file: number) => void): void {
  const file = fs.openSync(path, flags, 0o600);
  try {
    work(file);
  } finally {
    fs.closeSync(file);
  }
}

/** Until it is cut to length, the file holds the new text and then spaces, which means the same. */
function padded(fresh: Buffer, old: Buffer): Buffer {
  return Buffer.concat([fresh, spacesLike(old, Math.max(0, old.length - fresh.length))]);
}

function overwrite(file: number, bytes: Buffer, length = bytes.length): void {
  for (let done = 0; done < bytes.length;) done += fs.writeSync(file, bytes, done, bytes.length - done, done);
  fs.ftruncateSync(file, length);
  fs.fsyncSync(file);
}

function saveCopy(backup: string, bytes: Buffer): string {
  withFile(backup, "wx", (file) => {
    try {
      overwrite(file, bytes);
    } catch (error) {
      fs.rmSync(backup);
      throw error;
    }
  });
  return backup;
}

function backUp(path: string, bytes: Buffer): string {
  const [beside, elsewhere] = backupsOf(path);
  try {
    return saveCopy(beside, bytes);
  } catch (error) {
    if (!["EACCES", "EPERM", "EROFS"].includes(codeOf(error)!)) throw error;
    return saveCopy(elsewhere, bytes);
  }
}

function replaceContent(path: string, old: Buffer, fresh: Buffer): void {
  withFile(path, "r+", (file) => {
    const { mode } = fs.fstatSync(file);
    const backup = backUp(path, old);
    try {
      overwrite(file, padded(fresh, old), fresh.length);
    } catch (error) {
      overwrite(file, old);
      fs.rmSync(backup, { force: true });
      throw error;
    }
    fs.rmSync(backup, { force: true });
    // Writing clears the set-id bits.
    if (fs.fstatSync(file).mode !== mode) fs.fchmodSync(file, mode);
  });
}

/** Whether each byte is the old text's or its revision's, so that nobody has edited the file since. */
function isPartWay(now: Buffer, old: Buffer, path: string, revision: Revision): boolean {
  try {
    const fresh = encodeLike(old, revision(decode(old, path)));
    const written = padded(fresh, old);
    return (
      now.equals(fresh) || (now.length >= old.length && now.every((byte, i) => byte === old[i] || byte === written[i]))
    );
  } catch {
    return false;
  }
}

/** Undoes what a process that was killed had begun. */
function recover(path: string, revision: Revision): void {
  const [beside, elsewhere] = backupsOf(path);
  for (const backup of [beside, elsewhere].filter((one) => fs.existsSync(one))) {
    // Anyone can put a file in the temporary folder.
    if (backup === elsewhere && fs.lstatSync(backup).uid !== (process.geteuid?.() ?? 0)) continue;
    const [now, old] = [readBytes(path), readBytes(backup)];
    const wasUntouched = now.subarray(0, old.length).equals(old);
    if (!wasUntouched && !isPartWay(now, old, path, revision))
      throw new UserError(
        `${path} has changed since a run that was killed left its earlier text in ${backup}\n` +
          "  hint: compare the two, then remove the backup",
      );
    attempt(`write ${path}`, () => {
      if (!wasUntouched) withFile(path, "r+", (file) => overwrite(file, old));
      fs.rmSync(backup, { force: true });
    });
  }
}

/** A request to stop is heeded once the work is done. */
async function undisturbed(work: () => void): Promise<void> {
  let received: NodeJS.Signals | undefined;
  const note = (signal: NodeJS.Signals): void => void (received = signal);
  for (const signal of STOPPING) process.on(signal, note);
  try {
    work();
  } finally {
    // Signals are read between two turns of the event loop.
    await nextTurn().then(nextTurn);
    for (const signal of STOPPING) process.off(signal, note);
    if (received) process.kill(process.pid, received);
  }
}

/** Keeps the file's encoding. Gives whether the text changed. */
export async function reviseFile(path: string, revision: Revision): Promise<boolean> {
  recover(path, revision);
  const old = readBytes(path);
  const source = decode(old, path);
  const text = revision(source);
  if (text === source) return false;
  if (isDevice(path)) writeFiles([{ path, text }]);
  else await undisturbed(() => attempt(`write ${path}`, () => replaceContent(path, old, encodeLike(old, text))));
  return true;
}
