import { existsSync } from "node:fs";
import test from "ava";
import { context } from "esbuild";
import { watch } from "rollup";
import { build, createServer } from "vite";
import webpack from "webpack";
import { esbuildOptions, rollupOptions, viteOptions, webpackOptions } from "../support/bundlers.js";
import { files, followsEveryChange } from "../support/changes.js";
import { command, project } from "../support/project.js";

const likeRollup = (watcher, fail) => {
  watcher.on("event", ({ code }) => code === "ERROR" && fail());
  return () => watcher.close();
};

/** Each starts to keep out/bundle.mjs up to date, and gives a function that stops. */
const watchers = {
  "compile --watch"({ start }, fail) {
    const child = start(process.execPath, [command, "compile", "f.ench", "-o", "out/bundle.mjs", "--watch"]);
    child.stderr.on("data", (text) => text.includes("could not compile") && fail());
    return () => child.kill();
  },
  async esbuild(scratch, fail) {
    const options = esbuildOptions(scratch);
    options.plugins.push({ name: "count", setup: ({ onEnd }) => onEnd(({ errors }) => void (errors[0] && fail())) });
    const builder = await context(options);
    await builder.watch();
    return () => builder.dispose();
  },
  rollup: (scratch, fail) => likeRollup(watch(rollupOptions(scratch)), fail),
  async "vite build"(scratch, fail) {
    const options = viteOptions(scratch);
    return likeRollup(await build({ ...options, build: { ...options.build, watch: {}, emptyOutDir: false } }), fail);
  },
  webpack(scratch, fail) {
    const compiler = webpack({ ...webpackOptions(scratch), cache: true });
    const watching = compiler.watch({}, (_, stats) => stats.hasErrors() && fail());
    return () => new Promise((resolve) => watching.close(resolve));
  },
};

for (const [name, start] of Object.entries(watchers)) {
  test(`${name} follows every change`, async (t) => {
    const scratch = project(t, files, { installed: true });
    let failures = 0;
    t.teardown(await start(scratch, () => failures++));
    const code = () => (existsSync(scratch.path("out/bundle.mjs")) ? scratch.read("out/bundle.mjs") : "");
    await followsEveryChange(t, scratch, () => ({ code: code(), failures }));
  });
}

test("Vite's server follows every change", async (t) => {
  const scratch = project(t, files, { installed: true });
  const options = { ...viteOptions(scratch), server: { middlewareMode: true, ws: false } };
  const server = await createServer({ ...options, optimizeDeps: { noDiscovery: true } });
  t.teardown(() => server.close());
  let failures = 0;
  await followsEveryChange(t, scratch, async () => {
    const { code } = await server.transformRequest("/f.ench").catch(() => ({ code: "", failures: failures++ }));
    return { code, failures };
  });
});
