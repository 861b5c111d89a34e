import { readFileSync } from "node:fs";
import test from "ava";
import { evaluate } from "../../dist/src/tools/api/index.js";
import { reference, sectionsOf } from "../../scripts/std-reference.js";
import { load } from "../support/load.js";

const sections = sectionsOf(readFileSync("std/std.ench", "utf8"));

// A new word would change every program that uses its name as a symbol, so this list never grows.
const WORDS = {
  Stack: "dup drop swap over nip rot unrot",
  Quotations: "apply dip wrap unwrap combine eval",
  Logic: "true false not and or if when times while",
  Comparing: "eq ne lt le gt ge min max",
  Integers: "sub abs sign div rem mod pow modpow gcd isqrt band bor bxor shl shr",
  Sequences:
    "size range take skip at first last map filter fold sum product zip sort distinct contains wrap_each unwrap_each",
  Maps: "keys values lookup group tally",
  Text: "chars show parse_int join split",
};

test("the library has exactly the words that it was released with", (t) => {
  const found = sections.map(({ title, words }) => [title, words.map(({ name }) => name).join(" ")]);
  t.deepEqual(Object.fromEntries(found), WORDS);
});

test("the library's own parts are not offered", (t) => {
  t.is(String(evaluate('import "std"; [choose;half;glue]')), "[choose;half;glue]");
});

for (const { name, examples } of sections.flatMap(({ words }) => words)) {
  test(`the examples of ${name} use it and hold`, async (t) => {
    for (const [source, result] of examples.map((line) => line.split(" ==> "))) {
      t.true(source.split(" ").includes(name), source);
      t.is(String(evaluate(`import "std"; ${source}`)), result, source);
      t.is(String((await load(`import "std"; ${source}`)).default()), result, source);
    }
  });
}

test("docs/std.md is current", async (t) => {
  t.is(readFileSync("docs/std.md", "utf8"), await reference(), "run: node scripts/std-reference.js");
});
