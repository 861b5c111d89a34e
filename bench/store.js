// Times saving and loading, through each back end: node bench/store.js [MEGABYTES…]
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { evaluate, Expression, prefetch } from "../dist/src/tools/api/index.js";
import { openStore, saveValue } from "../dist/src/tools/store/index.js";
import { hasRedis, startRedis } from "../test/support/redis.js";

const BIN = fileURLToPath(new URL("../bin/enchilada.js", import.meta.url));
const sizes = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [1, 10];

/** Nine digits and a semicolon to a pair, and no two chunks alike. */
function valueOf(megabytes) {
  return Expression.from(Array.from({ length: megabytes * 1e5 }, (_, i) => 1e8 + ((i * 48_271_007) % 9e8)));
}

async function startNodes(count, folder, children) {
  let first;
  for (let i = 0; i < count; i++) {
    const args = [BIN, "store", "serve", "--store", join(folder, `${i}`), ...(first ? ["--join", first] : [])];
    children.push(spawn(process.execPath, args, { stdio: ["ignore", "pipe", "ignore"] }));
    const [address] = await once(children.at(-1).stdout, "data");
    first ??= String(address).trim();
  }
  return first;
}

const backEnds = {
  memory: () => "memory",
  folder: (folder) => folder,
  async Redis(folder, children) {
    const { child, location } = await startRedis(folder, ["--appendonly", "yes", "--appendfsync", "always"]);
    return (children.push(child), location);
  },
  "five nodes": (folder, children) => startNodes(5, folder, children),
};

async function timed(work) {
  const start = performance.now();
  return [await work(), `${((performance.now() - start) / 1000).toFixed(2)} s`];
}

async function measure(locate, value) {
  const [folder, children] = [mkdtempSync(join(tmpdir(), "enchilada-bench-")), []];
  try {
    const store = await openStore(await locate(folder, children));
    const [reference, saving] = await timed(() => saveValue(value, store));
    const read = async () => evaluate(reference, { resolve: await prefetch(reference, { store }) });
    const [back, loading] = await timed(read);
    await store.close();
    if (!back.equals(value)) throw new Error("the value came back changed");
    return [saving, loading];
  } finally {
    await Promise.all(children.map((child) => child.kill() && once(child, "exit")));
    rmSync(folder, { recursive: true });
  }
}

const row = (cells) => console.log(`| ${cells.join(" | ")} |`);
row(["back end", ...sizes.flatMap((size) => [`save ${size} MB`, `load ${size} MB`])]);
for (const [name, locate] of Object.entries(backEnds)) {
  if (name === "Redis" && !hasRedis) {
    row([name, "skipped: redis-server is not installed"]);
    continue;
  }
  const cells = [name];
  for (const size of sizes) cells.push(...(await measure(locate, valueOf(size))));
  row(cells);
}
