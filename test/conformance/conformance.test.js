import { readFileSync } from "node:fs";
import test from "ava";
import { evaluate } from "../../dist/src/tools/api/index.js";
import { load } from "../support/load.js";

for (const suite of ["reference", "kernel", "modules", "std"]) {
  const lines = readFileSync(new URL(`${suite}.cases`, import.meta.url), "utf8").split("\n");
  for (const line of lines.filter((line) => line && !line.startsWith("# "))) {
    const arrow = line.lastIndexOf("==>");
    const source = (suite === "std" ? 'import "std"; ' : "") + line.slice(0, arrow);
    const expected = line.slice(arrow + 3).trim();
    test(`${suite}: ${line}`, async (t) => {
      t.is(String(evaluate(source)), expected, "evaluated");
      for (const optimize of [true, false]) {
        const { default: run } = await load(source, { optimize });
        t.is(String(run()), expected, optimize ? "optimised" : "not optimised");
      }
    });
  }
}
