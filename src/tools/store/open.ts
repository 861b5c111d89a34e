import { join } from "node:path";
import { dataFolder } from "../node/data-folder.js";
import { StoreError } from "./error.js";
import type { LocalStore, Store } from "./store.js";

function defaultLocation(): string {
  return process.env.ENCHILADA_STORE || join(dataFolder(), "store");
}

function isAddress(location: string): boolean {
  return /^(dht:|[a-z][a-z0-9+.-]+:\/\/)/i.test(location);
}

/** Opens "memory" or a folder. */
export async function openLocalStore(location = defaultLocation()): Promise<LocalStore> {
  if (location === "memory") return new (await import("./memory.js")).MemoryStore();
  if (location === "" || isAddress(location))
    throw new StoreError(`expected memory or a folder, not ${JSON.stringify(location)}`);
  return new (await import("./folder.js")).FolderStore(location);
}

/** Opens "memory", a folder or "dht://HOST:PORT". Only that back end's code is loaded. */
export async function openStore(location = defaultLocation()): Promise<Store> {
  if (!isAddress(location)) return openLocalStore(location);
  return (await import("./dht/client.js")).connect(location);
}
