import { join } from "node:path";
import { dataFolder } from "../node/data-folder.js";
import { isAddress, LOCATIONS, redisAddress, withoutPassword } from "./address.js";
import { StoreError } from "./error.js";
import type { LocalStore, Store } from "./store.js";

function defaultLocation(): string {
  return process.env.ENCHILADA_STORE || join(dataFolder(), "store");
}

/** Opens "memory" or a folder. */
export async function openLocalStore(location = defaultLocation()): Promise<LocalStore> {
  if (location === "memory") return new (await import("./memory.js")).MemoryStore();
  if (location === "" || isAddress(location))
    throw new StoreError(`expected memory or a folder, not ${JSON.stringify(withoutPassword(location))}`);
  return new (await import("./folder.js")).FolderStore(location);
}

/** Opens "memory", a folder, "dht://HOST:PORT" or "redis://HOST:PORT". Only that back end's code is loaded. */
export async function openStore(location = defaultLocation()): Promise<Store> {
  if (!isAddress(location)) return openLocalStore(location);
  if (/^dht:/i.test(location)) return (await import("./dht/client.js")).connect(location);
  const address = redisAddress(location);
  if (!address) throw new StoreError(`expected ${LOCATIONS}, not ${JSON.stringify(withoutPassword(location))}`);
  return new (await import("./redis.js")).RedisStore(address);
}
