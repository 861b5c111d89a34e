// Each word that has a native twin, compiled, beside its definition in the rewriter.
import test from "ava";
import fc from "fast-check";
import { compile, evaluate } from "../../dist/src/compiler/compile.js";
import { TWINS } from "../../dist/src/compiler/terms/twins.js";
import { load } from "../support/load.js";
import { integer } from "../support/words.js";
import { instantiate } from "./differential.js";

const text = fc.string({ unit: fc.constantFrom(..."ab,-012 é😀"), maxLength: 9 });
const small = fc.integer({ min: -3, max: 70 });
const element = fc.oneof(small, text, fc.array(small, { maxLength: 2 }));
const list = fc.array(element, { maxLength: 80, size: "max" });
const table = fc.oneof(
  list,
  fc.array(fc.tuple(element, element)).map((entries) => new Map(entries)),
);
const wrapped = element.map((key) => [key]);
const odd = fc
  .constantFrom("_[1;2]", "[a=1;a=2]", "[1 2;=;3]", '["a" b]', '["a"=1;"b"]', "[1 2 +]", "3 ~", "_2", "5")
  .map((source) => evaluate(source));

const OPERANDS = {
  unwrap: [fc.array(small)],
  range: [small, small],
  take: [list, small],
  skip: [list, small],
  at: [fc.array(small, { minLength: 9 }), fc.nat(9)],
  lookup: [table, wrapped],
  contains: [table, wrapped],
  group: [table],
  tally: [list],
  band: [integer, integer],
  bor: [integer, integer],
  bxor: [integer, integer],
  shl: [integer, fc.integer({ min: -70, max: 70 })],
  show: [integer],
  parse_int: [fc.oneof(integer.map(String), integer.map(String), text)],
  join: [fc.array(text), text],
  split: [text, fc.oneof(text, fc.constantFrom(",", "a", "", "😀"))],
};

for (const word of Object.keys(TWINS)) {
  test(`the twin of ${word} gives what its definition does`, (t) => {
    const tally = {};
    const [fast, reference] = [true, false].map((optimize) =>
      instantiate(compile(`import "std"; ${word}`, { optimize, mainOnly: true }).code, tally),
    );
    const operands = OPERANDS[word].map((usual) => fc.oneof({ arbitrary: usual, weight: 6 }, odd));
    const property = fc.property(...operands, (...args) => String(fast(...args)) === String(reference(...args)));
    fc.assert(property, { seed: 12, numRuns: 200 });
    t.true(tally.compiled > 80, `only ${tally.compiled} calls stayed in compiled code`);
  });
}

test("a user's word has no twin, whatever it is called", async (t) => {
  const { default: run } = await load('import "std"; band = {a b=a b +}; take = {a b=b}; {a b=a b band a b take}');
  t.is(String(run(12, 10)), "22 10");
});
