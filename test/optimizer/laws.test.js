import test from "ava";
import { evaluate, generate } from "../../dist/src/compiler/compile.js";
import { link } from "../../dist/src/compiler/modules/link.js";
import { laws } from "../../dist/src/compiler/optimize/laws.js";
import { instantiate } from "./differential.js";
import { Random } from "./programs.js";

const NUMBERS = [0, 1, 2, 3, 5, 12, -1, -2, -7];
const ATOMS = ["", "", "0", "1", "2", "_3", "a", "b", '"t"', "1 2 +", "1 2 + 3 * 4 +", "[1;2]", "{q=q}", "+"];

const spelt = (number) => `${number}`.replace("-", "_");

function sequence(random) {
  if (random.chance(30)) return spelt(random.pick(NUMBERS));
  const pair = () => `${random.pick(ATOMS)}=${random.chance(40) ? random.pick(ATOMS) : ""}`;
  return `${random.chance(25) ? "_" : ""}[${Array.from({ length: 1 + random.below(5) }, pair).join(";")}]`;
}

const optimized = (source) => generate(link(source, { check: false }).program, { mainOnly: true });

for (const [seed, { name, pattern, replacement, when }] of laws.entries()) {
  test(`the law "${name}" agrees with the rewriter`, (t) => {
    const random = new Random(seed + 1);
    for (let round = 0; round < 150; round++) {
      const numbers = { n: random.pick(NUMBERS), m: random.pick(NUMBERS) };
      if (when && !when(numbers)) continue;
      const values = { x: sequence(random), n: spelt(numbers.n), m: spelt(numbers.m) };
      const operands = `${sequence(random)} ${sequence(random)}`;
      const [before, after] = [pattern, replacement].map(
        (code) => `${operands} ${code.replace(/\b[xnm]\b/g, (letter) => values[letter])}`,
      );
      t.is(String(evaluate(after)), String(evaluate(before)), before);
    }
  });
}

const SCALARS = ["2.5", "_0.5", "0.1", "4503599627370495.5", "1.0e-300", '""', '"a"', "null"];

/** With `@`, what is stuck is a result and no fault. */
const strictly = (code) => String(evaluate(`[${code}] 99 @`, { strict: true }));

for (const [seed, { name, needs, pattern, replacement, when }] of laws.entries()) {
  test(`the law "${name}" is applied to fractions, texts and null only if it holds for them`, (t) => {
    const random = new Random(seed + 1);
    const operand = () => (random.chance(70) ? random.pick(SCALARS) : spelt(random.pick(NUMBERS)));
    const outcome = (run) => {
      try {
        return String(run());
      } catch (error) {
        return error.name === "FaultError" ? "a fault" : t.fail(error.stack);
      }
    };
    for (let round = 0; round < 12; round++) {
      const numbers = { n: random.pick(NUMBERS), m: random.pick(NUMBERS) };
      if (when && !when(numbers)) continue;
      const values = { x: "x", n: spelt(numbers.n), m: spelt(numbers.m) };
      const [before, after] = [pattern, replacement].map(
        (code) => `{a b x=a b ${code.replace(/\b[xnm]\b/g, (letter) => values[letter])}}`,
      );
      const operands = `${operand()} ${operand()} ${operand()}`;
      if (needs === "operands") t.is(strictly(`${operands} ${after}`), strictly(`${operands} ${before}`));
      const run = instantiate(optimized(`import "std/strict"; ${before}`).code);
      const expected = outcome(() => evaluate(`${operands} ${before}`, { strict: true, check: false }));
      t.is(
        outcome(() => run(evaluate(operands, { strict: true }))),
        expected,
        `${operands} ${before}`,
      );
    }
  });
}

const RESIDUALS = {
  "x - - y 1 2 + *": "x y 3 *",
  "x ` ` : : # #": "x #",
  "x 1 + 2 +": "x 3 +",
  "x 5 {a=a a *} +": "x 25 +",
  "x 7 {unused=}": "x",
  "{a b=a b +}": "+",
  "x [1 +] .": "x 1 +",
  "[1 2 +]": "[1 2 +]",
};

for (const [source, residual] of Object.entries(RESIDUALS))
  test(`${source} leaves ${residual}`, (t) => t.is(optimized(source).residual().trim(), residual));

test("each law that fires is reported with its place", (t) => {
  const source = "x - -\ny 0 +";
  t.deepEqual(
    optimized(source).laws.map(({ name, span }) => [name, source.slice(span.start, span.end)]),
    [
      ["double negation", "-"],
      ["add zero", "+"],
    ],
  );
});

test("a law does not hide a missing or stuck operand", (t) => {
  for (const source of ["- -", "x - -", '"t" 0 +', "x 0 *", "x x ?", "{a b=a b +}", "x 7 {unused=} 1 *"])
    t.is(String(instantiate(optimized(source).code)()), String(evaluate(source)));
});
