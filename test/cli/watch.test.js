import { renameSync } from "node:fs";
import { pathToFileURL } from "node:url";
import test from "ava";
import { command, project, until } from "../support/project.js";

test("--watch compiles what each change affects, and survives errors and saves by rename", async (t) => {
  const files = { "src/a.ench": 'import "../lib/n.ench"; n', "src/b.ench": "0", "lib/n.ench": "n = 1;" };
  const { start, write, path } = project(t, files, { installed: true });
  const child = start(process.execPath, [command, "compile", "src", "--out-dir", "out", "--watch"]);
  let loads = 0;
  const valueOf = async (name) => (await import(`${pathToFileURL(path(name))}?${loads++}`)).default().toJS();

  async function after(change, line) {
    child.err = "";
    change();
    await until(() => child.err.includes(`${line}\n`));
    return child.err;
  }

  function saveByRename(name, text) {
    write(`${name}~`, text);
    renameSync(path(`${name}~`), path(name));
  }

  await until(() => child.err.includes("watching"));
  t.is(await after(() => saveByRename("lib/n.ench", "n = 2;"), "compiled src/a.ench"), "compiled src/a.ench\n");
  t.is(await valueOf("out/a.mjs"), 2);

  t.regex(await after(() => saveByRename("lib/n.ench", "n = [;"), "could not compile src/a.ench"), /^lib\/n\.ench:1:5/);
  t.is(await valueOf("out/a.mjs"), 2);

  await after(() => saveByRename("lib/n.ench", 'import "../new/m.ench"; n = m;'), "could not compile src/a.ench");
  await after(() => write("new/m.ench", "m = 3;"), "compiled src/a.ench");
  await until(async () => (await valueOf("out/a.mjs")) === 3);

  await after(() => write("src/deep/c.ench", "4"), "compiled src/deep/c.ench");
  await until(async () => (await valueOf("out/deep/c.mjs")) === 4);
});
