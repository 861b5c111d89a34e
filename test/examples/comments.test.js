import { readFileSync } from "node:fs";
import test from "ava";
import { compile, format } from "../../dist/src/tools/api/index.js";
import { interpret } from "../../dist/src/compiler/terms/interpret.js";
import { listExamples } from "../../dist/src/compiler/modules/examples.js";
import { link } from "../../dist/src/compiler/modules/link.js";
import { examples } from "../../scripts/examples.js";

const index = readFileSync("examples/README.md", "utf8");

for (const { name, source } of examples) {
  test(`${name} is listed, is formatted and draws no warning`, (t) => {
    t.true(index.includes(`(${name}.ench)`));
    t.is(format(source), source);
    t.deepEqual(compile(source).warnings, []);
  });

  test(`the comments in ${name} hold`, (t) => {
    const { scope } = link(source);
    for (const example of listExamples(source))
      t.is(String(interpret(link(example.source, { scope }).program)()), example.expected);
  });
}
