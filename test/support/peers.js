// Stand-ins for the hash table's nodes, and a network that loses packets. All of it stays on loopback.
import { createSocket, Socket } from "node:dgram";
import { once } from "node:events";
import { setTimeout } from "node:timers/promises";
import bencode from "bencode";
import { startNode } from "../../dist/src/tools/store/dht/node.js";
import { openStore } from "../../dist/src/tools/store/index.js";

export const portOf = (address) => Number(address.split(":")[2]);

/** A node that looks after its contacts often, so that tests need not wait. */
export async function briskNode(t, { store, ...options } = {}) {
  store ??= await openStore("memory");
  const node = await startNode(store, { host: "127.0.0.1", ...options }, 300);
  t.teardown(node.close);
  return { ...node, store, port: portOf(node.address) };
}

/** A socket that speaks the protocol. With an id it answers each query with `answer(name, fields, sender)`. */
export async function peer(t, id, answer = () => ({})) {
  const socket = createSocket("udp4").bind(0, "127.0.0.1");
  t.teardown(() => socket.close());
  await once(socket, "listening");
  const { port } = socket.address();
  const send = (packet, to) => new Promise((sent) => socket.send(packet, to, "127.0.0.1", sent));
  const replies = new Map();
  let asked = 0;

  async function ask(to, q, fields) {
    const label = `q${asked++}`;
    const reply = new Promise((resolve) => replies.set(label, resolve));
    for (let tries = 0; tries < 100; tries++) {
      await send(bencode.encode({ t: label, y: "q", q, a: { id: id ?? "-", ...fields } }), to);
      const fieldsOfReply = await Promise.race([reply, setTimeout(300, undefined, { ref: false })]);
      if (fieldsOfReply) return fieldsOfReply;
    }
    throw new Error(`no answer to ${q}`);
  }

  /** The ports of the contacts that a node names. */
  async function namedBy(to, target = Buffer.alloc(32)) {
    const { nodes } = await ask(to, "find_node", { target });
    return Array.from({ length: nodes.length / 38 }, (_, i) => nodes.readUInt16BE(38 * i + 36));
  }

  const self = { id, port, address: `dht://127.0.0.1:${port}`, isMuted: !id, send, ask, namedBy };
  socket.on("message", (packet, sender) => {
    const { t: label, y, q, a, r } = bencode.decode(packet);
    if (String(y) === "r") return replies.get(String(label))?.(r);
    const fields = !self.isMuted && answer(String(q), a, sender);
    if (fields) send(bencode.encode({ t: label, y: "r", r: { id, ...fields } }), sender.port);
  });
  return self;
}

/** Until the test ends, this process sends no packet for which `isLost(text, from, to)` holds. */
export function losePackets(t, isLost) {
  const { send } = Socket.prototype;
  t.teardown(() => (Socket.prototype.send = send));
  Socket.prototype.send = function (packet, ...rest) {
    const to = rest.findLast((argument) => typeof argument === "number");
    if (!isLost(packet.toString("latin1"), this.address().port, to)) return send.call(this, packet, ...rest);
    if (typeof rest.at(-1) === "function") process.nextTick(rest.at(-1));
  };
}
