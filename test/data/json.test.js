import test from "ava";
import fc from "fast-check";
import { Expression } from "../../dist/src/tools/api/index.js";
import { readJson } from "../../dist/src/tools/data/json.js";

const read = (text) => new Expression(readJson({ name: "f", text }));

test("converts as a call's argument is converted", (t) => {
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(fc.maxSafeInteger(), fc.boolean(), fc.string({ unit: "binary" })),
      fc.array(tie("value"), { maxLength: 4 }),
      fc.dictionary(fc.string(), tie("value"), { maxKeys: 4 }),
    ),
  }));
  const agrees = (one, indent) => read(JSON.stringify(one, null, indent)).equals(one);
  t.notThrows(() => fc.assert(fc.property(value, fc.nat(2), agrees), { seed: 1, numRuns: 300 }));
});

test("takes nothing that JSON.parse refuses", (t) => {
  const pieces = fc.array(fc.constantFrom(...'[]{},:"\\ 01-e.', '"a"', "true"), { maxLength: 7 });
  function agrees(parts) {
    try {
      read(parts.join(""));
    } catch (error) {
      return error.name === "CompileError";
    }
    return JSON.parse(parts.join("")) !== undefined;
  }
  t.notThrows(() => fc.assert(fc.property(pieces, agrees), { seed: 1, numRuns: 3000 }));
});

test("integers are exact, however they are spelt", (t) => {
  t.is(
    String(read("[-9007199254740993, 1e25, 2.50e1, 7.0, -0, 100e-2]")),
    `[_9007199254740993;1${"0".repeat(25)};25;7;0;1]`,
  );
});

test("any key is just a key, and keeps its place", (t) => {
  t.is(String(read('{"constructor": 1, "2": 2, "__proto__": {"1": 3}}')), '[constructor=1;"2"=2;"__proto__"=["1"=3]]');
});

test("nests to any depth", (t) => {
  t.is(read(`${"[".repeat(100_000)}1${"]".repeat(100_000)}`).size, 1);
});

const refusals = [
  ['{"a": [0, {"b c": 1e9999}]}', '1:19: error: input.a[1]["b c"]: this exponent is over the limit of 1000'],
  ["1e999999999", "1:1: error: input: this exponent is over the limit of 1000"],
  ['{"a": 1, "a": 2}', "1:10: error: input.a: this key appears twice in its object"],
  ['"\\ud800"', "1:1: error: input: text with a lone surrogate has no Enchilada form"],
  ["[1,\n]", "2:1: error: expected a JSON value, but found `]`"],
  ["", "1:1: error: expected a JSON value, but the input ends"],
];

for (const [text, message] of refusals)
  test(`refuses ${JSON.stringify(text)}`, (t) => t.throws(() => read(text), { message: `f:${message}` }));

test("fractions and null are read for any module, and a strict one gets texts and sorted records", (t) => {
  const text = '{"b": [19.99, null, 1.0000000000000000001, 1e-400], "a": ""}';
  t.is(String(read(text)), "[b=[19.99;null;1;0];a]");
  t.is(String(new Expression(readJson({ name: "f", text }, true))), '["a"="";"b"=[19.99;null;1;0]]');
});
