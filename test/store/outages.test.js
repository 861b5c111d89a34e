import { setTimeout } from "node:timers/promises";
import test from "ava";
import createRpc from "k-rpc";
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { evaluate } from "../../dist/src/tools/api/index.js";
import { openStore, saveValue, serve, StoreError } from "../../dist/src/tools/store/index.js";
import { chunkOf } from "../../dist/src/tools/store/store.js";
import { briskNode, peer, portOf } from "../support/peers.js";
import { eventually } from "../support/project.js";
import { evaluateWith, opened, startNodes } from "../support/stores.js";

const value = evaluate("3000 ~");
const MISSING = `(${"A".repeat(43)}=)`;
const countIn = async ({ store }) => (await store.keys()).length;

/** A store in memory that awaits `before.get` or `before.put` first. */
async function hindered(before) {
  const store = await openStore("memory");
  for (const [name, hinder] of Object.entries(before)) {
    const method = store[name].bind(store);
    store[name] = async (argument) => (await hinder(argument), method(argument));
  }
  return store;
}

/** Peers so near to the key of MISSING that no node is nearer. */
async function keepersOfMissing(t, node, count, answer) {
  const keepers = [];
  for (let i = 1; i <= count; i++) keepers.push(await peer(t, Buffer.alloc(32).fill(i, 31), answer));
  for (const keeper of keepers) await keeper.ask(portOf(node.address), "ping");
  return keepers;
}

for (const milliseconds of [1200, 4500]) {
  test(`a disk that takes ${milliseconds} ms is waited for, and writes once`, async (t) => {
    const writes = [];
    const put = (chunks) => writes.push(chunks.length) && setTimeout(milliseconds);
    const node = await briskNode(t, { store: await hindered({ put, get: () => setTimeout(milliseconds) }) });
    const store = await opened(t, node.address);
    const reference = await saveValue(evaluate("[a]"), store);
    t.is(writes[0], 1);
    t.is(String(await evaluateWith(store, reference)), "[a]");
  });
}

test("a node whose disk never gives a chunk is passed over", async (t) => {
  const [node] = await startNodes(t, 1);
  const store = await opened(t, node.address);
  const chunk = chunkOf(Buffer.from("a chunk"));
  await node.store.put([chunk]);
  const stuck = await peer(t, Buffer.from(chunk.key, "hex"), (name) => name !== "get_chunk" && {});
  await stuck.ask(portOf(node.address), "ping");
  t.is(String(await store.get(chunk.key)), "a chunk");
});

test("a value is not in the store only if the nearest nodes say so", async (t) => {
  const [node] = await startNodes(t, 1);
  const [keeper] = await keepersOfMissing(t, node, 3);
  await t.throwsAsync(evaluateWith(await opened(t, node.address), MISSING), { message: /it is not in the store/ });
  keeper.isMuted = true;
  await t.throwsAsync(evaluateWith(await opened(t, node.address), MISSING), {
    message: new RegExp(`cannot tell whether .* the node at ${keeper.address} does not answer`),
  });
});

test("nor if its keepers have all been dropped for their silence", async (t) => {
  const [node, observer] = [await briskNode(t), await peer(t)];
  for (const keeper of await keepersOfMissing(t, node, 3)) keeper.isMuted = true;
  t.true(await eventually(async () => (await observer.namedBy(node.port)).length === 0));
  await t.throwsAsync(evaluateWith(await opened(t, node.address), MISSING), { message: /cannot tell whether/ });
});

test("nor if a keeper cannot read its disk", async (t) => {
  const get = () => Promise.reject(new StoreError("i/o error"));
  const node = await briskNode(t, { store: await hindered({ get }) });
  await t.throwsAsync(evaluateWith(await opened(t, node.address), MISSING), { message: /cannot tell .*: i\/o error/ });
});

test("a node that was dropped is met again when it returns, and is given its share", async (t) => {
  const a = await briskNode(t);
  const b = await briskNode(t, { join: [a.address] });
  const [c, observer] = [await briskNode(t, { join: [b.address] }), await peer(t)];
  // A socket holds A's port meanwhile, so that no other test takes it.
  await Promise.all([a.close(), b.close()]);
  const holders = [a, b].map(({ port }) => createSocket("udp4").bind(port, "127.0.0.1"));
  t.teardown(() => holders[1].close());
  t.true(await eventually(async () => (await observer.namedBy(c.port)).length === 0));
  const reference = await saveValue(value, await opened(t, c.address));
  await once(holders[0].close(), "close");
  const back = await briskNode(t, { port: a.port });
  t.true(await eventually(async () => (await countIn(back)) === (await countIn(c))));
  t.deepEqual(await observer.namedBy(back.port), [c.port]);
  t.true(value.equals(await evaluateWith(back.store, reference)));
});

test("a node that restarts empty on its old port is given its share", async (t) => {
  const [first, second] = await startNodes(t, 2);
  const reference = await saveValue(value, await opened(t, first.address));
  await second.close();
  const [back] = await startNodes(t, 1, { port: portOf(second.address), join: [first.address] });
  t.true(await eventually(async () => (await countIn(back)) === (await countIn(first))));
  t.true(value.equals(await evaluateWith(back.store, reference)));
});

test("so is one that loses its chunks and says nothing of it", async (t) => {
  const node = await briskNode(t);
  await saveValue(evaluate("30000 ~"), node.store).then(() => node.close());
  const full = await briskNode(t, { store: node.store });
  const held = new Set();
  const forgetful = await peer(t, Buffer.alloc(32, 1), (name, { keys, chunk }) => {
    if (name === "put_chunk") return held.add(chunkOf(chunk).key) && { kept: 1 };
    const offered = keys?.toString("hex").match(/.{64}/g) ?? [];
    return { wanted: Buffer.from(offered.filter((key) => !held.has(key)).join(""), "hex") };
  });
  await forgetful.ask(full.port, "ping");
  const count = await countIn(full);
  t.true(await eventually(() => held.size === count));
  held.clear();
  t.true(await eventually(() => held.size === count));
});

test("a full bucket drops all its dead contacts, keeps the living and lets newcomers in", async (t) => {
  const [[node], observer] = [await startNodes(t, 1), await peer(t)];
  const port = portOf(node.address);
  const far = Buffer.from((await observer.ask(port, "ping")).id.map((byte) => ~byte));
  const contacts = [];
  async function introduce(count) {
    for (let i = 0; i < count; i++) {
      contacts.push(await peer(t, Buffer.from(far).fill(contacts.length, 31)));
      await contacts.at(-1).ask(port, "ping");
    }
  }
  await introduce(20);
  for (const contact of contacts.slice(1)) contact.isMuted = true;
  await introduce(5);
  const living = String(contacts.flatMap(({ isMuted, port }) => (isMuted ? [] : [port])).sort());
  t.true(await eventually(async () => String((await observer.namedBy(port, far)).sort()) === living));
});

test("a node understands k-rpc, which version 0.1 speaks, and is understood by it", async (t) => {
  const socket = createSocket("udp4").bind(0, "127.0.0.1");
  await once(socket, "listening");
  const rpc = createRpc({ socket, bootstrap: false, idLength: 32, timeout: 20_000 });
  t.teardown(() => rpc.destroy());
  rpc.on("query", (query, sender) => rpc.response(sender, query, {}, []));
  const node = await serve(await openStore("memory"), { join: [`dht://127.0.0.1:${socket.address().port}`] });
  t.teardown(node.close);
  const [other] = await startNodes(t, 1, { join: [node.address] });
  rpc.nodes.remove(rpc.nodes.toArray().find(({ port }) => port === portOf(other.address)).id);
  const found = [];
  const query = { q: "find_node", a: { target: Buffer.alloc(32) } };
  await new Promise((done) => rpc.closest(query.a.target, query, (_, { port }) => found.push(port), done));
  t.deepEqual(found, [portOf(node.address), portOf(other.address)]);
});
