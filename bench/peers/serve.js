// `enchilada serve` beside a hand-written handler, and then under a load with bad and endless calls mixed in.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { load, withServer } from "./load.js";
import { printTable } from "./table.js";

const [CONNECTIONS, CALLS, ROUNDS] = [64, 20_000, 5];
const here = (name) => fileURLToPath(new URL(name, import.meta.url));
const serving = (file, ...flags) => [here("../../bin/enchilada.js"), "serve", here(file), "--port", "0", ...flags];

const quoteAt = (i) => [
  "/quote",
  `{"parcel":{"kilos":${(i % 30) + 0.5},"country":"US"}}`,
  200,
  `{"price":${10.5 + 1.5 * (i % 30)},"days":4}`,
];

function mixedAt(i) {
  if (i % 1000 === 500) return ["/endless", '{"n":0}', 503, '{"error":"stopped at the time limit'];
  if (i % 50 === 1) return ["/square", '{"n":', 400, '{"error":"expected a JSON value'];
  if (i % 50 === 2) return ["/square", '{"n":"2"}', 400, '{"error":"body.n: expected `int`'];
  if (i % 50 === 3) return ["/inverse", '{"n":0}', 422, '{"error":"mixed.ench:4:'];
  if (i % 50 === 4) return ["/constructor", "{}", 404, '{"error":'];
  return ["/square", `{"n":${i}}`, 200, `${i * i}`];
}

async function race(...ports) {
  const best = ports.map(() => Infinity);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [i, port] of ports.entries()) {
      const start = performance.now();
      await load(port, CALLS, CONNECTIONS, quoteAt);
      best[i] = Math.min(best[i], ((performance.now() - start) * 1000) / CALLS);
    }
  }
  printTable("small calls over HTTP", "µs a call", [
    ["enchilada serve", best[0]],
    ["a handler on Hono", best[1]],
  ]);
}

async function endure(port, { pid }) {
  const sizes = [];
  for (let round = 0; round < ROUNDS; round++) {
    await load(port, CALLS, CONNECTIONS, mixedAt);
    sizes.push(Math.round(execFileSync("ps", ["-o", "rss=", "-p", `${pid}`]) / 1024));
  }
  console.log(
    `${ROUNDS * CALLS} mixed calls were answered rightly; resident MB after each ${CALLS}: ${sizes.join(" ")}\n`,
  );
}

export async function run() {
  await withServer(serving("../../examples/shipping.ench"), (ours) =>
    withServer([here("serve-twin.js")], (twin) => race(ours, twin)),
  );
  await withServer(serving("mixed.ench", "--timeout", "0.1"), endure);
}
