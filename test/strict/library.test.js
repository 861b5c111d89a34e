import { readFileSync } from "node:fs";
import test from "ava";
import fc from "fast-check";
import { evaluate, FaultError, LimitError } from "../../dist/src/tools/api/index.js";
import { page, reference } from "../../scripts/strict-reference.js";
import { load } from "../support/load.js";

const HEAD = 'import "std/strict";\n';
const strict = async (source, options) => (await load(HEAD + source, { filename: "f.ench", ...options })).default;

test("the reference page is up to date", (t) => t.is(readFileSync(page, "utf8"), reference()));

const FAULTS = {
  'cost = {o=o\n "price" get};\ncost': [
    [{ town: "Puebla", count: 2 }],
    'f.ench:3:10: `get` found no "price" in ["count"=2;"town"="Puebla"] (in `cost`)',
  ],
  "{a b=$(a / b)}": [[1, 0], "f.ench:2:10: `/` cannot divide by 0; it was given 1 and 0"],
  "{a b=a b +}": [["a", 1], 'f.ench:2:10: `+` cannot take "a" and 1'],
  "{a=a a *}": [[1.5e-300, "x"], 'f.ench:2:8: `*` cannot take "x" and "x"'],
  "[parse_int] map sum": [[["1", "n/a"]], 'f.ench:2:2: `parse_int` found no integer in "n/a"'],
  "[dup] map sum": [[[7]], "f.ench:2:7: `map` needs one value from its quotation, but for 7 that gave 7 7"],
  '{n=n 0 gt "none left" assert}': [[0], "f.ench:2:23: `assert` stopped the run: none left"],
  sub: [[1], "f.ench:2:1: `sub` needs 2 values, but was given only 1"],
  "{n=0 n 30 pow range [[1] [] while] map 1 sub}": [
    [10],
    `f.ench:2:42: \`sub\` needs numbers; it was given a lazy list of ${10n ** 30n} and 1`,
  ],
};

for (const [source, [args, message]] of Object.entries(FAULTS)) {
  test(`the fault in ${JSON.stringify(source)} is the same, optimised and not`, async (t) => {
    for (const optimize of [true, false]) {
      const run = await strict(source, { optimize, check: false });
      t.throws(() => run(...args).toJS(), { instanceOf: FaultError, message });
    }
  });
}

for (const source of [
  '"ab" 1.0e9 repeat',
  '"a" 1.0e12 " " pad_left',
  "10 1.0e10 pow",
  "1 1.0e10 shl",
  '"[" 20000 repeat from_json',
  '"1e99999" parse_number',
]) {
  test(`${source} is refused at once`, (t) =>
    t.throws(() => evaluate(HEAD + source), { instanceOf: LimitError, message: /limit/ }));
}

test("texts are exact in every script", async (t) => {
  const run = await strict('{s p=[s size;s chars "" join;s p split p join;s 1 skip;s p contains;0 s 1 put keys] eval}');
  const text = fc.string({ unit: fc.constantFrom("a", "😀", "\ud83d", "\ude00", "\u0301", "é"), maxLength: 6 });
  const property = fc.property(text, text, (s, p) => {
    const [whole, part] = [[...s], [...p]];
    const contains = part.length === 0 || whole.some((_, i) => part.every((point, j) => whole[i + j] === point));
    t.deepEqual(run(s, p).toJS(), [whole.length, s, s, whole.slice(1).join(""), Number(contains), [s]]);
  });
  fc.assert(property, { seed: 14, numRuns: 300 });
});

test("__proto__ is just a key", async (t) => {
  const text = '{"__proto__":{"a":12345678901234567890123,"b":0.5}}';
  const result = (await strict("from_json"))(text).toJS();
  t.deepEqual(Object.entries(result), [["__proto__", { a: 12345678901234567890123n, b: 0.5 }]]);
});

test("arguments convert both ways", async (t) => {
  const same = await strict("");
  const rows = Array.from({ length: 40 }, (_, i) => ({ z: i + 0.5, a: i % 2 ? null : "" }));
  t.deepEqual(same(rows).toJS(), rows);
  t.is(
    String(
      same({
        b: undefined,
        a: new Map([
          [2, "x"],
          [1.5, true],
        ]),
      }),
    ),
    '["a"=[1.5=1;2="x"];"b"=null]',
  );
  t.throws(() => same([NaN]), { instanceOf: TypeError, message: /^argument 1\[0\]/ });
});

test("every version of a map or a list is quick to read and to change", async (t) => {
  const n = 20_000;
  for (const [start, grow, read] of [
    ["0", "i i put", "_1 1 put size"],
    ["[0]", "i push", "0 9 set_at last"],
  ]) {
    const run = await strict(`{n=0 n range [${start}] [{all i=all all last ${grow} push}] fold [${read}] map sum}`);
    let checks = 0;
    const watch = () => {
      if (++checks > n / 4) throw new Error("too much work");
    };
    t.is(run.limit({ watch })(n).toJS(), start === "0" ? ((n + 1) * (n + 2)) / 2 : 9 + 0 + (n * (n - 1)) / 2);
  }
});

test("recursion through the library's words needs no stack", (t) => {
  t.is(evaluate(`${HEAD}f = {n=n [[n] 1 [1 sub f +] fold] [0] if}; 50000 f`).toJS(), 50_000);
});

test("a budget stops a word's code", async (t) => {
  const run = await strict("[1] [] while");
  t.throws(() => run.limit({ steps: 100 })(), { instanceOf: LimitError });
  t.throws(() => run.limit({ milliseconds: 10 })(), { instanceOf: LimitError });
});

test("strict and other modules import each other", async (t) => {
  const files = {
    "./s.ench": `${HEAD}half = 2 divide; shout = from_kernel upper to_kernel;`,
    "./k.ench": 'import "std"; square = dup *; bad = [] first;',
  };
  const resolve = (name) => files[name];
  const kernel = (await load('import "./s.ench"; {n=n half ["a"] shout}', { resolve })).default;
  t.is(String(kernel(3)), '1.5 ["A"]');
  t.throws(() => kernel([1]), { instanceOf: FaultError });
  t.is((await strict('import "./k.ench"; square', { resolve }))(1.5).toJS(), 2.25);
  t.throws(await strict('import "./k.ench"; bad', { resolve }), { message: /the result is `undefined`/ });
});

test("a module of the first release gives the rewriter's answer for the new operands", async (t) => {
  const shipped = await import("../fixtures/module-v1.mjs");
  const reference = await load(readFileSync("test/fixtures/module-v1.ench", "utf8"), { optimize: false });
  const values = ["2.5", '"a"', "null", "3", '[0.5;"b";null]'].map((source) => evaluate(HEAD + source));
  for (const name of Object.keys(shipped).filter((name) => name !== "bounce")) {
    for (const args of values.flatMap((a) => values.map((b) => [a, b]))) {
      // Some count down to 0, which a fraction never reaches.
      const expected = await Promise.resolve()
        .then(() => String(reference[name].with({ rate: 3 }).limit({ steps: 2000 })(...args)))
        .catch((error) => (error instanceof LimitError ? undefined : Promise.reject(error)));
      if (expected !== undefined) t.is(String(shipped[name].with({ rate: 3 })(...args)), expected, name);
    }
  }
});

test("values and words pass to and from a standalone module", async (t) => {
  const apart = await strict("{xs f=xs f map}", { standalone: true });
  const result = apart(evaluate(`${HEAD}[1.5;"a"]`), evaluate(`${HEAD}[dup is_text [upper] [2 *] if]`));
  t.is(String((await strict("reverse"))(result)), '["A";3]');
});
