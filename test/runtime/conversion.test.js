import assert from "node:assert/strict";
import test from "ava";
import { evaluate, Expression } from "../../dist/src/tools/api/index.js";
import * as model from "../support/model.js";
import { forSeeds } from "./random.js";

const KEYS = ["a", "price", "two words", "1st", "__proto__", "constructor", "é"];

/** A JavaScript value that comes back as it went, with the expression that it should become as an element. */
function valueOf(random, depth) {
  const kind = random.below(depth > 0 ? 5 : 2);
  if (kind === 0) return [(depth = random.below(60) - 30), [model.number(depth)]];
  if (kind === 1) return [(depth = random.pick(["x", "😀\n", 'a "b"'])), model.text(depth)];
  const items = random.list(1 + random.below(4), () => valueOf(random, depth - 1));
  const sequenceOf = (pairOf) => [model.sequence(items.map(([, expression], i) => pairOf(expression, i)))];
  if (kind === 2) return [items.map(([value]) => value), sequenceOf((expression) => [expression, []])];
  const first = random.below(KEYS.length - 3);
  const keys = items.map((_, i) => (kind === 3 ? KEYS[first + i] : i - first));
  const entries = items.map(([value], i) => [keys[i], value]);
  const keyOf = (key) =>
    kind === 4 ? [model.number(key)] : /^\p{L}+$/u.test(key) ? [model.symbol(key)] : model.text(key);
  return [
    kind === 3 ? Object.fromEntries(entries) : new Map(entries),
    sequenceOf((value, i) => [keyOf(keys[i]), value]),
  ];
}

test("a value converts to the expected expression, and back to itself", (t) => {
  const share = forSeeds(1000, (random) => {
    const [value, expression] = valueOf(random, 3);
    const converted = Expression.from([value]);
    assert.equal(String(converted), model.print([model.sequence([[expression, []]])]));
    assert.deepEqual(converted.toJS(), [value]);
  });
  t.is(share, 1);
});

test("each kind of argument has its form", (t) => {
  const forms = [
    [-0, "0"],
    [true, "1"],
    [5n, "5"],
    [-(2n ** 70n), "_1180591620717411303424"],
    ["", "1"],
    ["a", '["a"]'],
    [["", ""], "2"],
    [[evaluate(""), evaluate("")], "2"],
    [new BigInt64Array([1n, -2n]), "[1;_2]"],
    [Object.assign(Object.create(null), { a: [] }), "[a=0]"],
    [[evaluate("1 +")], "[1 +]"],
  ];
  for (const [value, printed] of forms) t.is(String(Expression.from(value)), printed);
});

test("a bad argument is refused with its path", (t) => {
  const cycle = { a: [] };
  cycle.a.push(cycle);
  const refusals = [
    [1.5, "value: 1.5 is not an integer"],
    [[1, NaN], "value[1]: NaN is not an integer"],
    [[{ price: 2 ** 53 }], "value[0].price: 9007199254740992 is not a safe integer; pass a bigint"],
    [{ "a b": [null] }, 'value["a b"][0]: null has no Enchilada form'],
    [new Array(1), "value[0]: undefined has no Enchilada form"],
    [new Map([[1, () => 1]]), "value.values()[0]: a function has no Enchilada form"],
    [new Map([[new Date(), 1]]), "value.keys()[0]: an instance of Date has no Enchilada form"],
    [[new Set()], "value[0]: an instance of Set has no Enchilada form"],
    [["\ud800"], "value[0]: text with a lone surrogate has no Enchilada form"],
    [cycle, "value.a[0]: a value that contains itself has no Enchilada form"],
  ];
  for (const [value, message] of refusals) t.throws(() => Expression.from(value), { instanceOf: TypeError, message });
});

test("a result with no JavaScript form is refused with its path", (t) => {
  const refusals = {
    "1 +": "result[1]: the operator +",
    "[a=[1;{x=x}]]": "result.a[1]: a lambda",
    "[1;_[a]]": "result[1]: a negative sequence",
    '[[a=1;"a"=2]]': "result[0]: a repeated key (a)",
    "[1=1;1=2]": "result: a repeated key (1)",
    "[[a]=1;[a]=2]": "result: a repeated key",
    "[1=[+]]": "result.values()[0][0]: the operator +",
    "f = f; [f]": "result[0]: the recursive name f",
  };
  for (const [source, start] of Object.entries(refusals))
    t.throws(() => evaluate(source).toJS(), { instanceOf: TypeError, message: `${start} has no JavaScript form` });
});

test("changing an argument or a result changes nothing", (t) => {
  const array = [1, [2]];
  const value = Expression.from(array);
  array[1].push(3);
  value.toJS().fill(0);
  t.deepEqual(value.toJS(), [1, [2]]);
});

test("nesting is not limited by the stack, and a shared part is converted once", (t) => {
  let [deep, shared, depth] = [1, [1], 0];
  for (let i = 0; i < 100_000; i++) deep = [deep];
  for (let i = 0; i < 100; i++) shared = [shared, shared];
  for (let back = Expression.from(deep).toJS(); back !== 1; back = back[0]) depth++;
  t.is(depth, 100_000);
  t.true(Expression.from(shared).equals(shared));
});
