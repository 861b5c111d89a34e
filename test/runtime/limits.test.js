import { execFile } from "node:child_process";
import { promisify } from "node:util";
import test from "ava";
import { evaluate, LimitError } from "../../dist/src/tools/api/index.js";
import { load } from "../support/load.js";

const library = new URL("../../dist/src/tools/api/index.js", import.meta.url).href;
const withSmallHeap = process.getBuiltinModule ? test : test.skip;

/** What each source prints, or its error, one after another in one process with a small heap. */
async function outcomesOf(...sources) {
  const script = `import { evaluate } from "${library}";
    for (const source of process.argv.slice(1))
      try { console.log(String(evaluate(source))); } catch (error) { console.log(String(error)); }`;
  const flags = ["--max-old-space-size=100", "--max-semi-space-size=1", "--input-type=module"];
  const { stdout } = await promisify(execFile)(process.execPath, [...flags, "-e", script, "--", ...sources]);
  return stdout.trimEnd().split("\n");
}

withSmallHeap("endless growth ends in a LimitError, and the next program runs", async (t) => {
  const endless = ["f = f 1 +; f", "f = {a=[a;a] f}; 1 f", "f = [1 +] * 1 @ f; [1;2] f", "f = 9999 ~ ! f; f"];
  const outcomes = await outcomesOf(...endless, "0 100000 ~ [+] * .");
  t.is(outcomes.pop(), "4999950000");
  for (const outcome of outcomes)
    t.regex(outcome, /^LimitError: cannot hold \d+ MB of memory: the limit is \d+ MB, three quarters of the heap$/);
});

withSmallHeap("one pass over a long lazy map runs in constant memory", async (t) => {
  t.deepEqual(await outcomesOf(`0 3000000 ~ [${2n ** 64n} *] * 1 @ [7 % +] * .`), ["8999997"]);
});

test("recursion a million deep gives its answer", (t) => {
  t.is(evaluate("f = {n=[n _1 + f 1 +] n 1 & * .}; 0 1000000 f").toJS(), 1_000_000);
});

test("an integer, a text and an expression may grow only so far", (t) => {
  t.throws(() => evaluate("f = {a=a a * f}; 2 f"), { instanceOf: LimitError, message: /33554432 bits/ });
  t.throws(() => evaluate('f = {a==[a a] f}; ["ab"] f'), { instanceOf: LimitError });
  t.throws(() => evaluate("f = {a==[a a] f}; [x] f"), { instanceOf: LimitError, message: /16777216/ });
});

test("budgets stop a program, and its lazy parts when they are read", async (t) => {
  const { forever, later } = await load("forever = forever; later = [forever] 1000000000000000000 @;");
  t.throws(() => forever.limit({ milliseconds: 5 })(), { instanceOf: LimitError, message: /time limit of 5 ms/ });
  t.throws(() => String(later.limit({ steps: 99 })()), { instanceOf: LimitError, message: /limit of 99 steps/ });
  t.throws(() => later.limit({ seconds: 1 }), { instanceOf: TypeError, message: /no limit called seconds/ });
});
