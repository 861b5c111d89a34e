// What a node says to each kind of query. Anyone may have sent it, so each field is checked.
import { StoreError } from "../error.js";
import { spelling } from "./address.js";
import { KEYS_IN_OFFER } from "./announcer.js";
import { BUCKET, ID_SIZE, isId, nearest, packContacts } from "./contact.js";
import type { Keeper } from "./keeper.js";
import type { Network } from "./network.js";
import type { Fields } from "./packet.js";
import type { Table } from "./table.js";

/** Beyond this, queries are coming faster than the disk serves them. The rest are dropped, and so sent again. */
const MAX_AT_WORK = 1024;

function contactsNear(target: Buffer, table: Table): Fields {
  const nodes = packContacts(nearest(target, table.contacts, BUCKET));
  return { nodes, absent: packContacts(table.absentNear(target)) };
}

async function lacking(keys: Buffer, keeper: Keeper): Promise<Buffer> {
  const wanted: Buffer[] = [];
  for (let end = ID_SIZE; end <= Math.min(keys.length, KEYS_IN_OFFER * ID_SIZE); end += ID_SIZE) {
    const key = keys.subarray(end - ID_SIZE, end);
    if (!(await keeper.soundChunk(key.toString("hex")))) wanted.push(key);
  }
  return Buffer.concat(wanted);
}

async function fromDisk(name: string | undefined, { key, keys, chunk }: Fields, keeper: Keeper): Promise<Fields> {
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
  const atWork = new Set<string>();
  network.listen(async ({ query, transaction, fields }, sender, answer) => {
    if (query === "ping") return answer({});
    if (query === "find_node" && isId(fields.target)) return answer(contactsNear(fields.target, network.table));
    // A slow query is sent again, and one answer does for all its copies.
    const label = `${spelling(sender)} ${transaction.toString("latin1")}`;
    if (atWork.has(label) || atWork.size === MAX_AT_WORK) return;
    atWork.add(label);
    const reply = await fromDisk(query, fields, keeper).catch((error: unknown) => ({
      refused: error instanceof StoreError ? error.message : "it has failed",
    }));
    atWork.delete(label);
    answer(reply);
  });
}
