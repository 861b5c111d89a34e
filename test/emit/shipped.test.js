// The fixture stands for modules that users have shipped, so it must never be compiled again.
import { readFileSync } from "node:fs";
import test from "ava";
import { link, VERSION } from "../../dist/runtime/index.js";
import * as shipped from "../fixtures/module-v1.mjs";
import { load } from "../support/load.js";

const CALLS = [[], [6], [7, 3], [-7, 4], [[3, 1, 2]], [[1, 2], 2], [[4, 5], [5]], [{ price: 9 }], ["text", 1]];

test("a module compiled for version 1 gives the rewriter's results", async (t) => {
  const reference = await load(readFileSync("test/fixtures/module-v1.ench", "utf8"), { optimize: false });
  t.deepEqual(Object.keys(shipped), Object.keys(reference));
  const outcome = (run, args) => String(run.with({ rate: 3 })(...args));
  for (const [name, run] of Object.entries(shipped))
    for (const args of CALLS) t.is(outcome(run, args), outcome(reference[name], args), name);
});

test("it recurses in the heap", (t) => {
  t.is(shipped.bounce(300_001).toJS(), 100_001);
});

test("a module that is newer than the runtime says so", (t) => {
  t.throws(() => link(VERSION + 1), { message: /needs version \d+ of the Enchilada runtime, but found version \d+/ });
});
