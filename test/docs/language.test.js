import { readFileSync } from "node:fs";
import test from "ava";
import { evaluate } from "../../dist/src/tools/api/index.js";
import { infixHelp, operatorHelp, strictHelp } from "../../dist/src/compiler/syntax/operator-help.js";

const page = readFileSync("docs/language.md", "utf8");
const blocks = page.split("```").filter((_, index) => index % 2 === 1);
const inline = Array.from(
  page.slice(page.indexOf("# The kernel")).matchAll(/(?<=\s)`([^`\n]+ ==> [^`\n]+)`/g),
  ([, code]) => code,
);
const examples = [...blocks.flatMap((block) => block.split("\n")), ...inline].filter((line) => line.includes(" ==> "));

const holds = test.macro((t, lines, atLeast) => {
  t.true(lines.length >= atLeast);
  for (const [source, result] of lines.map((line) => line.split(" ==> ")))
    t.is(String(evaluate(source)), result, source);
});

const examplesOf = (help) => Array.from(help.values(), ({ example }) => example);

test("the language reference's examples hold", holds, examples, 45);
test("every operator's help has an example that holds", holds, examplesOf(operatorHelp), 20);
test("every infix operator's help has an example that holds", holds, examplesOf(infixHelp), 25);
test(
  "every strict operator's help has an example that holds",
  holds,
  examplesOf(strictHelp).map((line) => `import "std/strict"; ${line}`),
  13,
);
