// What programs and frameworks do to any object, done to an Expression.
import assert from "node:assert";
import { inspect, isDeepStrictEqual } from "node:util";
import { serialize } from "node:v8";
import { runInNewContext } from "node:vm";
import { MessageChannel } from "node:worker_threads";
import test from "ava";
import { evaluate, Expression, LimitError } from "../../dist/src/tools/api/index.js";
import { asJson } from "../../dist/src/tools/data/write-json.js";
import { load } from "../support/load.js";
import { project } from "../support/project.js";

const { default: id, list } = await load("list = [a]; {x=x}");
const DIFFERENT = [
  ...["", "0", "1", "_1", '"1"', "a", '"a"', "a b", "[a]", "_[a]", "[=a]", "[1;2]", "[1;3]", "+", "{x=x}", "{x==x}"],
  ...["9007199254740992", "9007199254740993", "50000 ~ [1] +", "50000 ~ [2] +"],
  ...["[f]", "f = 1 f; [f]", "f = 2 f; [f]"],
];

function freezeDeeply(value) {
  if (typeof value === "object") for (const key of Reflect.ownKeys(Object.freeze(value))) freezeDeeply(value[key]);
  return value;
}

test("expressions are deeply equal only if they are equal", (t) => {
  const [some, others] = [DIFFERENT.map((source) => evaluate(source)), DIFFERENT.map((source) => evaluate(source))];
  for (const [i, a] of some.entries()) {
    for (const [j, b] of others.entries()) {
      t.is(isDeepStrictEqual(a, b), i === j, `${DIFFERENT[i]} and ${DIFFERENT[j]}`);
      (i === j ? assert.deepEqual : assert.notDeepEqual)({ result: [a] }, { result: [b] });
    }
  }
});

test("equal ones are deeply equal however they were made, and their own properties show it", (t) => {
  assert.deepStrictEqual(evaluate("3 ~"), id([0, 1]).append(2));
  t.deepEqual({ ...evaluate("3 ~") }, { ...id([0, 1, 2]) });
  t.notDeepEqual({ ...id([1, 2]) }, { ...id([1, 3]) });
});

test("a failed assertion shows both values", (t) => {
  t.throws(() => assert.deepStrictEqual(id([1, 2]), id([1, 3])), { message: /\[1;2\][^]*\[1;3\]/ });
});

test("a comparison that cannot be finished throws", async (t) => {
  const huge = (last) => evaluate(`${10n ** 30n} ~ [${last}] +`);
  t.throws(() => isDeepStrictEqual(huge(1), huge(2)), { instanceOf: LimitError });
  const endless = (await load("f = f; [f] 1000000000000000000 @")).default.limit({ steps: 1000 });
  t.throws(() => isDeepStrictEqual(endless(), endless()), { instanceOf: LimitError });
});

test("JSON.stringify writes what --json prints", (t) => {
  t.is(JSON.stringify({ result: id([1, 2]) }), '{"result":[1,2]}');
  for (const source of ["", "0", "_5", '1 "a"', '[b=1;"2"=x;"__proto__"=[1="a\\n";[2]=[3=4]];toJSON=1]'])
    t.is(JSON.stringify(evaluate(source)), [...asJson(evaluate(source).toJS())].join(""));
  t.throws(() => JSON.stringify(evaluate("[1;+]")), { instanceOf: TypeError, message: /^result\[1\]: the operator/ });
});

test("a large integer is written exactly, or not at all", async (t) => {
  const api = new URL("../../dist/src/tools/api/index.js", import.meta.url);
  const script = `import { evaluate } from "${api}"; const big = evaluate("[n=_9007199254740993]");
    console.log(JSON.stringify(big)); delete JSON.rawJSON; JSON.stringify(big);`;
  const flags = JSON.rawJSON ? [] : ["--harmony-json-parse-with-source"];
  const { stdout, stderr } = await project(t, { "main.mjs": script }).node([...flags, "main.mjs"]);
  t.is(stdout, '{"n":-9007199254740993}\n');
  t.regex(stderr, /TypeError: result\.n: an integer past 2\^53 needs JSON\.rawJSON/);
});

test("it cannot be cloned or posted", (t) => {
  const { port1 } = new MessageChannel();
  t.teardown(() => port1.close());
  for (const send of [structuredClone, serialize, (value) => port1.postMessage(value)])
    for (const value of [id(1), { results: [id([1, 2])] }])
      t.regex(t.throws(() => send(value), { any: true }).message, /could not be cloned/);
});

test("a copy or a wrapper is not taken for another value", (t) => {
  const value = id([1, 2]);
  const likenesses = [Object.create(value), Object.assign(Object.create(Expression.prototype), value)];
  for (const copy of [{ ...value }, new Proxy(value, {}), ...likenesses]) {
    t.throws(() => id(copy), { instanceOf: TypeError });
    t.throws(() => id([copy]), { instanceOf: TypeError });
    t.throws(() => copy.toJS(), { instanceOf: TypeError });
  }
  t.throws(() => id.with(value), { instanceOf: TypeError });
});

test("it works when it is frozen, however deeply", (t) => {
  const value = freezeDeeply(evaluate("3 ~ [1 +] * 1 @"));
  t.is(String(id(value).append(4)), "[1;2;3;4]");
  t.true(isDeepStrictEqual(value, id([1, 2, 3])) && !isDeepStrictEqual(value, id([1, 2, 4])));
  t.is(inspect({ value }), "{ value: Expression([1;2;3]) }");
});

test("values from another realm are taken as those of this one are", (t) => {
  const sources = [
    "new Map([[1, new Map([['a', [true]]])]])",
    "new (class extends Map {})([[1, 2]])",
    "({ a: [1, { b: 2n }], c: Object.create(null) })",
    "[new Uint8Array([1]), new Float64Array([2]), new BigInt64Array([-3n])]",
    "Array.from({ length: 2000 }, (_, i) => i)",
    "Array.from({ length: 40 }, (_, i) => ({ i }))",
  ];
  for (const source of sources) t.true(id(runInNewContext(source)).equals((0, eval)(source)), source);
  for (const source of ["new Map([['a', 1]])", "({ a: 1 })"]) t.is(String(list.with(runInNewContext(source))()), "[1]");
  for (const name of ["Set", "WeakMap", "Date", "Error", "ArrayBuffer", "Number"])
    t.throws(() => id([runInNewContext(`new ${name}()`)]), {
      message: `argument 1[0]: an instance of ${name} has no Enchilada form`,
    });
});
