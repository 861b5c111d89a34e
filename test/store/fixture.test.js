// Each fixture was written by its version of the stored form. It is never to be written again.
import { readFileSync } from "node:fs";
import test from "ava";
import { evaluate } from "../../dist/src/tools/api/index.js";
import { openStore, saveModule, saveValue } from "../../dist/src/tools/store/index.js";
import { evaluateWith } from "../support/stores.js";

for (const version of [1, 2]) {
  const folder = `test/fixtures/store-v${version}`;
  const fixture = await openStore(folder);
  for (const { title, reference, use, prints, value, module } of JSON.parse(
    readFileSync(`${folder}/contents.json`, "utf8"),
  )) {
    test(`version ${version} is read: ${title}`, async (t) => {
      t.is(String(await evaluateWith(fixture, use.replaceAll("REFERENCE", reference))), prints);
    });

    if (value === undefined && module === undefined) continue;
    test(`a reference of version ${version} has not changed: ${title}`, async (t) => {
      const store = await openStore("memory");
      t.is(await (module ? saveModule(module, store) : saveValue(evaluate(value), store)), reference);
    });
  }
}
