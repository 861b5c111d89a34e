// A bundler's watcher misses some changes to imports that it did not resolve itself, so the plugins look too.
import { Stamps } from "../node/stamps.js";

/** What each module was last compiled from. */
export class Ledger {
  readonly #modules = new Map<string, Stamps>();
  readonly #reported = new WeakSet<Stamps>();

  /** For a compilation that is about to start. */
  open(path: string): Stamps {
    const stamps = new Stamps();
    this.#modules.set(path, stamps);
    return stamps;
  }

  isStale(path: string): boolean {
    return this.#modules.get(path)?.isStale ?? false;
  }

  /** The modules that have gone out of date since this was last asked. */
  newlyStale(): string[] {
    const stale = [...this.#modules].filter(([, stamps]) => !this.#reported.has(stamps) && stamps.isStale);
    for (const [, stamps] of stale) this.#reported.add(stamps);
    return stale.map(([path]) => path);
  }
}
