import test from "ava";
import { check } from "./differential.js";

const PROGRAMS = 200;

for (const first of [0, 1000, 2000]) {
  test(`random programs from seed ${first} give the rewriter's results`, (t) => {
    const tally = {};
    for (let seed = first; seed < first + PROGRAMS; seed++) t.is(check(seed, tally), undefined);
    // A generator whose programs stuck or bailed would test only the rewriter.
    t.true(tally.calls > PROGRAMS * 5 && tally.compiled > tally.calls / 2, JSON.stringify(tally));
  });
}

test("random programs that change shared lists and tables give the rewriter's results", (t) => {
  const tally = {};
  for (let seed = 0; seed < PROGRAMS; seed++) t.is(check(seed, tally, "aliasing"), undefined);
  t.true(tally.calls > PROGRAMS && tally.compiled > tally.calls / 2, JSON.stringify(tally));
});

test("random strict programs give the rewriter's results and faults", (t) => {
  const tally = {};
  for (let seed = 0; seed < 3 * PROGRAMS; seed++) t.is(check(seed, tally, "strict"), undefined);
  t.true(tally.compiled > tally.calls / 2 && tally.faults > 20 * tally.missed + 100, JSON.stringify(tally));
});
