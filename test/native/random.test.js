import test from "ava";
import { check, newTally } from "./differential.js";

for (const [kind, count] of Object.entries({ typed: 120, arithmetic: 300, blocks: 60, postfix: 150 })) {
  test(`random ${kind} exports agree with the rewriter, and leave their arguments as they were`, (t) => {
    const tally = newTally();
    t.deepEqual(Array.from({ length: count }, (_, i) => check(i + 1, tally, kind) ?? []).flat(), []);
    t.true(tally.native > count / 2 && (tally.faults > 0 || kind === "blocks"), JSON.stringify(tally));
  });
}
