import { generate } from "../../dist/src/compiler/compile.js";
import test from "ava";
import { link } from "../../dist/src/compiler/modules/link.js";
import { writeSource } from "../../dist/src/compiler/optimize/write-source.js";
import { compile } from "../../dist/src/tools/api/index.js";
import { done, project } from "../support/project.js";

const HEAD = 'import "std/strict";\n';
const blockOf = (body) => `${HEAD}{n=\${ ${body} }}`;
const expansionSize = (body) => writeSource(link(blockOf(body)).program.main, true).length;

const SHAPES = {
  "ifs in a row": (size) =>
    `var a := 0; var b := 0; ${"if (n > a) { a += 1 } else if (b) { return b } else { b += a }; ".repeat(size * 10)} a + b`,
  "nested loops": (size) =>
    `var a := 0; ${"for i in 0..n { if (i == a) { break }; while (a < i) { if (a > 9) { return a }; a += 1; ".repeat(size)} ${"} }".repeat(size)}; a`,
  statements: (size) => `var a := n; ${"a := a * 3 %% 7 + n; ".repeat(size * 100)} a`,
};

for (const [name, shape] of Object.entries(SHAPES))
  test(`twice the ${name} make about twice the expansion and the code`, (t) => {
    t.true(expansionSize(shape(6)) < 2.4 * expansionSize(shape(3)));
    const [short, long] = [3, 6].map((size) => compile(blockOf(shape(size))).code.replace(/^ +/gm, "").length);
    t.true(long < 2.4 * short);
  });

test("a long loop runs in a small heap", async (t) => {
  const { enchilada } = project(t, {
    "l.ench": blockOf("var total := 0; var i := 0; while (i < n) { i += 1; total += i }; total"),
  });
  const options = { env: { NODE_OPTIONS: "--max-old-space-size=48" } };
  t.deepEqual(await enchilada(["run", "l.ench", "10000000"], options), done("50000005000000\n"));
  t.deepEqual(await enchilada(["run", "l.ench", "300000", "--no-optimize"], options), done("45000150000\n"));
});

test("the code has the source's variables, and writes in place", (t) => {
  const { code, fallbacks } = generate(
    link(
      blockOf(`var marks := [1] * n; var r := {found: 0}
      for i in 2..!n { if (marks[i]) { r.found += 1; var j := i * i; while (j < n) { marks[j] := 0; j += i } } }
      r`),
    ).program,
  );
  t.deepEqual(fallbacks, []);
  t.regex(code, /marks = perform\(\w+, \$set_or_putOwned, marks, j, 0\);\n\s+j = /);
  t.regex(code, /r = perform\(\w+, \$set_or_putOwned, r, /);
  t.notRegex(code, /\b(marks|j|r)\d\b|share\(marks/);
});

test("a return from a loop is a jump, with no flag", (t) => {
  const { code } = compile(blockOf("for i => x in n { if (x == 3) { return i } }; null"));
  t.regex(code, /push\(stack, i\);\n\s+return;/);
  t.notRegex(code, /state/);
});
