import { readFileSync } from "node:fs";
import test from "ava";
import { library } from "../../dist/src/compiler/library/library.js";
import { CompileError, evaluate, FaultError } from "../../dist/src/tools/api/index.js";
import { load } from "../support/load.js";

/** `!` for a fault or the checker's error for one, and `error` for a compile error. */
async function outcome(run, expected) {
  try {
    return String(await run());
  } catch (error) {
    if (error instanceof FaultError) return "!";
    if (error instanceof CompileError) return expected === "!" && !/is not defined/.test(error.message) ? "!" : "error";
    throw error;
  }
}

const casesIn = (name) =>
  readFileSync(new URL(`${name}.cases`, import.meta.url), "utf8")
    .split("\n")
    .filter((line) => line && !line.startsWith("# "));

const suites = {
  strict: casesIn("strict"),
  blocks: casesIn("strict-blocks"),
  concurrency: casesIn("strict-concurrency"),
  library: Array.from(library.values(), ({ example }) => example),
};

for (const [suite, lines] of Object.entries(suites)) {
  for (const line of lines) {
    const arrow = line.lastIndexOf("==>");
    const source = `import "std/strict"; ${line.slice(0, arrow)}`;
    const expected = line.slice(arrow + 3).trim();
    test(`${suite}: ${line}`, async (t) => {
      t.is(await outcome(() => evaluate(source), expected), expected, "evaluated");
      for (const optimize of [true, false])
        t.is(
          await outcome(async () => (await load(source, { optimize })).default(), expected),
          expected,
          optimize ? "optimised" : "not optimised",
        );
    });
  }
}
