// The linker is synchronous and stores are not. So linking is tried, and tried again once what it lacked has come.
import { CompileError } from "../../compiler/text/diagnostics.js";
import type { Loaded } from "./load.js";
import type { Store } from "./store.js";
import { isReference, isStoredReference, type Resolve } from "../../compiler/modules/resolve.js";

export class References {
  readonly #loaded = new Map<string, Loaded>();
  readonly #failures = new Map<string, unknown>();
  readonly #wanted = new Set<string>();

  /** The store is asked for, and the code that reads it is loaded, only when a reference is met. */
  constructor(private readonly store: () => Store | Promise<Store>) {}

  /** Adds the stored references to what another resolver finds. */
  resolver(others?: Resolve): Resolve {
    return (specifier, importer) => {
      if (!isStoredReference(specifier)) {
        // What a stored module means may not depend on where it is read.
        if (!this.#loaded.has(importer)) return others?.(specifier, importer);
        throw new Error(`a stored module cannot use ${isReference(specifier) ? specifier : "a file"}`);
      }
      const known = others?.(specifier, importer);
      if (known !== undefined) return known;
      if (this.#failures.has(specifier)) throw this.#failures.get(specifier);
      if (!this.#loaded.has(specifier)) this.#wanted.add(specifier);
      return this.#loaded.get(specifier);
    };
  }

  /** Runs something that links with one of these resolvers, as often as it takes. */
  async fetching<Result>(attempt: () => Result): Promise<Result> {
    this.#failures.clear();
    for (;;) {
      try {
        const result = attempt();
        if (this.#wanted.size === 0) return result;
      } catch (error) {
        if (!(error instanceof CompileError) || this.#wanted.size === 0) throw error;
      }
      await this.#fetchWanted();
    }
  }

  async #fetchWanted(): Promise<void> {
    const { load } = await import("./load.js");
    for (const reference of this.#wanted) {
      try {
        if (!this.#loaded.has(reference)) this.#loaded.set(reference, await load(reference, await this.store()));
      } catch (error) {
        this.#failures.set(reference, error);
      }
      this.#wanted.delete(reference);
    }
  }
}
