import test from "ava";
import { BLIND_TO_MEMORY, command, eventually, project, until } from "../support/project.js";

const ENDLESS = "1000000000000000000000 ~";
const LAZY_LOOP = "f = f; [f] 1000000000000000000000 @";

test("--timeout stops compiled code, and lazy work done while printing", async (t) => {
  for (const source of ["f = 1 + f; 0 f", LAZY_LOOP]) {
    const { status, stderr } = await project(t).enchilada(["run", "-e", source, "--timeout", "0.1"]);
    t.deepEqual([status, stderr], [1, "error: stopped at the time limit of 0.1 s\n"]);
  }
});

test("what Node itself reports under `node --watch` is no time limit", async (t) => {
  const script = `import { spawnSync } from "node:child_process";
    for (const args of [["check", "f.ench"], ["run", "f.ench", "--timeout", "600"], ["repl"],
      ["run", "-e", "f = 1 + f; 0 f", "--timeout", "0.1"]]) {
      const { status, stdout, stderr } = spawnSync(process.execPath, [${JSON.stringify(command)}, ...args], { input: "4" });
      console.log(status, stdout + (status ? stderr : ""));
    }
    console.log("end");`;
  const child = project(t, { "f.ench": "1 2 +", "s.mjs": script }).start(process.execPath, ["--watch", "s.mjs"]);
  t.true(await eventually(() => child.out.includes("end\n")));
  t.regex(child.out, /0 \n0 3\n\n0 4\n\n1 error: stopped at the time limit of 0\.1 s\n\nend/);
});

test("--max-steps allows exactly so many, printing included", async (t) => {
  const { enchilada } = project(t);
  const source = "1 2 + 3 * {n=[n 1 + 2 *] 5 @}";
  t.like(await enchilada(["run", "-e", source, "--max-steps", "6"]), { status: 0, stdout: "[20]\n" });
  const stderr = "error: stopped at the limit of 5 steps\n";
  t.like(await enchilada(["run", "-e", source, "--max-steps", "5"]), { status: 1, stderr });
});

test("running out of memory ends in a message", async (t) => {
  const source = "grow = {s=[s 100000 ~ s 0 / * ! + grow] s 7 ? 0 ? * .}; [1] grow";
  const env = { NODE_OPTIONS: `--max-old-space-size=128 ${BLIND_TO_MEMORY}` };
  const { status, stderr } = await project(t).enchilada(["run", "-e", source], { env });
  t.is(status, 1);
  t.regex(stderr, /^error: ran out of memory: the heap's limit is \d+ MB.*\n$/);
});

test("the trial before supervision never stops Node while it loads a module of its own", async (t) => {
  const slow = `const { getBuiltinModule } = process;
    let state = "not begun";
    process.getBuiltinModule = (name) => {
      if (state === "not begun") {
        state = "cut short";
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 200);
        state = "loaded";
      }
      return getBuiltinModule(name);
    };
    process.on("exit", () => process.send || console.error(state));`;
  const { node } = project(t, { "slow.cjs": slow });
  const { status, stderr } = await node(["--require", "./slow.cjs", command, "run", "-e", "300000 ~"]);
  t.deepEqual([status, stderr.trim().split("\n").at(-1)], [0, "loaded"]);
});

test("a slow reader gets all of the output", async (t) => {
  const child = project(t).start(process.execPath, [command, "run", "-e", "300000 ~"]);
  await until(() => child.out);
  child.stdout.pause();
  setTimeout(() => child.stdout.resume(), 200);
  t.true((await child.ended).stdout === `[${Array.from({ length: 300000 }, (_, i) => i).join(";")}]\n`);
});

test("a closed pipe ends the run quietly", async (t) => {
  const child = project(t).start(process.execPath, [command, "run", "-e", ENDLESS]);
  await until(() => child.out);
  child.stdout.destroy();
  t.like(await child.ended, { status: 0, stderr: "" });
});

for (const signal of ["SIGTERM", "SIGKILL"]) {
  test(`${signal} leaves no process behind`, async (t) => {
    const source = "f = f; 20000 ~ [f] 1000000000000000000000 @";
    const child = project(t).start(process.execPath, [command, "run", "-e", source]);
    await until(() => child.out);
    child.kill(signal);
    // The pipes close only when the supervised process, which shares them, has gone too.
    await child.ended;
    t.is(child.signalCode, signal);
  });
}
