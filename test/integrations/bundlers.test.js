import { existsSync } from "node:fs";
import test from "ava";
import { context } from "esbuild";
import { watch } from "rollup";
import { createServer } from "vite";
import webpack from "webpack";
import { bundlers, esbuildOptions, rollupOptions, viteOptions, webpackOptions } from "../support/bundlers.js";
import { done, project, until } from "../support/project.js";

const files = {
  "app.js": 'import f, { twice } from "./src é/f.ench"; console.log(f(3).toJS(), twice(3).toJS());',
  "src é/f.ench": Buffer.from('\uFEFFimport "../g.ench";\ntwice = g g;\ng 1 +', "utf16le"),
  "g.ench": "g = 2 *;",
};

for (const [name, bundle] of Object.entries(bundlers)) {
  for (const installed of [true, false]) {
    test(`${name} makes a bundle that runs, ${installed ? "with" : "without"} the package in reach`, async (t) => {
      const scratch = project(t, files, { installed });
      await bundle(scratch, { types: true });
      t.deepEqual(await scratch.node(["out/bundle.mjs"]), done("7 12\n"));
      t.regex(scratch.read("src é/f.d.ench.ts"), /const twice/);
    });
  }

  test(`${name} reports an error at its place in an imported file`, async (t) => {
    const scratch = project(t, { ...files, "g.ench": "g = 1;\n\n  h = ];" });
    const error = await bundle(scratch).catch((error) => error);
    t.regex(error.message, /g\.ench[: ]\(?3:[67]\b/);
  });
}

/** Each starts watching, and gives a function that stops. */
const watchers = {
  async esbuild(scratch) {
    const builder = await context(esbuildOptions(scratch));
    await builder.watch();
    return () => builder.dispose();
  },
  rollup(scratch) {
    const watcher = watch(rollupOptions(scratch));
    return () => watcher.close();
  },
  webpack(scratch) {
    const watching = webpack(webpackOptions(scratch)).watch({}, () => {});
    return () => new Promise((resolve) => watching.close(resolve));
  },
};

for (const [name, start] of Object.entries(watchers)) {
  test(`${name} builds again when an imported file changes`, async (t) => {
    const scratch = project(t, files);
    t.teardown(await start(scratch));
    await until(() => existsSync(scratch.path("out/bundle.mjs")));
    // A watcher may miss a change that comes as it starts.
    const saving = setInterval(() => scratch.write("g.ench", "g = 98765 *;"), 1000);
    await until(() => scratch.read("out/bundle.mjs").includes("98765"));
    clearInterval(saving);
    t.pass();
  });
}

test("Vite's server compiles again when an imported file changes, and leaves ?raw alone", async (t) => {
  const scratch = project(t, files, { installed: true });
  const options = { ...viteOptions(scratch), server: { middlewareMode: true, ws: false } };
  const server = await createServer({ ...options, optimizeDeps: { noDiscovery: true } });
  t.teardown(() => server.close());
  const served = async (url) => (await server.transformRequest(url)).code;
  t.notRegex(await served("/src é/f.ench"), /98765/);
  t.regex(await served("/g.ench?raw"), /^export default "g = 2 \*;"/);
  const saving = setInterval(() => scratch.write("g.ench", "g = 98765 *;"), 500);
  await until(async () => (await served("/src é/f.ench")).includes("98765"));
  clearInterval(saving);
});
