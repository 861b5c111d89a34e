import fs from "node:fs";
import { join } from "node:path";
import test from "ava";
import { CompileError, evaluate } from "../../dist/src/tools/api/index.js";
import { saveDocument } from "../../dist/src/tools/store/form/document.js";
import { openStore, saveValue, StoreError } from "../../dist/src/tools/store/index.js";
import { referenceTo } from "../../dist/src/tools/store/reference.js";
import { chunkOf } from "../../dist/src/tools/store/store.js";
import { evaluateWith, temporaryFolder } from "../support/stores.js";

const refuses = (t, store, reference, message) =>
  t.throwsAsync(evaluateWith(store, reference), { instanceOf: CompileError, message });

async function withRoot(store, ...parts) {
  const chunk = chunkOf(Buffer.concat(parts.map((part) => Buffer.from(part))));
  await store.put([chunk]);
  return referenceTo(chunk.key);
}

test("any chunk that is missing, cut, altered or grown is an error, and saving again mends it", async (t) => {
  const folder = temporaryFolder(t);
  const [store, value] = [await openStore(folder), evaluate("700 ~")];
  const reference = await saveValue(value, store);
  t.true((await store.keys()).length > 3);
  for (const key of await store.keys()) {
    const path = join(folder, key.slice(0, 2), key.slice(2));
    for (const [damage, message] of [
      [() => fs.rmSync(path), /is missing from|is not in/],
      [() => fs.truncateSync(path, 0), /is damaged/],
      [() => fs.truncateSync(path, 10), /is damaged/],
      [() => fs.truncateSync(path, 2 ** 24), /is damaged/],
      [() => fs.writeFileSync(path, fs.readFileSync(path).reverse()), /is damaged/],
    ]) {
      damage();
      await refuses(t, store, reference, message);
      await saveValue(value, store);
      t.true(value.equals(await evaluateWith(store, reference)));
    }
  }
});

test("a newer format says to update", async (t) => {
  const store = await openStore("memory");
  await refuses(t, store, await withRoot(store, "enchilada 3 whatever comes"), /version 3 .* update enchilada-lang/);
});

test("a few chunks cannot claim to be a vast document", async (t) => {
  const store = await openStore("memory");
  let hashes = Buffer.alloc(992, "1");
  for (let level = 0; level < 9; level++) {
    const chunk = chunkOf(hashes);
    await store.put([chunk]);
    hashes = Buffer.from(chunk.key.repeat(level < 8 ? 31 : 1), "hex");
  }
  await refuses(t, store, await withRoot(store, "enchilada 1 value 1000000 9\n", hashes), /wrong length/);
  await refuses(t, store, await withRoot(store, "enchilada 1 value 99999999999 9\n", hashes), /over the limit/);
});

test("text with the right hash and the wrong form is refused", async (t) => {
  const store = await openStore("memory");
  for (const [text, message] of [
    ["(=1 2)", /recipe/],
    ["(=[a] .)", /recipe/],
    ["{x=(=[$0] `)}", /recipe/],
    ["(a) (a)\n1", /used before it is defined/],
    ["(f 1)", /never defined/],
    ["{x=$1}", /no lambda has the parameter/],
    ["{x x=1}", /parameters are wrong/],
    ['"\\ud800"', /string/],
    ["[1", /never closed/],
    [`{x=${"[".repeat(5000)}$0${"]".repeat(5000)}}`, /depth limit/],
  ])
    await refuses(t, store, await saveDocument({ kind: "value", text }, store), message);
});

test.serial("a full disk gives an error, no reference and no litter", async (t) => {
  const folder = temporaryFolder(t);
  const { writeFileSync } = fs;
  t.teardown(() => (fs.writeFileSync = writeFileSync));
  fs.writeFileSync = (path, bytes) => {
    writeFileSync(path, bytes.subarray(0, 5));
    throw Object.assign(new Error("ENOSPC"), { errno: process.platform === "win32" ? -4055 : -28 });
  };
  const store = await openStore(folder);
  await t.throwsAsync(saveValue(evaluate("[a]"), store), { instanceOf: StoreError, message: /no space left/ });
  t.deepEqual(fs.readdirSync(folder, { recursive: true }), ["drafts"]);
});

test("a file where the folder should be is an error", async (t) => {
  const path = join(temporaryFolder(t), "file");
  fs.writeFileSync(path, "");
  await t.throwsAsync(saveValue(evaluate("1"), await openStore(path)), { message: /^cannot write to the store in/ });
});
