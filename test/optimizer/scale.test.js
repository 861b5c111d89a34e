import test from "ava";
import { sources } from "../../bench/sources.js";
import { compile, evaluate } from "../../dist/src/compiler/compile.js";
import { load } from "../support/load.js";

for (const [name, sourceOf] of Object.entries(sources)) {
  test(`output grows no faster than ${name}, and is right`, async (t) => {
    const [small, large] = [100, 400].map((size) => compile(sourceOf(size)).code.length);
    t.true(large < small * 5, `${small} and ${large} characters`);
    const { default: run } = await load(sourceOf(100));
    const { default: reference } = await load(sourceOf(100), { optimize: false });
    t.is(String(run(5)), String(reference(5)));
  });
}

test("sixty definitions that each use the one before twice", async (t) => {
  const chain = Array.from({ length: 60 }, (_, i) => `f${i + 1} = f${i} f${i};`).join("\n");
  const source = `f0 = 1 +; ${chain} f60`;
  t.true(compile(source).code.length < 200_000);
  t.is((await load(source)).f16(0).toJS(), 2 ** 16);
});

test("a definition that is used a thousand times is not copied", (t) => {
  const source = `big = {x=x ${"x * 123457 + 1009 % ".repeat(60)}};\n${"big ".repeat(1000)}`;
  t.true(compile(source).code.split("123457").length < 1000);
});

const LONG = {
  "a flat program of 100,000 atoms": `0 ${"3 + 1009 % ".repeat(25_000)}`,
  "100,000 operands": `${"1 ".repeat(100_000)} x`,
  "a literal of 100,000 pairs": `[${Array.from({ length: 100_000 }, (_, i) => i * 2).join(";")}] \` 0 /`,
  "a string of a million characters": `["${"\\\\é".repeat(500_000)}"] \\ # : #`,
  "quotations a thousand deep": `1 ${"[".repeat(999)}1 +${"] .".repeat(999)}`,
  "lambdas a thousand deep": `1 ${"{a=a 1 + ".repeat(999)}${"}".repeat(999)}`,
};

for (const [name, source] of Object.entries(LONG)) {
  test(`${name} compiles, loads and runs`, async (t) => {
    // An operand that arrives at run time keeps the work from being done while compiling.
    const { default: run } = await load(source.replace(/^[01] /, ""));
    t.true(run(...(/^[01] /.test(source) ? [Number(source[0])] : [])).equals(evaluate(source)));
  });
}
