// A string for each chunk, in a Redis server.
import { createClient, RESP_TYPES } from "@redis/client";
import { isIP } from "node:net";
import { setImmediate } from "node:timers/promises";
import { getSystemErrorMap } from "node:util";
import type { RedisAddress } from "./address.js";
import { StoreError } from "./error.js";
import type { Chunk, Key, Store } from "./store.js";

const PREFIX = "enchilada:";
const CHUNKS_IN_A_COMMAND = 256;
const SILENT_SECONDS = 4;
const AS_BYTES = { typeMapping: { [RESP_TYPES.BLOB_STRING]: Buffer } };

type Client = ReturnType<typeof clientFor>;

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the library has no short name for it
function clientFor({ tls, host, port, username, password, database }: RedisAddress) {
  const socket = { host, port, reconnectStrategy: false as const, connectTimeout: 2000 * SILENT_SECONDS };
  return createClient({
    socket: tls ? { ...socket, tls, servername: isIP(host) ? undefined : host } : socket,
    ...{ username, password, database },
    RESP: 2,
    disableClientInfo: true,
    // This would also count the time that a command waits behind others.
    commandOptions: { timeout: undefined },
  });
}

function batches<Item>(items: readonly Item[]): Item[][] {
  const count = Math.ceil(items.length / CHUNKS_IN_A_COMMAND);
  return Array.from({ length: count }, (_, i) => items.slice(i * CHUNKS_IN_A_COMMAND, (i + 1) * CHUNKS_IN_A_COMMAND));
}

function causeOf(error: Error & { errno?: number; errors?: Error[] }, password: string | undefined): string {
  const { message, errno, errors } = error;
  if (errors?.length) return causeOf(errors[0], password);
  if (/^NOAUTH/.test(message)) return "it needs a password, as in redis://:PASSWORD@HOST:PORT";
  if (/^WRONGPASS|invalid password/.test(message)) return "it refused the password";
  if (/without any password|no password is set/.test(message)) return "it has no password, but one was given";
  if (/^OOM/.test(message)) return "it is full";
  // A server may quote the command that it refuses.
  return (
    getSystemErrorMap().get(errno!)?.[1] ??
    (password ? message.replaceAll(password, "…").replace(/, with args.*/s, "") : message)
  );
}

export class RedisStore implements Store {
  readonly title: string;
  readonly readsAtOnce = 8 * CHUNKS_IN_A_COMMAND;
  readonly #address: RedisAddress;
  #connection?: { readonly client: Client; readonly ready: Promise<unknown> };
  /** The reads that have been asked for in this turn of the event loop. */
  #gathering?: { readonly keys: string[]; readonly found: Promise<(Buffer | null)[]> };

  constructor(address: RedisAddress) {
    const { host, port, database } = (this.#address = address);
    this.title = `the Redis store at ${host.includes(":") ? `[${host}]` : host}:${port}${database ? `/${database}` : ""}`;
  }

  async get(key: Key): Promise<Uint8Array | undefined> {
    const { keys, found } = (this.#gathering ??= { keys: [], found: this.#readGathered() });
    const index = keys.push(PREFIX + key) - 1;
    return (await found)[index] ?? undefined;
  }

  async #readGathered(): Promise<(Buffer | null)[]> {
    await setImmediate();
    const commands = batches(this.#gathering!.keys).map((keys) => ["MGET", ...keys]);
    this.#gathering = undefined;
    return (await this.#send<(Buffer | null)[]>("read", commands)).flat();
  }

  async put(chunks: readonly Chunk[]): Promise<void> {
    if (chunks.length === 0) return;
    const asBuffer = ({ buffer, byteOffset, length }: Uint8Array): Buffer => Buffer.from(buffer, byteOffset, length);
    const writes = batches(chunks).map((some) => [
      "MSET",
      ...some.flatMap(({ key, bytes }) => [PREFIX + key, asBuffer(bytes)]),
    ]);
    // A full server may make room by dropping keys, and says nothing of that.
    const checks = batches(chunks).map((some) => ["EXISTS", ...some.map(({ key }) => PREFIX + key)]);
    const counts = (await this.#send<number>("write to", [...writes, ...checks])).slice(writes.length);
    if (counts.reduce((total, count) => total + count, 0) < chunks.length)
      throw new StoreError(
        `cannot write to ${this.title}: it is full and drops keys; set its maxmemory-policy to noeviction`,
      );
  }

  async close(): Promise<void> {
    if (this.#connection?.client.isOpen) this.#connection.client.destroy();
    this.#connection = undefined;
  }

  /** A connection that has been lost is made again by the next use. */
  async #connected(): Promise<Client> {
    if (!this.#connection?.client.isOpen) {
      // Each error also fails the command that it stops.
      const client = clientFor(this.#address).on("error", () => {});
      this.#connection = { client, ready: client.connect() };
    }
    const { client, ready } = this.#connection;
    return ready.then(() => client);
  }

  /** All the commands go out before any reply is waited for. */
  async #send<Reply>(action: string, commands: readonly (string | Buffer)[][]): Promise<Reply[]> {
    let timer!: NodeJS.Timeout;
    const silence = new Promise<never>((_, reject) => {
      timer = setTimeout(reject, SILENT_SECONDS * 1000, new Error(`it has not answered for ${SILENT_SECONDS} seconds`));
    });
    const replies = this.#connected().then((client) =>
      Promise.all(
        commands.map((command) => client.sendCommand<Reply>(command, AS_BYTES).finally(() => timer.refresh())),
      ),
    );
    try {
      return await Promise.race([replies, silence]);
    } catch (error) {
      await this.close();
      throw new StoreError(`cannot ${action} ${this.title}: ${causeOf(error as Error, this.#address.password)}`);
    } finally {
      clearTimeout(timer);
    }
  }
}
