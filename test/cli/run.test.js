import test from "ava";
import { done, project } from "../support/project.js";

test("runs a file, standard input or -e, after its arguments", async (t) => {
  const { enchilada } = project(t, { "a b#%é/f.ench": 'import "./g.ench"; g', "a b#%é/g.ench": "g = 2 *;" });
  t.deepEqual(await enchilada(["run", "a b#%é/f.ench", "1 2 +"]), done("6\n"));
  t.deepEqual(await enchilada(["run", "-", "4", "--no-optimize"], { input: "1 +" }), done("5\n"));
  t.deepEqual(await enchilada(["run", "-e", "- 1", "3"]), done("_3 1\n"));
});

test("arguments are source, untouched by the option parser", async (t) => {
  const huge = "123456789012345678901234567890";
  const args = ["_5", "007", "-", "- 1", huge, "1e3", "0x10", '"q"', "--text", "--trace", "help", "--", "[-x]"];
  const { stderr } = await project(t).enchilada(["run", "-e", "", ...args]);
  t.is(stderr.split("\n")[0], `_5 7 - - 1 ${huge} 1 e3 0 x10 "q" help [- x] ==`);
});

test("an argument does not see the program's definitions", async (t) => {
  t.deepEqual(await project(t).enchilada(["run", "-e", "two = 2; two", "two"]), done("two 2\n"));
});

test("--input is the last argument: JSON, or lines", async (t) => {
  const { enchilada } = project(t, { "DATA.JSON": '{"n": 9007199254740993}' });
  t.deepEqual(await enchilada(["run", "-e", "", "1", "--input", "DATA.JSON"]), done("1 [n=9007199254740993]\n"));
  t.deepEqual(await enchilada(["run", "-e", "`", "--input", "-"], { input: "a\r\n\r\nb" }), done('["b";=;"a"]\n'));
});

test("--trace prints each step, even of a program that is then stopped", async (t) => {
  const { enchilada } = project(t);
  t.deepEqual(await enchilada(["run", "-e", "+ 3 *", "1", "2", "--trace"]), done("1 2 + 3 * ==\n3 3 * ==\n9\n"));
  const stopped = await enchilada(["run", "-e", "f = 1 f; f", "--trace", "--max-steps", "2"]);
  t.like(stopped, { status: 1, stdout: "f ==\n1 f ==\n" });
});

test("a stuck result is a success, with a note on standard error", async (t) => {
  const note =
    "note: the result is stuck: `+` needs 2 operands, but `x` is a symbol, which nothing has defined or bound\n  at <eval>:1:9\n";
  t.deepEqual(await project(t).enchilada(["run", "-e", "x 1 2 + +"]), done("x 3 +\n", note));
});

test("a fault in the source, an argument or the input has its place, and status 1", async (t) => {
  const { enchilada } = project(t, { "f.ench": "1\n  [2", "in.json": '{"a": [1, 2.5e9999]}' });
  const cases = [
    [["f.ench"], /^f\.ench:2:3: error: .*\n {2}2 \| {3}\[2\n +\| {3}\^/],
    [["-e", "1", "2", "]"], /^<argument 2>:1:1: error: /],
    [["-e", "", "--input", "in.json"], /^in\.json:1:11: error: input\.a\[1\]: this exponent is over the limit/],
    [["gone.ench"], /^error: cannot read gone\.ench: there is no such file or folder\n$/],
    [["-e", "[+]", "--json"], /^error: cannot print JSON: result\[0\]: the operator \+/],
  ];
  for (const [args, message] of cases) {
    const { stderr, ...rest } = await enchilada(["run", ...args]);
    t.deepEqual(rest, { status: 1, stdout: "" });
    t.regex(stderr, message);
  }
});
