// The fixture was written by the first version of the stored form. It is never to be written again.
import { readFileSync } from "node:fs";
import test from "ava";
import { evaluate } from "../../dist/src/tools/api/index.js";
import { openStore, saveModule, saveValue } from "../../dist/src/tools/store/index.js";
import { evaluateWith } from "../support/stores.js";

const fixture = await openStore("test/fixtures/store-v1");
const entries = JSON.parse(readFileSync("test/fixtures/store-v1/contents.json", "utf8"));

for (const { title, reference, use, prints, value, module } of entries) {
  test(`version 1 is read: ${title}`, async (t) => {
    t.is(String(await evaluateWith(fixture, use.replaceAll("REFERENCE", reference))), prints);
  });

  if (value === undefined && module === undefined) continue;
  test(`the reference has not changed: ${title}`, async (t) => {
    const store = await openStore("memory");
    t.is(await (module ? saveModule(module, store) : saveValue(evaluate(value), store)), reference);
  });
}
