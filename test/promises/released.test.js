// What was written against the first release keeps working. That release made the fixtures, so they are never made again.
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import { load } from "../support/load.js";
import { project, root } from "../support/project.js";
import { surfaceOf } from "./surface.js";

const folder = join(root, "test/fixtures/released");
const fixture = (name) => readFileSync(join(folder, name), "utf8");
const surface = await surfaceOf(root, "dist/src/tools/cli/commands.js");

test("every name and flag that was released is still there", (t) => {
  for (const [place, names] of Object.entries(JSON.parse(fixture("surface.json"))))
    t.deepEqual(
      names.filter((name) => !surface[place].includes(name)),
      [],
      place,
    );
});

test("the public names are as they were last accepted", (t) => {
  t.snapshot(
    Object.entries(surface)
      .map(([place, names]) => [place, ...names].join("\n  "))
      .join("\n"),
  );
});

test("its modules, and their sources compiled today, print what they printed then", async (t) => {
  for (const { module, name, args, prints } of JSON.parse(fixture("calls.json")))
    for (const compiled of [await import(`../fixtures/released/${module}.mjs`), await load(fixture(`${module}.ench`))])
      t.is(String(compiled[name](...args)), prints, `${module} ${name}`);
});

test("its declarations fit today's runtime", async (t) => {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: "nodenext",
    target: "es2022",
    lib: ["es2022"],
    types: [],
  };
  const scratch = project(
    t,
    {
      "tsconfig.json": JSON.stringify({ compilerOptions }),
      "app.mts": `import { Expression, type Callable } from "enchilada-lang/runtime";
        import { transpose } from "./matrix.mjs";
        import report, { cost } from "./report.mjs";
        const run: Callable = report.limit({ steps: 9 }).with({ a: 1 });
        const made: Expression = cost({ price: 9, count: 2 }, transpose([[1]]), Expression.from([1]));
        const size: number | bigint = run(made).size;
        // @ts-expect-error
        cost(null, size);`,
    },
    { installed: true },
  );
  cpSync(folder, scratch.folder, { recursive: true });
  t.like(await scratch.node([join(root, "node_modules/typescript/bin/tsc")]), { status: 0, stdout: "" });
});
