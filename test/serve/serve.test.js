import { once } from "node:events";
import { request } from "node:http";
import { Validator } from "@seriousme/openapi-schema-validator";
import test from "ava";
import { command, project, until } from "../support/project.js";

const FILES = {
  "api.ench": `import "std/strict";
import "./lib/parts.ench";
type Tree (größe: int, children: list<Tree>, note: text?);
(* Twice as much. *)
double (n: bigint -- bigint) = n 2 *;
größe (tree: Tree, by: map<int, bytes>? -- Tree, bool) = tree by is_null;
inverse (n: int -- number) = n inverted;
endless (n: int -- int) = \${ var i := n; while (i != -1) { i := (i + 1) % 10 }; i };
hungry (n: int -- int) = \${ var all := []; while (n >= 0) { all += [(0..!1000).map(fn i { [i, n] }).sort()] }; all.size() };
untyped = 1;
(-- text) "main"`,
  "lib/parts.ench": 'import "std/strict";\ninverted = {n=1 n divide};',
};

async function served(t, flags = [], env = {}) {
  const scratch = project(t, FILES);
  const child = scratch.start(process.execPath, [command, "serve", scratch.path("api.ench"), "--port", "0", ...flags], {
    env,
  });
  await until(() => child.out.includes("\n") || child.exitCode !== null);
  t.regex(child.out, /^http:\/\/127\.0\.0\.1:\d+\n$/, child.err);
  const address = child.out.trim();
  async function ask(path, body, method = "POST") {
    const response = await fetch(address + path, { method, body });
    t.is(response.headers.get("content-type"), "application/json");
    return [response.status, await response.text()];
  }
  return { child, address, ask };
}

test.serial("calls are answered, and each kind of bad one says why", async (t) => {
  const { ask, address } = await served(t, ["--timeout", "0.3"]);
  const tree = '{"größe":1,"children":[{"größe":2,"children":[],"note":null}],"note":"é"}';
  t.deepEqual(await ask("/größe", `{"tree":${tree}}`), [200, `[${tree},true]`]);
  t.deepEqual(await ask("/"), [200, '"main"']);
  for (const [status, expected, ...call] of [
    [400, { line: 1, column: 6, path: "body.n" }, "/double", '{"n":'],
    [400, { path: "body.tree.children[0].größe" }, "/größe", '{"tree":{"größe":1,"children":[{"größe":"2"}]}}'],
    [400, { path: "body.n" }, "/double", "{}"],
    [400, { path: "body", error: "body: expected `{n}`, but found an array" }, "/double", "[1]"],
    [400, { error: "the body is not UTF-8" }, "/double", Uint8Array.of(255)],
    ...["/constructor", "/__proto__", "/untyped", "/default", "/double/", "/%ff"].map((path) => [404, {}, path, "{}"]),
    [405, { error: "the method must be POST" }, "/double", undefined, "GET"],
    [405, { error: "the method must be GET" }, "/openapi.json", "{}"],
    [413, { error: "the body is over the limit of 8000000 bytes" }, "/double", " ".repeat(8_000_001)],
    [422, { file: "lib/parts.ench", line: 2, column: 19, definition: "inverted" }, "/inverse", '{"n":0}'],
    [503, { error: "stopped at the time limit of 0.3 s" }, "/endless", '{"n":0}'],
  ]) {
    const [given, body] = await ask(...call);
    t.is(given, status, call[0]);
    t.like(JSON.parse(body), { error: String(JSON.parse(body).error), ...expected });
    t.deepEqual(await ask("/double", '{"n":12345678901234567890}'), [200, "24691357802469135780"]);
  }

  const unmeasured = request(`${address}/double`, { method: "POST" }).on("error", () => {});
  unmeasured.write(" ".repeat(8_000_001));
  t.is((await once(unmeasured, "response"))[0].statusCode, 413);
  unmeasured.destroy();
});

test.serial("a validator accepts the description", async (t) => {
  const description = JSON.parse((await (await served(t)).ask("/openapi.json", undefined, "GET"))[1]);
  const validator = new Validator();
  t.deepEqual(await validator.validate(structuredClone(description)), { valid: true });
  t.is(validator.version, "3.1");
  t.deepEqual(Object.keys(description.paths).map(decodeURI), [
    "/double",
    "/größe",
    "/inverse",
    "/endless",
    "/hungry",
    "/",
  ]);
  t.is(description.paths["/double"].post.description, "Twice as much.");
  t.deepEqual(description.components.schemas.Tree.required, ["größe", "children"]);
});

test.serial("slow calls hold up no quick one, and too many are refused", async (t) => {
  const { ask, child } = await served(t, ["--threads", "1", "--timeout", "600"]);
  const slow = Array.from({ length: 260 }, () => ask("/endless", '{"n":0}').catch(() => {}));
  t.deepEqual(await Promise.race(slow), [503, '{"error":"too many calls are waiting"}']);
  t.deepEqual(await ask("/"), [200, '"main"']);
  child.kill("SIGKILL");
  await Promise.all(slow);
});

test.serial("a call that fills the memory is refused, and the next is answered", async (t) => {
  const { ask } = await served(t, ["--timeout", "100"], { NODE_OPTIONS: "--max-old-space-size=96" });
  const [status, body] = await ask("/hungry", '{"n":1}');
  t.is(status, 503);
  t.regex(body, /memory/);
  t.deepEqual(await ask("/"), [200, '"main"']);
});

test.serial("on SIGTERM it finishes the calls in hand", async (t) => {
  const { ask, child } = await served(t, ["--timeout", "1"]);
  const slow = ask("/endless", '{"n":0}');
  for (let i = 0; i < 3; i++) await ask("/");
  child.kill("SIGTERM");
  t.deepEqual(await slow, [503, '{"error":"stopped at the time limit of 1 s"}']);
  t.is((await child.ended).status, 0);
});

test("a module with no typed export is refused", async (t) => {
  const { status, stderr } = await project(t, { "f.ench": "f = 1;" }).enchilada(["serve", "f.ench", "--port", "0"]);
  t.is(status, 1);
  t.regex(stderr, /^error: f\.ench has nothing to serve/);
});
