import { readdirSync, readFileSync } from "node:fs";
import test from "ava";
import { twins as assorted } from "../../bench/assorted/twins.mjs";
import { twins as everyday } from "../../bench/everyday/twins.mjs";
import { twins as library } from "../../bench/library/twins.mjs";
import { twins as programs } from "../../bench/programs/twins.mjs";
import { twins as typical } from "../../bench/typical/twins.mjs";
import { compile } from "../../dist/src/compiler/compile.js";
import { instantiate, verified } from "./differential.js";

const SMALL_SIZES = {
  ackermann: 3,
  change: 12,
  fibonacci: 12,
  matrix: 6,
  permutations: 5,
  queens: 5,
  tree: 6,
  fannkuch: 5,
  "bfs-grid": 12,
  "symbolic-deriv": 4,
};

for (const [suite, twins] of Object.entries({ programs, library, assorted, everyday, typical })) {
  const folder = new URL(`../../bench/${suite}/`, import.meta.url);
  for (const file of readdirSync(folder).filter((name) => name.endsWith(".ench"))) {
    const name = file.replace(/\.ench$/, "");
    test(`${suite}/${name} agrees with its twin, optimised and not, and never bails`, (t) => {
      const source = readFileSync(new URL(file, folder), "utf8");
      const size = twins[name].small ?? SMALL_SIZES[name] ?? 50;
      const args = twins[name].args?.(size) ?? [size];
      const tally = {};
      for (const optimize of [true, false]) {
        const run = instantiate(compile(source, { optimize, mainOnly: true, observe: verified }).code, tally);
        t.deepEqual(run(...args).toJS(), twins[name].run(...args));
      }
      t.is(tally.compiled, 1);
    });
  }
}
