import { References } from "./references.js";
import type { Resolve } from "../../compiler/modules/resolve.js";
import type { Store } from "./store.js";

/** The store at a location, or the default one, opened when it is first wanted. */
export class LazyStore {
  #opened?: Promise<Store>;

  constructor(private readonly location: string | undefined) {}

  readonly open = (): Promise<Store> =>
    (this.#opened ??= import("./open.js")
      .then(({ openStore }) => openStore(this.location))
      .catch((error: unknown) => {
        this.#opened = undefined;
        throw error;
      }));

  async close(): Promise<void> {
    await (await this.#opened)?.close();
    this.#opened = undefined;
  }
}

/** Runs something that links, with a resolver that adds the references in a store to what `others` finds. */
export async function withReferences<Result>(
  where: Store | string | undefined,
  others: Resolve,
  attempt: (resolve: Resolve) => Result,
): Promise<Result> {
  // A store that is open already is the caller's to close.
  const store = typeof where === "object" ? { open: () => where, close() {} } : new LazyStore(where);
  const references = new References(store.open);
  try {
    return await references.fetching(() => attempt(references.resolver(others)));
  } finally {
    await store.close();
  }
}
