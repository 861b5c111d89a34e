import { spawn, spawnSync } from "node:child_process";
import { setTimeout } from "node:timers/promises";
import test from "ava";
import { BLIND_TO_MEMORY } from "../support/project.js";
import { BIN, environment, start, temporaryFolder, watched } from "../support/stores.js";

test.serial("an interrupt stops a runaway evaluation, its printing or its trace", async (t) => {
  const { child, until } = start(t, ["repl"]);
  child.stdin.write("=loop = loop; a = 2; 5\n");
  await until(/^5\n/);
  for (const runaway of ["=loop", "=[loop] 100000000000000000000 @", ".t\nloop"]) {
    child.stdin.write(`${runaway}\n.n\na () +\n`);
    await setTimeout(300);
    child.kill("SIGINT");
    t.regex(await until(/7\n$/), /^(loop ==\n)*7\n$/);
  }
});

test.serial("running out of memory keeps the slot, the definitions and the store in memory", async (t) => {
  const repl = start(t, ["repl", "--store", "memory"], { nodeOptions: ["--max-old-space-size=64", BLIND_TO_MEMORY] });
  repl.child.stdin.write("=[x]\n.s\nk = ();\n=() 1 +\n");
  const [reference] = (await repl.until(/\[x;=\]\n/)).match(/\(.*\)/);
  repl.child.stdin.end(`16000000 ~ !\nk () ${reference}\n`);
  t.is(await repl.until(/\n/), "[x] [x;=] [x]\n");
  t.regex((await repl.ended).stderr, /^error: ran out of memory.*\n$/);
});

const hasTerminal = /util-linux/.test(spawnSync("script", ["--version"]).stdout);

(hasTerminal ? test.serial : test.skip)("in a terminal: completion, continuation, Ctrl-C and history", async (t) => {
  const env = { ...environment(temporaryFolder(t)), TERM: "xterm", NODE: process.execPath, BIN };
  async function terminal() {
    const { child, until, ended } = watched(t, spawn("script", ["-qec", '"$NODE" "$BIN" repl', "/dev/null"], { env }));
    await until(/> /);
    return { ended, type: (keys, pattern) => (child.stdin.write(keys), until(pattern)) };
  }
  const first = await terminal();
  await first.type("=answer = 42; loop = loop; [1;\r", /… /);
  await first.type("2]\r", /\[1;2\][^]*> /);
  await first.type("ans", /ans/);
  await first.type("\t", /wer/);
  await first.type(" loop\r", /\n/);
  await first.type("\x03", /Stopped[^]*> /);
  await first.type("[dropped\r", /… /);
  await first.type("\x03", /> /);
  await first.type("answer () 2 + 1 +\r", /42 \[1;2;=;=;=\][^]*> /);
  await first.type("\x04", /\n/);
  t.is((await first.ended).status, 0);
  const second = await terminal();
  await second.type("\x1b[A", /answer \(\) 2 \+/);
  await second.type("\x03.exit\r", /exit/);
  t.is((await second.ended).status, 0);
});
