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
