import test from "ava";
import { Expression, unwrap } from "../../dist/runtime/expression.js";
import { compile, evaluate, prefetch } from "../../dist/src/tools/api/index.js";
import { toExpr } from "../../dist/src/compiler/terms/interpret.js";
import { MAX_FLAT } from "../../dist/src/tools/store/form/flat.js";
import { writeStructured } from "../../dist/src/tools/store/form/structured.js";
import { readValue } from "../../dist/src/tools/store/form/value-reader.js";
import { openStore, saveModule, saveValue, StoreError } from "../../dist/src/tools/store/index.js";
import { load } from "../../dist/src/tools/store/load.js";
import { Random } from "../runtime/random.js";
import { load as importCompiled } from "../support/load.js";
import { print } from "../support/model.js";
import { evaluateWith } from "../support/stores.js";

const HUGE = "1000000000000000000000000";
const store = await openStore("memory");
const referenceOf = (source) => saveValue(evaluate(source), store);
const storedText = async (source) => (await load(await referenceOf(source), store)).document.text;
const reloaded = async (source) => evaluateWith(store, await referenceOf(source));

/** Operators applied to random sequences, so that every kind of lazy node turns up. */
function lazySource(random, depth) {
  if (depth === 0) return random.oneIn(3) ? `${random.below(90)} ~` : print([random.sequence(32)]);
  const operand = () => lazySource(random, random.below(depth));
  return random.pick([
    () => `${operand()} ${random.pick([..."-`~:#"])}`,
    () => `${operand()} ${operand()} ${random.pick([..."++|&%/>"])}`,
    () => `${operand()} ${random.pick(["3", "[a=b;1]", "[_5 +]"])} *`,
    () => `${operand()} [1 +] * ${random.pick([1, 2, 9])} @`,
    () => `${operand()} [a=7 b] ^`,
    () => `_${random.below(4)} ${operand()} + _${random.below(4)} +`,
    () => `${operand()} {x=x x + [x] +}`,
  ])();
}

test("the recipe for a random lazy sequence makes the same pairs", (t) => {
  const operators = new Set();
  for (let seed = 1; seed <= 1500; seed++) {
    const source = lazySource(new Random(seed), 5);
    const value = evaluate(source);
    const { text } = writeStructured(unwrap(value));
    for (const [, operator] of text.matchAll(/ (\S)\)/g)) operators.add(operator);
    t.is(String(new Expression(toExpr(readValue(text, "")))), String(value), source);
  }
  for (const operator of "-`~:+*|&/>@^") t.true(operators.has(operator), operator);
});

test("a random lazy sequence has the reference of its printed form", async (t) => {
  for (let seed = 1; seed <= 150; seed++) {
    const source = lazySource(new Random(seed), 4);
    t.is(await referenceOf(source), await referenceOf(String(evaluate(source))), source);
  }
});

test("what prints alike has one reference", async (t) => {
  for (const sources of [
    ["3", "[;;]", "3 ~ #", "[a;=;=] #"],
    [HUGE, `${HUGE} ~ #`, `[=;a] ${HUGE} * 0 ${HUGE} - + +`],
    ["[a] {x={a=x a}}", "{a_1=[a] a_1}"],
    ['"ab"', '"a" "b"', '["a";"b"] .'],
    ["30000 ~", "30000 ~ !", "30000 ~ ` ! `", "30000 ~ ` 0 <"],
  ])
    t.is(new Set(await Promise.all(sources.map(referenceOf))).size, 1, sources[0]);
});

test("what is not equal has different references", async (t) => {
  const sources = ["a", '"a"', "[a]", "_[a]", "[=a]", "{a=a}", "{a==a}", "{b=a}", "a = [a]; a", "", "0"];
  t.is(new Set(await Promise.all(sources.map(referenceOf))).size, sources.length);
});

test("the flat form ends at the stated size", async (t) => {
  const padded = (length) => storedText(`2 ~ "${"x".repeat(length - '[0;1] ""'.length)}"`);
  t.regex(await padded(MAX_FLAT), /^\[0;1\] "x/);
  t.regex(await padded(MAX_FLAT + 1), /\n\(=2 ~\) /);
});

test("a huge lazy sequence is stored as its recipe, and keeps its reference", async (t) => {
  t.is(await storedText(`${HUGE} ~`), `(=${HUGE} ~)`);
  for (const tail of ["`", ":", "[{x=x x *}] * 9 @", "[a] + _3 + -", "[a=1] * 7 /", "{x=[x=x]}"]) {
    const [source, back] = [`${HUGE} ~ ${tail}`, await reloaded(`${HUGE} ~ ${tail}`)];
    t.true(back.at(-1).key.equals(evaluate(source).at(-1).key), source);
    t.is(await saveValue(back, store), await referenceOf(source), source);
  }
});

test("a sequence doubled 200 times stays small, in the store and in a compiled module", async (t) => {
  for (const doubling of ["{x=x x +}", "{x=[x;x]}", "{x=[x -={y=x y}] x |}", "{x=x x ` +}"]) {
    const source = `[a;b] 200 [${doubling}] * .`;
    const reference = await referenceOf(source);
    t.true((await storedText(source)).length < 200_000, doubling);
    const resolve = await prefetch(reference, { store });
    t.true(compile(reference, { resolve }).code.length < 400_000, doubling);
    t.is((await importCompiled(reference, { resolve })).default().size, evaluate(source).size);
  }
});

test("deep nesting and long chains of layers survive, compiled too", async (t) => {
  const nested = `{x=${"[".repeat(990)}x${"]".repeat(990)}}`;
  for (const source of [
    "[a] 20000 [{x=[x]}] * .",
    "[a] 3000 [{x=[{y=x y}]}] * .",
    `[a] 90 [{x=[x]}] * . {v={x=${"[".repeat(990)}x v${"]".repeat(990)}}}`,
    `${HUGE} ~ 5000 [\` [a] |] * . 3 /`,
    nested,
  ]) {
    const reference = await referenceOf(source);
    const { default: run } = await importCompiled(reference, { resolve: await prefetch(reference, { store }) });
    const start = (value) => (value.isSequence ? value.slice(0, 2) : value);
    t.true(start(run()).equals(start(evaluate(source))), source.slice(0, 40));
  }
});

test("values that differ in one pair share nearly all of their chunks", async (t) => {
  const numbers = Array.from({ length: 60_000 }, (_, i) => (i * 7919) % 100_003);
  const records = numbers.slice(0, 1500).map((n) => ({ id: n, text: `${n} `.repeat(60) }));
  for (const items of [numbers, numbers.slice(0, 30_000), records]) {
    const own = await openStore("memory");
    await saveValue(Expression.from(items), own);
    for (const edited of [items.with(700, 1), items.toSpliced(3, 0, records[0]), items.slice(1)]) {
      const before = (await own.keys()).length;
      await saveValue(Expression.from(edited), own);
      const added = (await own.keys()).length - before;
      t.true(before > 200 && added <= 20, `${added} new chunks beside ${before}`);
    }
  }
});

test("a large strict value's reference does not depend on how it was joined", async (t) => {
  const joined = "30000 ~ ! 30000 ~ [30000 +] * 1 @ ! +";
  t.is(await referenceOf(joined), await referenceOf("60000 ~ !"));
});

test("a recursive name works elsewhere, and is still itself", async (t) => {
  const factorial = 'import "std"; f = {n=n [n 1 sub g n *] [1] if}; g = f;';
  const reference = await referenceOf(`${factorial} [f]`);
  t.is(String(await evaluateWith(store, `f = 0; 5 ${reference} . ${reference}`)), "120 [f]");
  t.is(String(await evaluateWith(store, `${factorial} ${reference} [f] ? ${reference} [$f] ?`)), "1 0");
});

test("nothing around a reference captures its symbols", async (t) => {
  const [value, module] = [await referenceOf("[x] y"), await saveModule("z = x; z", store)];
  t.is(String(await evaluateWith(store, `y = 1; 2 {x=${value} ${module}}`)), "[x] y x");
});

test("a value past the size limit is refused", async (t) => {
  const value = Expression.from("x".repeat(32_000_001));
  await t.throwsAsync(saveValue(value, store), { instanceOf: StoreError, message: /limit is 32,000,000 bytes/ });
  await t.throwsAsync(referenceOf("[1] 4000000 * !"), { instanceOf: StoreError, message: /limit of 8,000,000 atoms/ });
});
