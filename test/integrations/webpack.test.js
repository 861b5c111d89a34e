import { cpSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import test from "ava";
import webpack from "webpack";
import { webpackOptions } from "../support/bundlers.js";
import { done, project, root } from "../support/project.js";

async function errorsOf(options) {
  return (await promisify(webpack)(options)).compilation.errors.map(({ message }) => message);
}

test("a source can also be had as text, or by its address", async (t) => {
  const scratch = project(t, {
    "a.ench": "7 * (* é *)",
    "app.js": `import f from "./a.ench?other"; import raw from "./a.ench?raw"; import text from "./a.ench?text";
      console.log(f(6).toJS(), raw, text, new URL("./a.ench", import.meta.url).href.split("/").at(-1));`,
  });
  const options = {
    ...webpackOptions(scratch),
    module: { rules: [{ resourceQuery: /raw|text/, type: "asset/source" }] },
  };
  options.output.assetModuleFilename = "[name][ext]";
  t.deepEqual(await errorsOf(options), []);
  t.deepEqual(await scratch.node(["out/bundle.mjs"]), done("42 7 * (* é *) 7 * (* é *) a.ench\n"));
  t.is(scratch.read("out/a.ench"), "7 * (* é *)");
});

test("the project, and this package with it, may lie in a folder named c#", async (t) => {
  const { path, node } = project(t, {
    "c#/a.ench": 'import "./g.ench"; g',
    "c#/g.ench": "g = 7 *;",
    "c#/app.js": 'import f from "./a.ench"; console.log(f(6).toJS());',
  });
  const installed = path("c#/node_modules/enchilada-lang");
  for (const name of ["package.json", "dist/src", "dist/runtime", "dist/generated"])
    cpSync(join(root, name), join(installed, name), { recursive: true });
  symlinkSync(join(root, "node_modules"), join(installed, "node_modules"), "junction");
  const plugin = await import(pathToFileURL(join(installed, "dist/src/tools/integrations/webpack.js")));
  const options = webpackOptions({ folder: path("c#"), path: (name) => path(`c#/${name}`) });
  t.deepEqual(await errorsOf({ ...options, plugins: [plugin.default()] }), []);
  t.deepEqual(await node(["c#/out/bundle.mjs"]), done("42\n"));
});

test("a failure that is not in the source is the build's error, and no crash", async (t) => {
  const scratch = project(t, { "a.ench": "1", "a.d.ench.ts": "export {};", "app.js": 'import "./a.ench";' });
  t.regex(String(await errorsOf(webpackOptions(scratch, { types: true }))), /will not write over .*a\.d\.ench\.ts/);
  t.is(scratch.read("a.d.ench.ts"), "export {};");
});
