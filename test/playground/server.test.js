import test from "ava";
import { serve } from "../support/playground.js";

test.before(async (t) => (t.context.server = await serve()));
test.after.always((t) => t.context.server.stop());

test("the page and its scripts are served on loopback", async (t) => {
  const { url } = t.context.server;
  t.regex(url, /^http:\/\/127\.0\.0\.1:\d+\/$/);
  t.regex(await (await fetch(url)).text(), /<title>Enchilada playground/);
  t.regex((await fetch(`${url}worker.js`)).headers.get("content-type"), /javascript/);
});

test("nothing outside the page's folder is served", async (t) => {
  for (const path of ["missing.js", "..%2fsrc%2findex.js", "%"])
    t.is((await fetch(t.context.server.url + path)).status, 404, path);
});

test("a port that is in use is an error that says so", async (t) => {
  const { port } = new URL(t.context.server.url);
  t.deepEqual(await serve(port), {
    status: 1,
    stderr: `error: port ${port} is in use; choose another, or --port 0 for any\n`,
  });
});
