import test from "ava";
import { project } from "../support/project.js";

const FILES = {
  "busy.ench": 'import "std";\nspin = {n=n ~ 0 [{t i=$((t * 31 + i) % 1000003)}] fold};\n{n=n spin 1 +}',
  "guard.ench": 'import "std";\n{xs=0 xs\n  [+] * .}',
  "code.ench": "{q=5\n  q .}",
};

test("--profile gives the time by definition, and leaves the result alone", async (t) => {
  const { enchilada } = project(t, FILES);
  const args = ["run", "busy.ench", "9000000"];
  const { stdout, stderr, status } = await enchilada([...args, "--profile"]);
  t.deepEqual([status, stdout], [0, (await enchilada(args)).stdout]);
  t.regex(stderr, /ms +\d+% {2}spin \(busy\.ench:2:1\)/);
  t.regex(stderr, /failed.*:\n {2}none\n\n.*rewriter:\n {2}none\n$/);
});

test("--profile places a guard that failed, and an entry to the rewriter", async (t) => {
  const { enchilada } = project(t, FILES);
  const profile = async (...args) => (await enchilada(["run", "--profile", ...args])).stderr;
  t.regex(
    await profile("guard.ench", "[1=2]"),
    /failed.*\n.* 1× {2}guard\.ench:3:9: a list has values as well as keys/,
  );
  t.regex(await profile("code.ench", "[1 +]"), /rewriter:\n.* 1× {2}code\.ench:2:5: what this de-solves is not known/);
});

test("a program that is stopped still gives its profile", async (t) => {
  const { status, stderr } = await project(t).enchilada([
    "run",
    "-e",
    "f = 1 + f; f",
    "0",
    "--profile",
    "--timeout",
    "0.2",
  ]);
  t.is(status, 1);
  t.regex(stderr, /^Time by definition[^]*stopped at the time limit/);
});

test("a limit is reported at its place", async (t) => {
  const source = 'import "std"; 3 swap [dup\n *] times 7 mod';
  t.regex((await project(t).enchilada(["run", "-e", source, "40"])).stderr, /^<eval>:2:2: error: cannot make so large/);
});
