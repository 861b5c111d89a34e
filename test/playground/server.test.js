import { connect } from "node:net";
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

test("a range is served if it can be", async (t) => {
  const ranged = (range) => fetch(t.context.server.url, { headers: { range } });
  const whole = await (await fetch(t.context.server.url)).text();
  t.is(await (await ranged("bytes=2-5")).text(), whole.slice(2, 6));
  t.is(await (await ranged("bytes=0-0")).text(), whole[0]);
  t.is(await (await ranged("bytes=-5")).text(), whole.slice(-5));
  for (const range of ["bytes=5-2", "bytes=99999999-"]) t.is((await ranged(range)).status, 416, range);
});

test("no request ends the server", async (t) => {
  const { url } = t.context.server;
  const ranges = ["bytes=5-2", "bytes=1--5", "bytes=-", "bytes=-0", "bytes=0-1,9-3", `bytes=1-${"9".repeat(400)}`, "x"];
  const headers = [...ranges.map((range) => `Range: ${range}`), "If-Match: x", "If-Range: ,\r\nRange: bytes=1-2"];
  const targets = ["*", "//", "/%00", "/%ff", "/__proto__", "/index.html/", "/..", `/${"a".repeat(9000)}`, "http://["];
  const heads = [
    ...headers.flatMap((header) => ["GET", "HEAD"].map((method) => `${method} / HTTP/1.1\r\n${header}`)),
    ...targets.map((target) => `GET ${target} HTTP/1.1`),
    "POST / HTTP/1.1\r\nContent-Length: 9",
    "GET /worker.js HTTP/1.1\r\nConnection: upgrade\r\nUpgrade: websocket",
    "\0",
  ];
  for (const head of heads) {
    const socket = connect(new URL(url).port, "127.0.0.1").on("error", () => {});
    socket.write(`${head}\r\nHost: localhost\r\n\r\n`);
    await new Promise((resolve) => socket.once("data", resolve).once("close", resolve));
    socket.resetAndDestroy();
    t.is((await fetch(url, { method: "HEAD" })).status, 200, head);
  }
});
