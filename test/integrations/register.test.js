import test from "ava";
import { done, project } from "../support/project.js";

const run = (t, files) =>
  project(t, files, { installed: true }).node(["--import", "enchilada-lang/register", "app.mjs"]);

test("imports .ench files, whose values are the package's own", async (t) => {
  const result = await run(t, {
    "a #%é/f.ench": Buffer.from('\uFEFFimport "../g.ench"; twice = g g; g', "utf16le"),
    "g.ench": "g = 2 *;",
    "app.mjs": `import { Expression } from "enchilada-lang/runtime";
      import f, { twice } from "./a %23%25é/f.ench?query";
      console.log(f(3).toJS(), twice(3).toJS(), f(1) instanceof Expression);`,
  });
  t.deepEqual(result, done("6 12 true\n"));
});

test("an error has its place in the source, and none in the compiler", async (t) => {
  const { status, stderr } = await run(t, {
    "f.ench": "1\n [2",
    "app.mjs": `await import("./f.ench").catch((error) => console.error(error.name, error.diagnostics[0].line));
      await import("./f.ench?again");`,
  });
  t.is(status, 1);
  t.regex(stderr, /^CompileError 2\n[^]*f\.ench:2:2: error: /);
  t.notRegex(stderr, /dist\/src/);
});

test("`require` loads a source where Node has hooks for that, and otherwise says why not", async (t) => {
  const { status, stdout, stderr } = await run(t, {
    "f.ench": "7 *",
    "app.mjs": 'import "./old.cjs";',
    "f/index.js": "module.exports = typeof require.cache;",
    "old.cjs": 'console.log(require("./f")); console.log(require("./f.ench").default(6).toJS());',
  });
  const hasHooks = status === 0 || parseInt(process.versions.node) >= 26;
  if (hasHooks) return t.deepEqual({ status, stdout, stderr }, done("object\n42\n"));
  t.deepEqual([status, stdout], [1, "object\n"]);
  t.regex(stderr, /cannot require .*f\.ench in Node .*\n +hint: use import/);
});

test("stored references are fetched, and one that is missing has its place", async (t) => {
  const { enchilada, node, path, write } = project(t, { "g.ench": "7 *" }, { installed: true });
  write("f.ench", `6 ${(await enchilada(["store", "put", "g.ench", "--store", "kept"])).stdout}`);
  write("app.mjs", 'import f from "./f.ench"; console.log(f().toJS());');
  const runWith = (store) =>
    node(["app.mjs"], { env: { NODE_OPTIONS: "--import enchilada-lang/register", ENCHILADA_STORE: path(store) } });
  t.deepEqual(await runWith("kept"), done("42\n"));
  t.regex((await runWith("empty")).stderr, /f\.ench:1:3: error: /);
});
