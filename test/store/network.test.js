import { createSocket } from "node:dgram";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import test from "ava";
import { evaluate, Expression } from "../../dist/src/tools/api/index.js";
import { openStore, saveValue, serve, StoreError } from "../../dist/src/tools/store/index.js";
import { Random } from "../runtime/random.js";
import { enchilada, evaluateWith, opened, start, startNodes, temporaryFolder } from "../support/stores.js";

const value = evaluate("9000 ~");
const portOf = (address) => Number(address.split(":")[2]);

/** A port on which nothing answers. */
async function silentAddress(t) {
  const socket = createSocket("udp4").bind(0, "127.0.0.1");
  t.teardown(() => socket.close());
  await once(socket, "listening");
  return `dht://127.0.0.1:${socket.address().port}`;
}

test.serial("five processes: 1 MB outlives two of them, and then a restart of all", async (t) => {
  const home = temporaryFolder(t);
  async function startFive() {
    const startOne = async (index, ...args) => {
      const run = start(t, ["store", "serve", "--store", `node ${index}`, ...args], { home });
      return { kill: run.kill, address: (await run.until(/\n/)).trim() };
    };
    const first = await startOne(0);
    return [first, ...(await Promise.all([1, 2, 3, 4].map((index) => startOne(index, "--join", first.address))))];
  }
  const random = new Random(1);
  const text = `${Expression.from(random.list(100_000, () => 1e8 + random.below(9e8)))}\n`;
  t.true(text.length >= 1e6);
  writeFileSync(join(home, "value.ench"), text);
  const through = ({ address }, ...args) => enchilada(t, ["store", ...args, "--store", address], { home });

  const nodes = await startFive();
  t.regex(nodes[0].address, /^dht:\/\/127\.0\.0\.1:\d+$/);
  const reference = (await through(nodes[0], "put", "value.ench")).stdout.trim();
  await Promise.all([nodes[0].kill(), nodes[1].kill()]);
  t.true((await through(nodes[2], "get", reference)).stdout === text);
  await Promise.all(nodes.map((node) => node.kill()));
  t.true((await through((await startFive())[4], "get", reference)).stdout === text);
});

test.serial("among more nodes than a bucket holds, each chunk goes to three and is found from anywhere", async (t) => {
  const nodes = await startNodes(t, 60);
  const reference = await saveValue(value, await opened(t, nodes[7].address));
  const held = (await Promise.all(nodes.map(({ store }) => store.keys()))).flat();
  t.is(held.length, 3 * new Set(held).size);
  await Promise.all([nodes[0].close(), nodes[7].close()]);
  t.true(value.equals(await evaluateWith(await opened(t, nodes[41].address), reference)));
});

test("a node that starts with chunks announces them", async (t) => {
  const [[other], own] = [await startNodes(t, 1), await openStore("memory")];
  const reference = await saveValue(value, own);
  const node = await serve(own, { host: "127.0.0.1", join: [other.address] });
  await node.announced;
  await node.close();
  t.true(value.equals(await evaluateWith(other.store, reference)));
});

test("a node that joins later is given its share", async (t) => {
  const [first] = await startNodes(t, 1);
  const reference = await saveValue(value, await opened(t, first.address));
  const [late] = await startNodes(t, 1, { join: [first.address] });
  while ((await late.store.keys()).length < (await first.store.keys()).length) await setTimeout(20);
  t.true(value.equals(await evaluateWith(late.store, reference)));
});

test("a damaged copy is passed over, and reported if it is the only one", async (t) => {
  const nodes = await startNodes(t, 3);
  const store = await opened(t, nodes[0].address);
  const reference = await saveValue(value, store);
  const damage = async (node) => node.store.put((await node.store.keys()).map((key) => ({ key, bytes: [1] })));
  await Promise.all(nodes.slice(1).map(damage));
  t.true(value.equals(await evaluateWith(store, reference)));
  await damage(nodes[0]);
  await t.throwsAsync(evaluateWith(store, reference), { message: /is damaged/ });
});

test("a full node refuses, and keeps what it has", async (t) => {
  const [node] = await startNodes(t, 1, { maxBytes: 40_960 });
  const store = await opened(t, node.address);
  const reference = await saveValue(evaluate("[a]"), store);
  await t.throwsAsync(saveValue(value, store), { instanceOf: StoreError, message: /it is full/ });
  t.is((await node.store.keys()).length, 10);
  t.is(String(await evaluateWith(store, reference)), "[a]");
});

test("an unreachable node is an error for saving, reading and joining", async (t) => {
  const address = await silentAddress(t);
  const message = new RegExp(`${address}: no node answers`);
  await Promise.all([
    t.throwsAsync(saveValue(value, await opened(t, address)), { message }),
    t.throwsAsync(evaluateWith(await opened(t, address), `(${"A".repeat(43)}=)`), { message }),
    t.throwsAsync(startNodes(t, 1, { join: [address] }), { message }),
  ]);
});

test("a port that is taken is an error", async (t) => {
  const port = portOf(await silentAddress(t));
  await t.throwsAsync(startNodes(t, 1, { port }), { instanceOf: StoreError, message: /already in use/ });
});

test("malformed packets do not stop a node", async (t) => {
  const [node] = await startNodes(t, 1);
  const socket = createSocket("udp4").bind(0, "127.0.0.1");
  t.teardown(() => socket.close());
  for (const packet of [
    "junk",
    "d1:yd8:toStringi1eee",
    "d1:y1:qe",
    "d1:ai1e1:qi1e1:y1:qe",
    "d1:ad6:targeti1ee1:q9:find_node1:t2:aa1:y1:qe",
    "d1:ad3:key2:..e1:q9:get_chunk1:t2:aa1:y1:qe",
    `d1:ad5:chunk2000:${"x".repeat(2000)}e1:q9:put_chunk1:t2:aa1:y1:qe`,
  ])
    await new Promise((sent) => socket.send(packet, portOf(node.address), "127.0.0.1", sent));
  await saveValue(evaluate("[a]"), await opened(t, node.address));
  t.is((await node.store.keys()).length, 1);
});
