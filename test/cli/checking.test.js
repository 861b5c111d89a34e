import test from "ava";
import { done, project } from "../support/project.js";

test("check reports each fault once, in every file, and writes nothing", async (t) => {
  const files = { "a.ench": 'import "./b.ench";', "b.ench": "x = [;", "c.ench": "1 dup" };
  const { enchilada, list } = project(t, files);
  const { status, stderr } = await enchilada(["check", "gone.ench", "."]);
  t.deepEqual(stderr.match(/^\S* ?(error|warning)/gm), ["error", "b.ench:1:5: error", "c.ench:1:3: warning"]);
  t.deepEqual([status, list()], [1, Object.keys(files)]);
  t.is((await enchilada(["check", "c.ench"])).status, 0);
});

test("test shows expected beside actual, and goes on after any failure", async (t) => {
  const source = `(* 3 square ==> 10
   loop ==> 1
   [ ==> 1
   2 square 1 {a b=[a;b]} ==> [4; 1] *)
square = {x=x x *};
loop = loop;`;
  const { enchilada } = project(t, { "f.ench": source, "g.ench": "(* 1 1 + ==> 2 *)" });
  const { status, stdout, stderr } = await enchilada(["test", "f.ench", "--timeout", "0.5"]);
  t.is(status, 1);
  t.regex(stdout, /^f\.ench:1:4: [^]*expected: 10\n +actual: +9\n[^]*time limit[^]*\n1 passed, 3 failed\n$/);
  t.regex(stderr, /^f\.ench:3:4: error/);
  t.deepEqual(await enchilada(["test", "g.ench"]), done("1 passed, 0 failed\n"));
});

test("fmt rewrites what it must, and --check only lists it", async (t) => {
  const { enchilada, read } = project(t, { "a.ench": "1   2  +", "b.ench": "1\n", "bad/c.ench": "[   1" });
  t.like(await enchilada(["fmt", "--check", "a.ench", "b.ench"]), { status: 1, stdout: "a.ench\n" });
  t.is(read("a.ench"), "1   2  +");
  t.like(await enchilada(["fmt", "."]), { status: 1, stdout: "a.ench\n" });
  t.deepEqual([read("a.ench"), read("bad/c.ench")], ["1 2 +\n", "[   1"]);
  t.deepEqual(await enchilada(["fmt", "-"], { input: "1   2" }), done("1 2\n"));
});
