import { once } from "node:events";
import { createClient } from "@redis/client";
import ava from "ava";
import { evaluate, Expression, prefetch } from "../../dist/src/tools/api/index.js";
import { openStore, saveValue, StoreError } from "../../dist/src/tools/store/index.js";
import { withoutPassword } from "../../dist/src/tools/store/address.js";
import { done, project } from "../support/project.js";
import { freePort, hasRedis, startRedis } from "../support/redis.js";

const test = hasRedis ? ava : (title) => ava.skip(`${title} (skipped: no redis-server on PATH)`, () => {});

const LARGE = Expression.from(Array.from({ length: 250_000 }, (_, i) => 1e8 + ((i * 48_271_007) % 9e8)));
const SECRET = "s3cr@t/#%";

async function redis(t, settings, port) {
  const server = await startRedis(project(t).folder, settings, port);
  t.teardown(() => server.child.kill("SIGKILL"));
  return server;
}

async function opened(t, location) {
  const store = await openStore(location);
  t.teardown(() => store.close());
  return store;
}

const read = async (reference, store) => evaluate(reference, { resolve: await prefetch(reference, { store }) });

test("a value comes back whole, and a damaged chunk is refused until it is saved again", async (t) => {
  const { location } = await redis(t);
  const store = await opened(t, location);
  const reference = await saveValue(LARGE, store);
  t.true((await read(reference, store)).equals(LARGE));

  const client = await createClient({ url: location }).connect();
  await client.set(await client.randomKey(), "spoilt");
  client.destroy();
  await t.throwsAsync(read(reference, store), { message: /is damaged in the Redis store at 127\.0\.0\.1:\d+/ });
  t.is(await saveValue(LARGE, store), reference);
  t.true((await read(reference, store)).equals(LARGE));
});

test("the command takes a password, and never prints one", async (t) => {
  const { port } = await redis(t, ["--requirepass", SECRET]);
  const { enchilada } = project(t, { "f.ench": "square = {x=x x *}; 7 square" });
  const at = (password) => `redis://:${password}@127.0.0.1:${port}`;
  const { stdout } = await enchilada(["store", "put", "f.ench", "--store", at(SECRET)]);
  t.deepEqual(
    await enchilada(["run", "-e", stdout], { env: { ENCHILADA_STORE: at(encodeURIComponent(SECRET)) } }),
    done("49\n"),
  );
  for (const [args, message] of [
    [["put", "f.ench", "--store", at("s3cr")], /refused the password/],
    [["put", "f.ench", "--store", `redis://127.0.0.1:${port}`], /needs a password/],
    [["put", "f.ench", "--store", `${at(SECRET)}x`], /--store takes/],
    [["put", "f.ench", "--store", at(SECRET).replace("//", "/")], /--store takes/],
    [["put", "f.ench", "--store", at(SECRET).replace("://", "//")], /--store takes/],
    [["put", "f.ench", "--store", ` ${at(SECRET)}`], /--store takes/],
    [["put", "f.ench", at(SECRET)], /one operand too many/],
    [["serve", "--store", at(SECRET)], /expected memory or a folder/],
  ]) {
    const ended = await enchilada(["store", ...args]);
    t.regex(ended.stderr, message);
    t.true(ended.status > 0 && ended.stdout === "" && !ended.stderr.includes("s3cr"), ended.stderr);
  }
});

test("no part of a password is shown, whatever it starts with", (t) => {
  for (const scheme of ["redis://", "rediss://", "redis:/", "redis//"])
    t.is(withoutPassword(`${scheme}:;/:word@host:1`), `${scheme}…@host:1`);
});

for (const policy of ["noeviction", "allkeys-lru"]) {
  test(`a full server gives no reference, under ${policy}`, async (t) => {
    const { location } = await redis(t, ["--maxmemory", "2mb", "--maxmemory-policy", policy]);
    await t.throwsAsync(saveValue(LARGE, await opened(t, location)), {
      instanceOf: StoreError,
      message: /: it is full/,
    });
  });
}

test("a server that is down is an error, and is used again once it is back", async (t) => {
  const port = await freePort();
  const [store, value] = [await opened(t, `redis://127.0.0.1:${port}`), evaluate("[1;2]")];
  for (let round = 0; round < 2; round++) {
    await t.throwsAsync(saveValue(value, store), {
      instanceOf: StoreError,
      message: /^cannot write to the Redis store at/,
    });
    const { child } = await redis(t, [], port);
    t.true((await read(await saveValue(value, store), store)).equals(value));
    child.kill("SIGKILL");
    await once(child, "exit");
  }
});

test("a server that does not answer is an error", async (t) => {
  const { child, location } = await redis(t);
  child.kill("SIGSTOP");
  await t.throwsAsync(saveValue(evaluate("[1]"), await opened(t, location)), {
    message: /has not answered for 4 seconds/,
  });
});
