import { readdirSync, readFileSync } from "node:fs";
import test from "ava";
import { twins } from "../../bench/library/twins.mjs";
import { load } from "../support/load.js";

const folder = new URL("../../bench/library/", import.meta.url);
const smallSizes = { queens: 5, change: 12, "edit-distance": 12 };

for (const file of readdirSync(folder).filter((name) => name.endsWith(".ench"))) {
  const name = file.replace(/\.ench$/, "");
  test(`${name} agrees with its twin`, async (t) => {
    const { default: run } = await load(readFileSync(new URL(file, folder), "utf8"));
    const size = smallSizes[name] ?? 50;
    const args = twins[name].args?.(size) ?? [size];
    t.deepEqual(run(...args).toJS(), twins[name].run(...args));
  });
}
