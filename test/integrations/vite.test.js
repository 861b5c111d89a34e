import { symlinkSync } from "node:fs";
import test from "ava";
import { build, createServer } from "vite";
import enchilada from "enchilada-lang/vite";
import { skipForWantOfBrowser } from "../support/browser.js";
import { chromiumPath, launch } from "../support/playground.js";
import { done, project } from "../support/project.js";

const settings = (root) => ({ root, configFile: false, logLevel: "silent", plugins: [enchilada()] });

async function serve(t, root, options) {
  const server = await createServer({ ...settings(root), server: { host: "127.0.0.1", port: 0, ...options } });
  t.teardown(() => server.close());
  await server.listen();
  const origin = `http://127.0.0.1:${server.httpServer.address().port}`;
  async function get(url) {
    const response = await fetch(origin + url);
    return { status: response.status, text: await response.text() };
  }
  return { server, origin, get };
}

test("the server keeps to `server.fs`", async (t) => {
  const files = {
    "secret.ench": "98765",
    "secret.js": "98765",
    "shared.ench": "s = 12345;",
    "by-script.ench": "12345",
    "app/private/x.ench": "x = 98765;",
    "app/.env": "KEY=98765 ]",
    "app/open.ench": 'import "../shared.ench"; s',
    "app/main.js": 'import "../by-script.ench";',
    "app/nested.ench": 'import "./private/x.ench"; x',
    "app/env.ench": 'import "./.env";',
  };
  const { path } = project(t, files, { installed: true });
  for (const name of ["ench", "js"]) symlinkSync(`../secret.${name}`, path(`app/link.${name}`));
  const { get } = await serve(t, path("app"), { fs: { allow: [path("app")], deny: ["**/private/**", ".env"] } });

  const secret = path("secret.ench");
  for (const url of [`/@fs${secret}`, `/@id/${secret}`, secret, "/private/x.ench", "/nested.ench", "/env.ench"])
    for (const query of ["?import", "?import&raw", "?import&inline", "?import&worker_file", ".map?import"])
      t.notRegex((await get(url + query)).text, /98765/, url + query);
  t.is((await get(`/@fs${secret}?import`)).status, 403);
  t.is((await get("/private/x.ench?import")).status, 403);
  t.regex((await get("/nested.ench?import")).text, /server\.fs\.deny/);

  // Vite itself serves a link in an allowed folder, as a plain file. The plugin adds nothing to that.
  t.deepEqual(await get("/link.ench?import"), await get("/link.js?import"));

  // As for scripts, what an allowed file imports is allowed.
  t.regex((await get("/open.ench?import")).text, /12345/);
  await get("/main.js");
  t.regex((await get(`/@fs${path("by-script.ench")}?import`)).text, /12345/);
});

test("a worker's imports are built", async (t) => {
  const files = {
    "index.html": '<script type="module">new Worker(new URL("./w.js", import.meta.url), { type: "module" })</script>',
    "w.js": 'import f from "./f.ench"; console.log(f(6).toJS());',
    "f.ench": "7 *",
  };
  const { folder, list, node } = project(t, files, { installed: true });
  await build(settings(folder));
  t.deepEqual(await node([`dist/assets/${list("dist/assets").find((name) => name.startsWith("w-"))}`]), done("42\n"));
});

const manifest = (fields) => JSON.stringify({ type: "module", exports: "./index.js", ...fields });
const withPackages = {
  "package.json": '{ "type": "module" }',
  "node_modules/@s/inner/package.json": manifest(),
  "node_modules/@s/inner/index.js": 'export { default } from "./src/f.ench";',
  "node_modules/@s/inner/src/f.ench": "7 *",
  "node_modules/outer/package.json": manifest({ dependencies: { "@s/inner": "*" } }),
  "node_modules/outer/index.js": 'export { default } from "@s/inner";',
  "node_modules/compiled/package.json": "{}",
  "node_modules/compiled/index.js": "module.exports = 6;",
  "node_modules/compiled/index.ench": "6",
  "main.js": 'import f from "outer"; import six from "compiled"; export const answer = f(six).toJS();',
};

test("a package that imports a source runs on the server, in development and built", async (t) => {
  const { folder, node } = project(t, withPackages, { installed: true });
  const { server } = await serve(t, folder);
  t.is((await server.ssrLoadModule("/main.js")).answer, 42);
  await build({ ...settings(folder), build: { ssr: "main.js" } });
  t.deepEqual(await node(["-e", 'import("./dist/main.js").then((m) => console.log(m.answer))']), done("42\n"));
});

const inBrowser = chromiumPath ? test : (title) => skipForWantOfBrowser(test, title);

inBrowser("a page runs such a package, and shows an error at its place until it is mended", async (t) => {
  const page = (more) => `<body><script type="module">import { answer } from "./main.js"; ${more}</script>`;
  const files = { ...withPackages, "index.html": page("document.body.append(answer);"), "bad.ench": "b = 1;\n  ]" };
  const { folder, write } = project(t, files, { installed: true });
  const { origin } = await serve(t, folder);
  const browser = await launch();
  t.teardown(() => browser.close());
  const tab = await browser.newPage();
  await tab.goto(origin);
  await tab.getByText("42").waitFor();

  write("new.ench", 'import "./bad.ench"; b');
  write("main.js", 'import f from "./new.ench"; export const answer = f().toJS();');
  const overlay = tab.locator("vite-error-overlay");
  t.regex(await overlay.locator(".file").textContent(), /bad\.ench:2:3$/);
  write("bad.ench", "b = 98765;");
  await tab.getByText("98765").waitFor();
  t.is(await overlay.count(), 0);
});
