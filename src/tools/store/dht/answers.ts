// What a node says to each kind of query. Anyone may have sent it, so each field is checked.
import type { Fields, Query } from "k-rpc";
import { StoreError } from "../error.js";
import { KEYS_IN_OFFER } from "./announcer.js";
import type { Keeper } from "./keeper.js";
import { BUCKET, ID_SIZE, isId, type Network } from "./network.js";

async function lacking(keys: Buffer, keeper: Keeper): Promise<Buffer> {
  const wanted: Buffer[] = [];
  for (let end = ID_SIZE; end <= Math.min(keys.length, KEYS_IN_OFFER * ID_SIZE); end += ID_SIZE) {
    const key = keys.subarray(end - ID_SIZE, end);
    if (!(await keeper.soundChunk(key.toString("hex")))) wanted.push(key);
  }
  return Buffer.concat(wanted);
}

async function answer(name: string, { key, keys, chunk }: Fields, keeper: Keeper): Promise<Fields> {
  if (name === "ping") return {};
  if (name === "offer_chunks" && Buffer.isBuffer(keys)) return { wanted: await lacking(keys, keeper) };
  if (name === "get_chunk" && isId(key)) {
    const bytes = await keeper.store.get(key.toString("hex"));
    return bytes ? { chunk: Buffer.from(bytes) } : {};
  }
  if (name !== "put_chunk" || !Buffer.isBuffer(chunk)) return { refused: "it does not understand the query" };
  await keeper.keep(chunk);
  return { kept: 1 };
}

export function answerQueries(network: Network, keeper: Keeper): void {
  const { rpc } = network;
  rpc.on("query", async (query: Query, sender: unknown) => {
    const [name, fields] = [Buffer.isBuffer(query.q) ? query.q.toString() : "", query.a ?? {}];
    try {
      if (name === "find_node" && isId(fields.target))
        return rpc.response(sender, query, {}, rpc.nodes.closest(fields.target, BUCKET));
      const reply = await answer(name, fields, keeper).catch((error: unknown) => ({
        refused: error instanceof StoreError ? error.message : "it has failed",
      }));
      rpc.response(sender, query, reply);
    } catch {
      // The node has been closed meanwhile, or the query cannot be echoed. The sender's wait runs out.
    }
  });
}
