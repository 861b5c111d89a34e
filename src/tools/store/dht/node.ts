import { hostname } from "node:os";
import type { Contact } from "k-rpc";
import { StoreError } from "../error.js";
import { keyOf, type LocalStore } from "../store.js";
import { findAddress, findHost, isLoopback, LOOPBACK, spelling, type Address } from "./address.js";
import { Announcer } from "./announcer.js";
import { answerQueries } from "./answers.js";
import { Keeper } from "./keeper.js";
import { bind, Network } from "./network.js";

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

/** The library will not talk to a new id at an address that it knows, so a restarted node must get its old one. */
function idAt(address: Address): Buffer {
  return Buffer.from(keyOf(Buffer.from(`${hostname()} ${spelling(address)}`)), "hex");
}

/** A full bucket takes a newcomer only in the place of a node that has gone. */
function replaceSilentNodes(network: Network): void {
  let isChecking = false;
  network.rpc.on("ping", async ([oldest]: Contact[], replace: (gone: Contact) => void) => {
    if (isChecking) return;
    isChecking = true;
    if (!(await network.ask(oldest, "ping"))) replace(oldest);
    isChecking = false;
  });
}

export async function startNode(store: LocalStore, options: NodeOptions): Promise<RunningNode> {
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
  replaceSilentNodes(network);

  /** Finds neighbours, drops those that have gone, and gets back in touch with a known node that has restarted. */
  async function refresh(): Promise<boolean> {
    const greetings = known.map(async (node) => (await network.ask(node, "ping")) ?? Promise.reject());
    const isHeard = await Promise.any(greetings).then(Boolean, () => known.length === 0);
    await network.lookUp(self.id);
    return isHeard;
  }

  if (!(await refresh())) {
    await network.close();
    throw new StoreError(`cannot join ${known.map(spelling).join(" or ")}: no node answers`);
  }

  const announcer = new Announcer(network, keeper, self);
  network.rpc.on("node", (newcomer: Contact) => announcer.welcome(newcomer));
  const timers = [
    setInterval(refresh, REFRESH_MILLISECONDS),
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
