// These tests change how the whole process sends, so they run one at a time.
import test from "ava";
import { evaluate } from "../../dist/src/tools/api/index.js";
import { saveValue } from "../../dist/src/tools/store/index.js";
import { Random } from "../runtime/random.js";
import { briskNode, losePackets, peer } from "../support/peers.js";
import { eventually } from "../support/project.js";
import { evaluateWith, opened, startNodes } from "../support/stores.js";

async function copiesOfEach(nodes) {
  const held = (await Promise.all(nodes.map(({ store }) => store.keys()))).flat();
  return new Set(held.map((key) => held.filter((other) => other === key).length));
}

test.serial("a save keeps three copies though the first of each query is lost", async (t) => {
  const nodes = await startNodes(t, 3);
  const seen = new Set();
  losePackets(t, (text, from, to) => {
    const query = `${from} ${to} ${/1:q\d+:[a-z_]+/.exec(text)}`;
    return text.endsWith("1:y1:qe") && !seen.has(query) && seen.add(query);
  });
  await saveValue(evaluate("[a]"), await opened(t, nodes[0].address));
  t.deepEqual(await copiesOfEach(nodes), new Set([3]));
});

test.serial("with a tenth of all packets lost, saves keep three copies and loads succeed", async (t) => {
  const random = new Random(1);
  losePackets(t, () => random.below(10) === 0);
  const nodes = await startNodes(t, 6);
  const roundTrip = async ({ address }, i) => {
    const value = evaluate(`${2000 + i} ~ [${i} +] * 1 @`);
    const reference = await saveValue(value, await opened(t, address));
    t.true(value.equals(await evaluateWith(await opened(t, nodes[(i + 1) % 6].address), reference)));
  };
  await Promise.all(nodes.map(roundTrip));
  t.is(Math.min(...(await copiesOfEach(nodes))), 3);
});

test.serial("a node keeps a contact that misses some of its queries", async (t) => {
  const [node, observer] = [await briskNode(t), await peer(t)];
  let queries = 0;
  const patchy = await peer(t, Buffer.alloc(32, 1), () => ++queries % 4 === 0 && {});
  await patchy.ask(node.port, "ping");
  const views = new Set();
  t.true(await eventually(async () => views.add(String(await observer.namedBy(node.port))) && queries > 16));
  t.deepEqual(views, new Set([String(patchy.port)]));
});
