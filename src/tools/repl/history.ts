// Each line is appended as it is entered, so a crash loses none and several REPLs can share the file.
import { appendFileSync, existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { cannot } from "../node/user-error.js";

export const HISTORY_SIZE = 1000;
const PRIVATE = { mode: 0o600 };

export class History {
  #isBroken = false;

  constructor(
    private readonly path: string,
    private readonly warn: (message: string) => void,
  ) {}

  /** The newest first. */
  read(): string[] {
    let lines: string[] = [];
    this.#attempt(() => {
      if (existsSync(this.path)) lines = readFileSync(this.path, "utf8").split(/\r?\n/).filter(Boolean);
      if (lines.length <= 2 * HISTORY_SIZE) return;
      const draft = `${this.path}.${process.pid}`;
      writeFileSync(draft, `${lines.slice(-HISTORY_SIZE).join("\n")}\n`, PRIVATE);
      renameSync(draft, this.path);
    });
    return lines.slice(-HISTORY_SIZE).reverse();
  }

  add(line: string): void {
    if (line.trim() === "") return;
    this.#attempt(() => {
      mkdirSync(dirname(this.path), { recursive: true });
      appendFileSync(this.path, `${line}\n`, PRIVATE);
    });
  }

  #attempt(work: () => void): void {
    try {
      if (!this.#isBroken) work();
    } catch (error) {
      this.#isBroken = true;
      this.warn(cannot(`keep the history in ${this.path}`, error).message);
    }
  }
}
