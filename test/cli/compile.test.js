import { renameSync } from "node:fs";
import { pathToFileURL } from "node:url";
import test from "ava";
import { done, project } from "../support/project.js";

const load = (path) => import(pathToFileURL(path));

test("writes the module, its types and its map, with no absolute path", async (t) => {
  const files = { "f #1.ench": 'import "./lib/g.ench"; (* </script> *) g 1 +', "lib/g.ench": "g = {x=x x *};" };
  const { enchilada, list, path, read, folder } = project(t, files, { installed: true });
  t.deepEqual(await enchilada(["compile", path("f #1.ench")]), done(""));
  t.deepEqual(list(), ["f #1.d.mts", "f #1.ench", "f #1.mjs", "f #1.mjs.map", "lib", "node_modules"]);
  t.is((await load(path("f #1.mjs"))).default(3).toJS(), 10);
  t.regex(read("f #1.mjs"), /\n\/\/# sourceMappingURL=f%20%231\.mjs\.map\n$/);
  const written = ["f #1.d.mts", "f #1.mjs", "f #1.mjs.map"].map(read).join("");
  t.false(written.includes(folder) || written.includes("</script"));
});

test("a folder keeps its layout, and its modules work after they are moved", async (t) => {
  const files = {
    "src/a.ench": 'import "./deep/b.ench"; inc inc',
    "src/deep/b.ench": "inc = 1 +;",
    "src/node_modules/bad.ench": "[",
    "src/.bad.ench": "[",
  };
  const { enchilada, list, path } = project(t, files, { installed: true });
  t.deepEqual(await enchilada(["compile", "src", "--out-dir", "out"]), done(""));
  renameSync(path("out"), path("moved"));
  t.deepEqual(list("moved"), ["a.d.mts", "a.mjs", "a.mjs.map", "deep"]);
  const [a, b] = [await load(path("moved/a.mjs")), await load(path("moved/deep/b.mjs"))];
  t.is(a.default(b.inc(1)).toJS(), 4);
});

test("-o names the module, and -o - only prints it", async (t) => {
  const { enchilada, list } = project(t, { "f.ench": "1" }, { installed: true });
  t.regex((await enchilada(["compile", "f.ench", "-o", "-", "--runtime", "./rt.js"])).stdout, /from "\.\/rt\.js"/);
  t.deepEqual(await enchilada(["compile", "f.ench", "-o", "out/g.js"]), done(""));
  t.deepEqual(
    [list(), list("out")],
    [
      ["f.ench", "node_modules", "out"],
      ["g.d.ts", "g.js", "g.js.map"],
    ],
  );
});

test("says what to do where the runtime will not be found", async (t) => {
  const { status, stderr } = await project(t, { "f.ench": "1" }).enchilada(["compile", "f.ench"]);
  t.is(status, 0);
  t.regex(stderr, /^warning: f\.mjs imports "enchilada-lang\/runtime".*\n.*--standalone/);
});

test("a failure leaves all earlier output as it was", async (t) => {
  const files = { "a.ench": "1", "a.mjs": "old", "b.ench": "[", "c.ench": "2", "c.mjs": "old", "c.d.mts/x": "" };
  const { enchilada, list, read } = project(t, files);
  const before = list();
  t.regex((await enchilada(["compile", "."])).stderr, /^b\.ench:1:1: error/);
  t.like(await enchilada(["compile", "c.ench"]), {
    status: 1,
    stderr: "error: cannot write c.d.mts: it is a folder\n",
  });
  t.deepEqual([list(), read("a.mjs"), read("c.mjs")], [before, "old", "old"]);
});

test("never writes over a source", async (t) => {
  const { enchilada, read } = project(t, { "f.ench": 'import "./lib.txt"; g', "lib.txt": "g = 1;" });
  const stderr = "error: will not write over the source ./lib.txt\n";
  t.like(await enchilada(["compile", "f.ench", "-o", "./lib.txt"]), { status: 1, stderr });
  t.is(read("lib.txt"), "g = 1;");
});
