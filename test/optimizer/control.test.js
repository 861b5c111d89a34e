import test from "ava";
import { evaluate, generate } from "../../dist/src/compile.js";
import { LimitError } from "../../dist/runtime/index.js";
import { link } from "../../dist/src/modules/link.js";
import { load } from "../support/load.js";
import { instantiate } from "./differential.js";

const generated = (source) => generate(link(`import "std"; ${source}`).program, { mainOnly: true });

/** The printed result, which compiled code must reach without bailing. */
function compiledResult(t, source, ...args) {
  const tally = {};
  const result = String(instantiate(generated(source).code, tally)(...args));
  t.is(tally.compiled, 1);
  return result;
}

const SUM_TO = "sum_to = {n=n [n 1 sub sum_to n +] [0] if};";
const FOREVER = "forever = {n=n 1 + forever};";

test("recursion a million deep", (t) => {
  t.is(compiledResult(t, `${SUM_TO} sum_to`, 1e6), "500000500000");
});

test("deep recursion in a map, read during the call or after it", (t) => {
  t.is(compiledResult(t, `${SUM_TO} [sum_to] map !`, [1e5, 3]), "[5000050000;6]");
  t.is(compiledResult(t, `${SUM_TO} [sum_to] map`, [1e5, 3]), "[5000050000;6]");
});

test("deep recursion that grows the stack", (t) => {
  t.is(compiledResult(t, "down = {n=n [n n 1 sub down] when}; {n=n down n 1 sub [+] times}", 1e5), "5000050000");
});

// More turns than calls may nest, so these finish only as loops.
test("ten million tail calls, mutual ones too, with or without the optimiser", async (t) => {
  const source = "even = {n=n [n 1 sub odd] [1] if}; odd = {n=n [n 1 sub even] [0] if}; even";
  t.is(compiledResult(t, source, 1e7), "1");
  const { default: run } = await load("down = {n=[n _1 + down] n 1 & * .}; down", { optimize: false });
  t.is(String(run(6e6)), "");
});

test("a quotation or a map made in a loop keeps the values of its own turn", (t) => {
  t.is(compiledResult(t, "{n=0 n ~ [{all i=all [[i +]] +}] * .}", 3), "[[0 +];[1 +];[2 +]]");
  const lazyRows = "{n=0 n ~ [{all i=0 100 range [i *] map {row=all [row] +}}] * . [last] map}";
  t.is(compiledResult(t, lazyRows, 3), "[0;99;198]");
});

test("a pair that is never read is never computed", (t) => {
  t.is(compiledResult(t, `${FOREVER} [forever] map size`, [1, 2]), "2");
  const readsEndless = instantiate(generated(`${FOREVER} {s=s [forever] map {t=s [t swap at] map}}`).code);
  t.is(readsEndless([0, 1]).size, 2);
  t.is(compiledResult(t, "100 [[dup *] map] times size", [2, 3]), "2");
});

test("compiled loops and recursions stop at a time limit", (t) => {
  for (const source of [
    `${FOREVER} forever`,
    "4000000000 [3 * 7 %] times",
    "f = {n=n [n 1 sub f n 1 sub f +] [1] if}; 99 + f",
  ]) {
    const run = instantiate(generated(source).code).limit({ milliseconds: 10 });
    t.throws(() => run(1), { instanceOf: LimitError, message: /time limit of 10 ms/ });
  }
});

test("programs that never end still compile", (t) => {
  for (const source of [
    "[{f=f f .}] {f=f f .}",
    "f = f; f",
    "f = 1 f; f",
    "[{f=[f f .] f f .}] dup .",
    "0 [1] [1 +] while",
  ]) {
    const run = instantiate(generated(source).code).limit({ milliseconds: 10 });
    t.throws(() => run(), { instanceOf: LimitError });
  }
});

test("integers stay exact, and are never minus zero", (t) => {
  const operands = [0, 1, -1, 16, -16, 2 ** 31, -(2 ** 31), 2 ** 32 + 5, 2 ** 53 - 1, 1 - 2 ** 53, 2n ** 53n + 1n];
  for (const code of [
    "+",
    "sub",
    "*",
    "%",
    "div",
    "rem",
    "/",
    "drop -",
    "drop 16 %",
    "drop 4294967296 %",
    "drop 0 *",
  ]) {
    const run = instantiate(generated(code).code);
    for (const [a, b] of operands.flatMap((a) => operands.map((b) => [a, b])))
      t.is(run(a, b).toJS(), evaluate(`import "std"; ${`${a} ${b}`.replaceAll("-", "_")} ${code}`).toJS());
  }
  t.is(compiledResult(t, "9007199254740993 +", 0), "9007199254740993");
});

test("what falls back is reported with its place and the reason", (t) => {
  const { fallbacks } = generated("{q n=1 q . [1 2 +] n @}");
  t.deepEqual(
    fallbacks.map(({ span }) => span.source.text.slice(span.start, span.end)),
    [".", "@"],
  );
  t.regex(fallbacks[1].reason, /number of steps is not known/);
});
