import { hostname } from "node:os";
import { StoreError } from "../error.js";
import { keyOf, type LocalStore } from "../store.js";
import { findAddress, findHost, isLoopback, LOOPBACK, spelling, type Address } from "./address.js";
import { Announcer } from "./announcer.js";
import { answerQueries } from "./answers.js";
import { Keeper } from "./keeper.js";
import { lookUp } from "./lookup.js";
import { Network } from "./network.js";
import { bind } from "./transport.js";

export interface NodeOptions {
  /** Loopback unless given. */
  readonly host?: string;
  /** Any free one unless given. */
  readonly port?: number;
  /** The `dht://` addresses of nodes in the network to join. */
  readonly join?: readonly string[];
  /** The disk that its chunks may take. */
  readonly maxBytes?: number;
}

export interface RunningNode {
  readonly address: string;
  /** Settles once the chunks that it started with have been offered to the nodes nearest to them. */
  readonly announced: Promise<void>;
  close(): Promise<void>;
}

const DEFAULT_MAX_BYTES = 1e9;
const REFRESH_MILLISECONDS = 10_000;
const ANNOUNCE_MILLISECONDS = 60 * 60 * 1000;

/** A restarted node gets its old id: its chunks lie near that, and version 0.1 will not talk to another at its address. */
function idAt(address: Address): Buffer {
  return Buffer.from(keyOf(Buffer.from(`${hostname()} ${spelling(address)}`)), "hex");
}

export async function startNode(
  store: LocalStore,
  options: NodeOptions,
  refreshMilliseconds = REFRESH_MILLISECONDS,
): Promise<RunningNode> {
  const host = await findHost(options.host ?? LOOPBACK);
  const known = await Promise.all((options.join ?? []).map(findAddress));
  const remote = isLoopback(host) && known.find((address) => !isLoopback(address.host));
  if (remote) throw new StoreError(`a node on loopback cannot join ${spelling(remote)}: give it a host with --host`);

  const keeper = new Keeper(store, await store.keys(), options.maxBytes ?? DEFAULT_MAX_BYTES);
  const socket = await bind({ host, port: options.port ?? 0 });
  const address = { host, port: socket.address().port };
  const self = { ...address, id: idAt(address) };
  const network = new Network(socket, known, self.id);
  answerQueries(network, keeper);
  if (known.length > 0 && !(await network.greet())) {
    await network.close();
    throw new StoreError(`cannot join ${known.map(spelling).join(" or ")}: no node answers`);
  }
  await lookUp(network, self.id);

  const announcer = new Announcer(network, keeper, self);
  network.table.onArrival = (node) => void announcer.welcome(node);

  /** Drops the contacts that have gone, meets those that are back or new, and mends what they lack. */
  function refresh(): void {
    network.table.refresh();
    void lookUp(network, self.id);
    void announcer.sample();
  }

  const timers = [
    setInterval(refresh, refreshMilliseconds),
    setInterval(() => announcer.announceAll(), ANNOUNCE_MILLISECONDS),
  ];
  return {
    address: spelling(address),
    announced: announcer.announceAll(),
    async close() {
      timers.forEach(clearInterval);
      await network.close();
      await keeper.settle();
    },
  };
}
