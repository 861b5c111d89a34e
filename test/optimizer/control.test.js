import test from "ava";
import { evaluate, generate } from "../../dist/src/compiler/compile.js";
import { LimitError } from "../../dist/runtime/index.js";
import { link } from "../../dist/src/compiler/modules/link.js";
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

test("elements of several atoms stay in compiled code", (t) => {
  t.is(compiledResult(t, "[{x=x x * x}] map sort last", [2, -3, 1]), "9 _3");
  t.is(compiledResult(t, "{a b=a b zip [lt] filter [*] map sum}", [1, 5, 2], [3, 4, 6]), "15");
  t.is(compiledResult(t, "{s=0 s [{all x=all [x 1] +}] * . first +}", [4, 5]), "5");
  t.is(compiledResult(t, "[+ 5 gt] filter", evaluate("[1 2;3 4]")), "[3 4]");
});

test("a gathering loop whose keys are wider than its body takes leaves the rest on the stack", (t) => {
  const source = "{a=0 [1;2;3] [2;2;7;9] * [{kept e=kept [e] a 0 ? * +}] * . [*] * .}";
  for (const a of [0, 1]) t.is(String(instantiate(generated(source).code)(a)), String(evaluate(`${a} ${source}`)));
});

test("a product or a maximum of numbers is still a count", (t) => {
  t.is(compiledResult(t, "{a b=0 a a * [1 +] * . a b | [10 +] * .}", 3, 4), "49");
});

test("a constant that takes work is computed once, and once for each binding that it depends on", (t) => {
  const work = (source, bindings) => {
    let checks = 0;
    const run = instantiate(generated(source).code).with(bindings);
    return [String(run.limit({ watch: () => checks++ })(10_000)), checks < 20];
  };
  const lookups = "{n=0 n range [table swap 100 mod at] map sum}";
  t.deepEqual(work(`table = 0 1000 range [2 mod] filter; ${lookups}`, {}), ["1000000", true]);
  t.deepEqual(work(`table = 1000 ~ ! ; ${lookups}`, {}), ["495000", true]);
  const bound = instantiate(generated(`table = 0 1000 range [k mod] filter; ${lookups}`).code);
  t.deepEqual(
    [2, 1000, 2].map((k) => bound.with({ k })(3).toJS()),
    [9, 6, 9],
  );
});

test("a pair that is never read is never computed", (t) => {
  t.is(compiledResult(t, `${FOREVER} [forever] map size`, [1, 2]), "2");
  const readsEndless = instantiate(generated(`${FOREVER} {s=s [forever] map {t=s [t swap at] map}}`).code);
  t.is(readsEndless([0, 1]).size, 2);
  t.is(compiledResult(t, "100 [[dup *] map] times size", [2, 3]), "2");
  t.is(compiledResult(t, "[{n=[0] n * dup ` eq}] map 1 take", [1, 1e9]), "[1]");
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

test("a time limit is met even in a short map", (t) => {
  const { code } = generated("f = {s t n=n 0 lt [t] [s s [n +] map n 1 + f] if}; {s n=s s n f}");
  t.throws(() => instantiate(code).limit({ milliseconds: 10 })([1, 2, 3], 1), { message: /time limit/ });
});

const machine = (count, after) =>
  Array.from({ length: count }, (_, i) => {
    const next = (step) => `[n 1 sub f${(i + step) % count} ${after}]`;
    return `f${i} = {n=n [n 3 mod [n 3 mod 1 eq ${next(2)} ${next(3)} if] ${next(1)} if] [${i}] if};`;
  }).join("\n");

for (const [kind, after] of Object.entries({ "tail calls": "", "other calls": "2 * 1009 mod" })) {
  test(`many routes by ${kind} among definitions give little code`, (t) => {
    const states = machine(9, after);
    const { code } = generated(`${states} f0`);
    t.true(code.length < 40 * states.length, `${code.length} characters`);
    t.is(code.includes("function"), after !== "");
    for (const n of [0, 1, 7, 100])
      t.is(compiledResult(t, `${states} f0`, n), String(evaluate(`import "std"; ${states} ${n} f0`)));
  });
}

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
