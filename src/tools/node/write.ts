import {
  chmodSync,
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  type Stats,
} from "node:fs";
import { dirname, join } from "node:path";
import { realPath } from "./paths.js";
import { attempt, UserError } from "./user-error.js";

export interface OutputFile {
  readonly path: string;
  readonly text: string;
}

function statsOf(path: string): Stats | undefined {
  return attempt(`write ${path}`, () => statSync(path, { throwIfNoEntry: false }));
}

/** What is now at a path that is to be written. */
export function replaceableAt(path: string): Stats | undefined {
  const stats = statsOf(path);
  if (stats?.isDirectory()) throw new UserError(`cannot write ${path}: it is a folder`);
  return stats;
}

/** Such as /dev/null, or a named pipe. */
export function isDevice(path: string): boolean {
  const stats = statsOf(path);
  return stats !== undefined && !stats.isFile() && !stats.isDirectory();
}

/** Writes all of the files beside their places before it moves any there, so a failure leaves the old ones whole. */
export function writeFiles(files: readonly OutputFile[]): void {
  const staged: { path: string; temporary: string; target: string }[] = [];
  try {
    for (const { path, text } of files) {
      const earlier = replaceableAt(path);
      attempt(`write ${path}`, () => {
        if (isDevice(path)) return writeFileSync(path, text);
        const target = realPath(path);
        const temporary = join(dirname(target), `.enchilada-${process.pid}-${staged.length}.tmp`);
        mkdirSync(dirname(target), { recursive: true });
        staged.push({ path, temporary, target });
        writeFileSync(temporary, text);
        if (earlier) chmodSync(temporary, earlier.mode);
      });
    }
    for (const { path, temporary, target } of staged) attempt(`write ${path}`, () => renameSync(temporary, target));
  } catch (error) {
    for (const { temporary } of staged) rmSync(temporary, { force: true });
    throw error;
  }
}

/** Leaves a file alone if it is up to date, so as not to wake whatever watches it. */
export function updateFile(file: OutputFile): void {
  if (!existsSync(file.path) || readFileSync(file.path, "utf8") !== file.text) writeFiles([file]);
}
