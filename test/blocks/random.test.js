import test from "ava";
import { format } from "../../dist/src/tools/api/index.js";
import { Random } from "../optimizer/programs.js";
import { treeOf } from "../support/fuzz-syntax.js";
import { check, newTally } from "./differential.js";
import { blockProgram } from "./programs.js";

const seeds = (count) => Array.from({ length: count }, (_, i) => i + 1);

test("random blocks agree when compiled, rewritten and interpreted directly", (t) => {
  const tally = newTally();
  t.deepEqual(
    seeds(250).flatMap((seed) => check(seed, tally) ?? []),
    [],
  );
  t.true(tally.results > 400 && tally.faults > 0 && tally.compiled > 700, JSON.stringify(tally));
});

test("laying a block out keeps its tree and its comments, and is idempotent", (t) => {
  for (const seed of seeds(100)) {
    const random = new Random(seed);
    const source = blockProgram(random).replace(/(?<=[{;,]) /g, () =>
      random.pick([" ", " ", "\n", " (* c *) ", " (* c *)\n"]),
    );
    const formatted = format(source);
    t.is(treeOf(formatted), treeOf(source), source);
    t.is(formatted.split("(* c *)").length, source.split("(* c *)").length);
    t.is(format(formatted), formatted);
  }
});
