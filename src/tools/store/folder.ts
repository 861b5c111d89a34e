// A file for each chunk. A file gets its name only once it is whole and on the disk, so writers need no lock.
import { randomUUID } from "node:crypto";
import fs from "node:fs";
import { dirname, join, resolve } from "node:path";
import { getSystemErrorMap, promisify } from "node:util";
import pMap from "p-map";
import { StoreError } from "./error.js";
import { MAX_CHUNK, type Chunk, type Key, type LocalStore } from "./store.js";

/** Syncs that wait together can share one commit of the file system's journal. */
const WRITES_AT_ONCE = 32;
/** A draft this old was left by a writer that was killed. */
const STALE_MILLISECONDS = 24 * 60 * 60 * 1000;

function isAbsent(error: unknown): boolean {
  return (error as NodeJS.ErrnoException).code === "ENOENT";
}

function namesIn(folder: string): string[] {
  return fs.existsSync(folder) ? fs.readdirSync(folder) : [];
}

async function syncAndClose(descriptor: number): Promise<void> {
  try {
    await promisify(fs.fsync)(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Makes the names in a folder last. Windows has no way to ask for that. */
async function syncFolder(folder: string): Promise<void> {
  if (process.platform !== "win32") await syncAndClose(fs.openSync(folder, "r"));
}

export class FolderStore implements LocalStore {
  readonly title: string;
  readonly #root: string;
  readonly #drafts: string;
  #prepared?: Promise<void>;

  constructor(folder: string) {
    this.title = `the store in ${folder}`;
    this.#root = resolve(folder);
    this.#drafts = join(this.#root, "drafts");
  }

  async get(key: Key): Promise<Uint8Array | undefined> {
    return this.#explaining("read", async () => this.#read(key));
  }

  async put(chunks: readonly Chunk[]): Promise<void> {
    if (chunks.length === 0) return;
    await this.#explaining("write to", async () => {
      await (this.#prepared ??= this.#prepare());
      await pMap(chunks, (chunk) => this.#write(chunk), { concurrency: WRITES_AT_ONCE });
      // A chunk that was there already may come from a writer that has not yet got this far.
      const folders = new Set([this.#root, ...chunks.map(({ key }) => dirname(this.#pathOf(key)))]);
      await pMap(folders, syncFolder, { concurrency: WRITES_AT_ONCE });
    });
  }

  async keys(): Promise<Key[]> {
    const keysIn = (prefix: string): Key[] => namesIn(join(this.#root, prefix)).map((rest) => prefix + rest);
    return this.#explaining("read", async () =>
      namesIn(this.#root)
        .filter((name) => /^[0-9a-f]{2}$/.test(name))
        .flatMap(keysIn)
        .filter((key) => /^[0-9a-f]{64}$/.test(key)),
    );
  }

  async close(): Promise<void> {}

  #pathOf(key: Key): string {
    return join(this.#root, key.slice(0, 2), key.slice(2));
  }

  /** No more is read than it takes to show that a file is too long to be a chunk. */
  #read(key: Key): Uint8Array | undefined {
    let descriptor;
    try {
      descriptor = fs.openSync(this.#pathOf(key), fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
      const bytes = Buffer.allocUnsafe(MAX_CHUNK + 1);
      return bytes.subarray(0, fs.readSync(descriptor, bytes));
    } catch (error) {
      if (isAbsent(error)) return undefined;
      throw error;
    } finally {
      if (descriptor !== undefined) fs.closeSync(descriptor);
    }
  }

  async #prepare(): Promise<void> {
    const firstMade = fs.mkdirSync(this.#drafts, { recursive: true });
    for (let made = this.#root; firstMade && made.length >= firstMade.length; made = dirname(made))
      await syncFolder(dirname(made));
    for (const name of namesIn(this.#drafts).filter((name) => name.endsWith(".chunk"))) {
      const draft = join(this.#drafts, name);
      const written = fs.statSync(draft, { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
      if (Date.now() - written > STALE_MILLISECONDS) fs.rmSync(draft, { force: true });
    }
  }

  /** A damaged file is replaced, so saving a value again mends it. */
  async #write({ key, bytes }: Chunk): Promise<void> {
    const path = this.#pathOf(key);
    const present = fs.existsSync(path) && this.#read(key);
    if (present && Buffer.compare(present, bytes) === 0) return;
    const draft = join(this.#drafts, `${randomUUID()}.chunk`);
    try {
      fs.writeFileSync(draft, bytes, { flag: "wx" });
      await syncAndClose(fs.openSync(draft, "r+"));
      fs.mkdirSync(dirname(path), { recursive: true });
      fs.renameSync(draft, path);
    } catch (error) {
      fs.rmSync(draft, { force: true });
      throw error;
    }
  }

  async #explaining<Result>(action: string, work: () => Promise<Result>): Promise<Result> {
    try {
      return await work();
    } catch (error) {
      const { errno, message } = error as NodeJS.ErrnoException;
      if (errno === undefined) throw error;
      this.#prepared = undefined;
      throw new StoreError(`cannot ${action} ${this.title}: ${getSystemErrorMap().get(errno)?.[1] ?? message}`);
    }
  }
}
