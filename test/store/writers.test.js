// Real processes writing to one folder. KILLS=100 sets how many are killed.
import { setTimeout } from "node:timers/promises";
import test from "ava";
import { evaluate } from "../../dist/src/tools/api/index.js";
import { openStore } from "../../dist/src/tools/store/index.js";
import { Random } from "../runtime/random.js";
import { enchilada, evaluateWith, start, temporaryFolder } from "../support/stores.js";

const sourceOf = (writer, index) => `600 ~ [=${writer} ${index}] *`;
const script = (writer, count) => Array.from({ length: count }, (_, i) => `=${sourceOf(writer, i)}\n.s\n`).join("");
const referencesIn = (output) => output.match(/^\(.{44}\)$/gm) ?? [];

async function checkAll(t, folder, writer, references) {
  const store = await openStore(folder);
  for (const [index, reference] of references.entries())
    t.true(evaluate(sourceOf(writer, index)).equals(await evaluateWith(store, reference)));
}

test.serial("a writer killed at random moments leaves every reference that it printed readable", async (t) => {
  t.timeout(600_000);
  const [folder, random, printed] = [temporaryFolder(t), new Random(1), []];
  for (let round = 0; round < Number(process.env.KILLS ?? 6); round++) {
    // Each value is begun by two writers, so the second meets what the first left half done.
    const writer = start(t, ["repl", "--store", folder]);
    writer.child.stdin.write(script(round >> 1, 2000));
    await writer.until(/\n/);
    await setTimeout(random.below(400));
    t.is((await writer.kill()).status, null);
    printed.push(referencesIn(writer.stdout));
  }
  for (const [round, references] of printed.entries()) await checkAll(t, folder, round >> 1, references);
  t.true(printed.flat().length > 0);
  t.log(`${printed.flat().length} references from ${printed.length} writers`);
});

test.serial("several processes can write the same chunks at once", async (t) => {
  const folder = temporaryFolder(t);
  const write = () => enchilada(t, ["repl", "--store", folder], { input: script(0, 20) });
  const outputs = (await Promise.all([write(), write(), write()])).map(({ stdout, stderr }) => stdout + stderr);
  t.deepEqual(outputs, [outputs[0], outputs[0], outputs[0]]);
  t.is(referencesIn(outputs[0]).length, 20);
  await checkAll(t, folder, 0, referencesIn(outputs[0]));
});
