import { spawnSync } from "node:child_process";
import { readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import test from "ava";
import { enchilada, environment, temporaryFolder } from "../support/stores.js";

test("put, get and other commands share the default store, in the user's data folder", async (t) => {
  const home = temporaryFolder(t);
  writeFileSync(join(home, "two.ench"), "two = 2;");
  writeFileSync(join(home, "main.ench"), 'import "./two.ench"; (* c *) square = {x=x x *}; two square');
  const { stdout } = await enchilada(t, ["store", "put", "main.ench"], { home });
  t.regex(stdout, /^\([\w+/]{43}=\)\n$/);
  t.true(readdirSync(home, { recursive: true }).some((path) => path.endsWith(join("store", "drafts"))));

  rmSync(join(home, "two.ench"));
  const reference = stdout.trim();
  writeFileSync(join(home, "user.ench"), `import ${reference} as m; ${reference} m.square`);
  const [got, ran, lost] = await Promise.all([
    enchilada(t, ["store", "get", reference.slice(1, -1)], { home }),
    enchilada(t, ["repl"], { home, input: ".load user.ench" }),
    enchilada(t, ["check", "user.ench", "--store", "memory"], { home }),
  ]);
  t.regex(got.stdout, /^import \(.{44}\);\nsquare = \{x = x x \*\};\ntwo square\n$/);
  t.like(ran, { status: 0, stdout: "16\n" });
  t.is(lost.status, 1);
  t.regex(lost.stderr, /^user\.ench:1:8: error: cannot resolve the reference .* it is not in the store in memory/);
});

test("a reference is resolved while compiling, so the module needs no store", async (t) => {
  const home = temporaryFolder(t);
  const saved = await enchilada(t, ["repl", "--store", "kept"], { home, input: "=3 ~\n.s\n" });
  writeFileSync(join(home, "a.ench"), `${saved.stdout.split("\n")[1]} \``);
  const node = (store, file, ...options) => {
    const args = [...options, "-e", `import("./${file}").then((module) => console.log(String(module.default())))`];
    const env = { ...environment(home), ENCHILADA_STORE: store };
    return spawnSync(process.execPath, args, { cwd: home, env, encoding: "utf8" }).stdout;
  };
  t.is(node("kept", "a.ench", "--import", pathToFileURL("dist/src/tools/integrations/register.js").href), "[2;1;0]\n");
  t.like(await enchilada(t, ["run", "a.ench", "--store", "kept"], { home }), { stdout: "[2;1;0]\n" });
  const runtime = pathToFileURL("dist/runtime/index.js").href;
  await enchilada(t, ["compile", "a.ench", "--runtime", runtime, "--store", "kept"], { home });
  rmSync(join(home, "kept"), { recursive: true });
  t.is(node("kept", "a.mjs"), "[2;1;0]\n");
});

test("get prints the recipe of a value that is too large to print", async (t) => {
  const home = temporaryFolder(t);
  const { stdout } = await enchilada(t, ["repl"], { home, input: "=1000000000000000000000000 ~\n.s\n" });
  const got = await enchilada(t, ["store", "get", stdout.split("\n")[1]], { home });
  t.like(got, { status: 0, stdout: "(=1000000000000000000000000 ~)\n" });
});

test("wrong usage has the status 2, and a wrong reference or file 1", async (t) => {
  for (const [args, status, message] of [
    [["store", "list"], 2, /expected put, get or serve/],
    [["store", "get"], 2, /needs a reference/],
    [["store", "get", "x", "--store", "dht://nowhere"], 2, /--store takes/],
    [["store", "get", "(abc)"], 1, /is not a reference/],
    [["store", "put", "none.ench"], 1, /cannot read none\.ench/],
  ]) {
    const run = await enchilada(t, args);
    t.like(run, { status, stdout: "" });
    t.regex(run.stderr, message);
  }
});
