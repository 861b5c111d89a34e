import { readFileSync } from "node:fs";
import test from "ava";
import { interpret } from "../../dist/src/compiler/terms/interpret.js";
import { link } from "../../dist/src/compiler/modules/link.js";
import { load } from "../support/load.js";

const page = readFileSync("docs/tutorial.md", "utf8");
const queens = readFileSync("examples/queens.ench", "utf8");
const blocks = (language) =>
  Array.from(page.matchAll(new RegExp(`^\`{3}${language}\n(.*?)^\`{3}`, "gms")), ([, code]) => code);

/** An example is one line, and a declaration runs to the `;` that ends a line. */
const entries = blocks("enchilada").flatMap((block) => block.match(/^.* ==> .*$|^\S[^]*?;$/gm));

test("the tutorial's examples hold, in the scope of the declarations before them", (t) => {
  let scope;
  for (const [source, expected] of entries.map((entry) => entry.split(" ==> "))) {
    const linked = link(source, { scope });
    scope = linked.scope;
    if (expected) t.is(String(interpret(linked.program)()), expected, source);
  }
});

test("the tutorial's last definitions are those of the example", (t) => {
  for (const definition of entries.filter((entry) => entry.endsWith(";")).slice(-3))
    t.true(queens.includes(definition), definition);
});

test("the tutorial's JavaScript gives what its comments say", async (t) => {
  const { is_safe, solutions } = await load(queens);
  for (const [, code, result] of blocks("js")[0].matchAll(/^(.+); \/\/ (.+)$/gm))
    t.deepEqual(new Function("is_safe", "solutions", `return ${code}`)(is_safe, solutions), JSON.parse(result));
});
