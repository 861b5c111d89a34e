import test from "ava";
import { FaultError, limit, LimitError } from "../../dist/runtime/index.js";
import { compile } from "../../dist/src/compiler/compile.js";
import { instantiate } from "../optimizer/differential.js";
import { Random } from "../optimizer/programs.js";
import { recipePrograms } from "./programs.js";
import { check, newTally } from "./differential.js";

for (const [kind, count] of Object.entries({ typed: 120, arithmetic: 300, blocks: 60, postfix: 150 })) {
  test(`random ${kind} exports agree with the rewriter, and leave their arguments as they were`, (t) => {
    const tally = newTally();
    t.deepEqual(Array.from({ length: count }, (_, i) => check(i + 1, tally, kind) ?? []).flat(), []);
    t.true(tally.native > count / 2 && (tally.faults > 0 || kind === "blocks"), JSON.stringify(tally));
  });
}

test("native code has a way for every operation", (t) => {
  const neverNative = recipePrograms(new Random(1)).filter((made) => {
    const tally = {};
    const run = instantiate(compile(made.source, { mainOnly: true }).code, tally);
    for (let tries = 0; tries < 60 && !tally.native; tries++) {
      try {
        limit({ milliseconds: 200 }, () => run(...made.arguments()));
      } catch (error) {
        if (!(error instanceof FaultError || error instanceof LimitError)) throw error;
      }
    }
    return !tally.native;
  });
  t.deepEqual(
    neverNative.map(({ recipe }) => recipe),
    [],
  );
});
