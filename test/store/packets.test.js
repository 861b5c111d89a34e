import bencode from "bencode";
import test from "ava";
import { evaluate } from "../../dist/src/tools/api/index.js";
import { saveValue } from "../../dist/src/tools/store/index.js";
import { Random } from "../runtime/random.js";
import { peer, portOf } from "../support/peers.js";
import { enchilada, evaluateWith, opened, start } from "../support/stores.js";

const nodeOptions = ["--max-old-space-size=32"];
const ID = Buffer.alloc(32, 7);

const MALFORMED = [
  "l-3:",
  "d-3:",
  "d1:al-3:",
  "d1:a-6:e",
  "d1:al-3.5:",
  "d1:al+0:-3:e",
  "l:",
  "",
  "d1:a99999999999999999999:x",
  "l".repeat(60_000),
  `d1:a${"l".repeat(2000)}${"e".repeat(2000)}e`,
  `d1:al${"le".repeat(30_000)}ee`,
  "d1:ade1:q4:ping1:ti99999999999999999999999e1:y1:qe",
  "d1:ade1:q4:ping1:td6:lengthi999999999e9:__proto__lee1:y1:qe",
  "d1:ad2:idd9:__proto__1:xee1:q4:ping1:t2:aa1:y1:qe",
  "d1:ad5:chunkd9:__proto__1:xee1:q9:put_chunk1:t2:aa1:y1:qe",
];

/** A packet that is sound, or has fields of the wrong types, and then is damaged in a few places. */
function fuzzed(random) {
  const pick = (choices) => choices[random.below(choices.length)];
  const bytes = (length) => Buffer.from(Array.from({ length }, () => random.below(256)));
  const field = () => pick([bytes(32), bytes(32), bytes(random.below(70)), random.below(9) - 4, [bytes(2)], { a: [] }]);
  const fields = { id: field(), run: field(), target: field(), key: field(), keys: field(), chunk: field() };
  const q = pick(["ping", "find_node", "get_chunk", "put_chunk", "offer_chunks", field()]);
  let text = bencode.encode({ t: field(), y: pick("qqqre"), q, a: fields, r: fields, e: field() }).toString("latin1");
  for (let edits = random.below(4); edits > 0; edits--) {
    const at = random.below(text.length + 1);
    const piece = pick(["", "l", "d", "e", "i", ":", "-", ".", "9", `l-${random.below(9)}:`, "9:__proto__", "le"]);
    text = text.slice(0, at) + piece.repeat(pick([1, 1, 1, 500])) + text.slice(at + pick([0, 0, 1, 3, 999]));
  }
  return Buffer.from(text, "latin1");
}

test("no packet ends a node that has a small heap, or makes it print", async (t) => {
  const node = start(t, ["store", "serve", "--store", "memory"], { nodeOptions });
  const address = (await node.until(/\n/)).trim();
  const [sender, port, random] = [await peer(t), portOf(address), new Random(1)];
  // Waiting for an answer keeps the node's buffer from overflowing, so that it reads every packet.
  const catchUp = () => sender.ask(port, "ping");
  for (const packet of MALFORMED) await sender.send(packet, port).then(catchUp);
  for (let count = 1; count <= 10_000; count++) {
    await sender.send(fuzzed(random), port);
    if (count % 25 === 0) await catchUp();
  }
  const { kept } = await sender.ask(port, "put_chunk", { chunk: "still here" });
  t.is(kept, 1);
  t.is((await node.kill("SIGTERM")).stderr.trim().split("\n").length, 1, node.stderr);
});

test("no packet ends a client", async (t) => {
  const hostile = await peer(t, ID, (name, fields, sender) => {
    for (const packet of MALFORMED.filter(({ length }) => length < 100)) hostile.send(packet, sender.port);
    return {};
  });
  const run = await enchilada(t, ["store", "get", `${"A".repeat(43)}=`, "--store", hostile.address], { nodeOptions });
  t.is(run.status, 1);
  t.regex(run.stderr, /it is not in the store/);
});

test("answers with fields of the wrong types are passed over", async (t) => {
  // The last names a node on port 0, where nothing can be sent.
  for (const wrong of [7, [], {}, "short", Buffer.alloc(38)]) {
    const odd = await peer(t, ID, () => ({ nodes: wrong, absent: wrong, run: wrong, kept: wrong, chunk: wrong }));
    const store = await opened(t, odd.address);
    await t.throwsAsync(saveValue(evaluate("1"), store), { name: "StoreError", message: /did not save it/ });
    await t.throwsAsync(evaluateWith(store, `(${"A".repeat(43)}=)`), { message: /is not in|is damaged/ });
  }
});
