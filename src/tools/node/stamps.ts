// What a result depends on, and whether any of it has changed. Comparing needs no event, so it also sees what raises
// none: a link that is pointed elsewhere, a folder that is renamed further up, or a change on a network drive.
import { realpathSync, statSync } from "node:fs";

const PAUSE_MILLISECONDS = { least: 400, most: 5000 };
/** Within those bounds, a pause is this many times as long as the look before it. */
const DUTY = 50;

const MISSING = "missing";

function stampOf(path: string): string {
  try {
    const { ino, size, ctimeNs } = statSync(path, { bigint: true });
    return `${ino} ${size} ${ctimeNs} ${realpathSync.native(path)}`;
  } catch {
    return MISSING;
  }
}

/** How each path was when it was first read or looked for. */
export class Stamps {
  readonly #stamps = new Map<string, string>();

  readonly note = (path: string): void => {
    if (!this.#stamps.has(path)) this.#stamps.set(path, stampOf(path));
  };

  get paths(): string[] {
    return [...this.#stamps.keys()];
  }

  get found(): string[] {
    return this.paths.filter((path) => this.#stamps.get(path) !== MISSING);
  }

  get missing(): string[] {
    return this.paths.filter((path) => this.#stamps.get(path) === MISSING);
  }

  get isStale(): boolean {
    return [...this.#stamps].some(([path, stamp]) => stampOf(path) !== stamp);
  }
}

/** Calls `look` now and then. Gives a function that stops. */
export function poll(look: () => void, { keepsAlive = false } = {}): () => void {
  let timer: NodeJS.Timeout;
  function pause(milliseconds: number): void {
    timer = setTimeout(
      () => {
        const start = performance.now();
        look();
        pause((performance.now() - start) * DUTY);
      },
      Math.min(Math.max(milliseconds, PAUSE_MILLISECONDS.least), PAUSE_MILLISECONDS.most),
    );
    if (!keepsAlive) timer.unref();
  }
  pause(0);
  return () => clearTimeout(timer);
}
